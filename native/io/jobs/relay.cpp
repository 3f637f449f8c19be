#include "io/jobs/relay.h"

#include <algorithm>
#include <thread>

#include "core/kernel_prelude.h"

namespace meowh::io {
namespace {

using std::chrono::microseconds;

// A cached piece takes some tens of microseconds, so a longer wait is not for hashing.
constexpr microseconds kSpinTime{60}, kYieldTime{400};
// How far the relay may fall behind one thread before it gives up.
constexpr microseconds kMaxLoss{250};

void relax() {
#if MEOWH_X64
  _mm_pause();
#elif MEOWH_ARM64 && defined(__GNUC__)
  __asm__ volatile("yield");
#endif
}

}  // namespace

Clock::duration Relay::lead(const Turn& turn, const std::atomic<bool>& cancelled,
                            Clock::duration soloPieceTime) {
  const Clock::time_point start = Clock::now();
  Clock::duration bestGain{};
  // Measured from the best point, so that early gains do not excuse a relay that has turned slow.
  const auto loss = [&] {
    const Clock::duration gain =
        soloPieceTime * static_cast<int64_t>(consumed_.load()) - (Clock::now() - start);
    bestGain = std::max(bestGain, gain);
    return bestGain - gain;
  };
  while (carryPiece(turn) && loss() < kMaxLoss && !cancelled && !turn.over()) continue;
  turn.mayWait([this] { waitUntilConsumed(std::min(claimed_.exchange(kClosed), pieces_)); });
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  const Clock::duration lost = loss();
  // A relay that came out ahead met only a passing disturbance, and is worth another try at once.
  return std::max(lost - bestGain, Clock::duration());
}

Next Relay::run(const Turn& turn) noexcept {
  try {
    while (carryPiece(turn) && !turn.over()) continue;
  } catch (const std::bad_alloc&) {
    // The owner carries on alone.
  }
  return Next::kNothing;
}

bool Relay::carryPiece(const Turn& turn) {
  MutableBytes buffer = turn.piece();
  turn.yieldNowAndThen();
  const uint64_t index = claimed_.fetch_add(1);
  if (index >= pieces_) return false;
  const uint64_t offset = start_ + index * kPieceSize;
  buffer.size = static_cast<size_t>(std::min<uint64_t>(kPieceSize, end_ - offset));
  try {
    const size_t count = turn.mayWait([&] {
      const size_t got = file_.readAt(buffer, offset);
      waitUntilConsumed(index);
      return got;
    });
    if (count < buffer.size) stopped_ = true;
    if (!stopped_) consume_(buffer);
  } catch (...) {
    waitUntilConsumed(index);
    if (!stopped_) failure_ = std::current_exception();
    stopped_ = true;
  }
  consumed_.store(index + 1, std::memory_order_release);
  return !stopped_;
}

void Relay::waitUntilConsumed(uint64_t pieces) const {
  if (consumed_.load(std::memory_order_acquire) == pieces) return;
  const Clock::time_point start = Clock::now();
  while (consumed_.load(std::memory_order_acquire) != pieces) {
    const Clock::duration waited = Clock::now() - start;
    if (waited < kSpinTime) {
      relax();
    } else if (waited < kYieldTime) {
      std::this_thread::yield();
    } else {
      std::this_thread::sleep_for(kSpinTime);
    }
  }
}

}  // namespace meowh::io
