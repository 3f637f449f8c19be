#include "io/jobs/alternating_reads.h"

#include <algorithm>
#include <thread>

#include "core/kernel_prelude.h"

namespace meowh::io {
namespace {

using std::chrono::microseconds;

// A run must have time to earn back the waking of a thread.
constexpr uint64_t kMinSize = 16 * kPieceSize;
// Beyond this much hashing for each unit of reading, the threads would mostly wait.
constexpr double kMaxHashToReadRatio = 1.25;
constexpr size_t kPiecesToTime = 4;
// How far two threads may fall behind one before they give up.
constexpr microseconds kMaxLoss{250};
// After a run has lost time, the next waits this many times as long, which bounds the share lost.
constexpr int kBackOffFactor = 24;
// A cached piece takes some tens of microseconds, so a longer wait is not for hashing.
constexpr microseconds kSpinTime{60}, kYieldTime{400};

// Waking a thread that sleeps takes as long as a piece does, so this spins at first.
template <class Condition>
void waitUntil(Condition holds) {
  for (const Clock::time_point start = Clock::now(); !holds();) {
    const Clock::duration waited = Clock::now() - start;
    if (waited >= kYieldTime) {
      std::this_thread::sleep_for(kSpinTime);
    } else if (waited >= kSpinTime) {
      std::this_thread::yield();
    } else {
#if MEOWH_X64
      _mm_pause();
#elif MEOWH_ARM64 && defined(__GNUC__)
      __asm__ volatile("yield");
#endif
    }
  }
}

}  // namespace

void AlternatingReads::recordLonePiece(Clock::duration reading, Clock::duration hashing) {
  const bool first = timedPieces_++ == 0;
  readTime_ = first ? reading : std::min(readTime_, reading);
  hashTime_ = first ? hashing : std::min(hashTime_, hashing);
}

uint64_t AlternatingReads::run(Digester& digester, const BytesAhead& ahead, const Turn& turn) {
  const Clock::time_point start = Clock::now();
  if (timedPieces_ < kPiecesToTime || hashTime_ >= kMaxHashToReadRatio * readTime_ ||
      ahead.size < kMinSize || start < nextTry_) {
    return 0;
  }
  std::atomic<size_t> hashed{0};
  // This is set once a piece is missing, so that the next does not wait for it.
  std::atomic<bool> broken{false};
  const auto hashInOrder = [&](size_t index, const Turn& own) {
    const Bytes piece = ahead.peek(uint64_t{index} * kPieceSize, kPieceSize, own);
    if (piece.size < kPieceSize) broken = true;
    own.mayStall([&] { waitUntil([&] { return hashed == index || broken; }); });
    if (broken) return false;
    digester.update(piece);
    return true;
  };
  const auto gainAfter = [&](size_t pieces) {
    return (readTime_ + hashTime_) * static_cast<int64_t>(pieces) - (Clock::now() - start);
  };
  // Losses count from the best point, so that early gains do not excuse a run that has turned slow.
  Clock::duration bestGain{};
  spread(static_cast<size_t>(ahead.size / kPieceSize), 2, turn, [&](size_t index, const Turn& own) {
    try {
      if (!hashInOrder(index, own)) return false;
    } catch (...) {
      broken = true;
      throw;
    }
    const Clock::duration gain = gainAfter(index + 1);
    bestGain = std::max(bestGain, gain);
    const bool pays = bestGain - gain < kMaxLoss;
    hashed = index + 1;
    // Both CPUs are taken, and spread() makes only the helper yield.
    if (&own == &turn) turn.yieldNowAndThen();
    return pays;
  });
  // A run that came out ahead met only a passing disturbance, and is worth another try at once.
  nextTry_ = Clock::now() - kBackOffFactor * std::min(gainAfter(hashed), Clock::duration());
  timedPieces_ = 0;
  return uint64_t{hashed} * kPieceSize;
}

}  // namespace meowh::io
