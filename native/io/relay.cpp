#include "io/relay.h"

#include <algorithm>
#include <thread>

#include "core/kernel_prelude.h"

namespace meowh::io {
namespace {

using std::chrono::microseconds;

// A cached piece takes some tens of microseconds, so a longer wait is not for hashing.
constexpr microseconds kSpinTime{60}, kStallTime{400};

void relax() {
#if MEOWH_X64
  _mm_pause();
#elif MEOWH_ARM64 && defined(__GNUC__)
  __asm__ volatile("yield");
#endif
}

}  // namespace

void Relay::lead(const Turn& turn, const std::atomic<bool>& cancelled) {
  const MutableBytes buffer = turn.piece();
  while (carryPiece(buffer, waited_) && !cancelled && !turn.over()) continue;
  waited_ += waitUntilConsumed(std::min(claimed_.exchange(kClosed), pieces_));
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

Next Relay::run(const Turn& turn) noexcept {
  try {
    const MutableBytes buffer = turn.piece();
    Clock::duration waited{};
    while (carryPiece(buffer, waited) && !turn.over()) continue;
  } catch (const std::bad_alloc&) {
    // The owner carries on alone.
  }
  return Next::kNothing;
}

bool Relay::carryPiece(MutableBytes buffer, Clock::duration& waited) {
  const uint64_t index = claimed_.fetch_add(1);
  if (index >= pieces_) return false;
  const uint64_t offset = start_ + index * kPieceSize;
  buffer.size = static_cast<size_t>(std::min<uint64_t>(kPieceSize, end_ - offset));
  try {
    const size_t count = file_.readAt(buffer, offset);
    waited += waitUntilConsumed(index);
    if (!failure_) consume_({buffer.data, count}, buffer.size);
  } catch (...) {
    waitUntilConsumed(index);
    if (!failure_) failure_ = std::current_exception();
    failed_ = true;
  }
  consumed_.store(index + 1, std::memory_order_release);
  return !failed_ && !stalled_;
}

Clock::duration Relay::waitUntilConsumed(uint64_t pieces) {
  if (consumed_.load(std::memory_order_acquire) == pieces) return {};
  const Clock::time_point start = Clock::now();
  while (consumed_.load(std::memory_order_acquire) != pieces) {
    const Clock::duration waited = Clock::now() - start;
    if (waited < kSpinTime) {
      relax();
    } else if (waited < kStallTime) {
      std::this_thread::yield();
    } else {
      stalled_ = true;
      std::this_thread::sleep_for(kSpinTime);
    }
  }
  const Clock::duration waited = Clock::now() - start;
  // A yield can lose the CPU for a whole time slice.
  if (waited >= kStallTime) stalled_ = true;
  return waited;
}

}  // namespace meowh::io
