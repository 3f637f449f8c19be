// When a file or a buffer is worth more than one core.
#pragma once

#include <algorithm>

#include "io/jobs/digester.h"
#include "io/pool/thread_pool.h"

namespace meowh::io {

// What a thread takes at a time: long beside the waking of a thread, and short beside a turn.
inline constexpr size_t kSegmentSize = 1024 * 1024;

// How many segments of the `remaining` bytes to give to Digester::updateBySegments() now, if any.
inline size_t segmentsToShare(const Digester& digester, uint64_t remaining, size_t threads) {
  // All threads wait for the last segment of a run, and all its forks wait in memory.
  constexpr size_t kSegmentsPerThread = 32;
  if (threads < 2 || remaining < 2 * kSegmentSize || !digester.canSplit(kSegmentSize)) return 0;
  threads = std::min(threads, ThreadPool::shared().capacity());
  if (threads < 2) return 0;
  return static_cast<size_t>(
      std::min<uint64_t>(remaining / kSegmentSize, threads * kSegmentsPerThread));
}

// Whether to give the next kSegmentSize bytes to Digester::updateOnCores().
inline bool sharesAlgorithms(const Digester& digester, uint64_t remaining, size_t threads) {
  return threads > 1 && digester.algorithmCount() > 1 && remaining >= kSegmentSize &&
         ThreadPool::shared().hasIdleCpu();
}

}  // namespace meowh::io
