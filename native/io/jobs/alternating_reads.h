#pragma once

#include "io/jobs/digester.h"

namespace meowh::io {

// A shortcut for algorithms that are as fast as reading. Two threads read alternate pieces of a
// file, and each hashes its own, in order, while it is still in that core's cache.
class AlternatingReads {
 public:
  // Takes the times of a piece that one thread has read and hashed, which two must then beat.
  void recordLonePiece(Clock::duration reading, Clock::duration hashing);

  // Returns the bytes that the digester took, which are none where this would not pay. It gives up
  // once two threads prove slower than one, as when either lacks a CPU or waits for the disk.
  uint64_t run(Digester& digester, const BytesAhead& ahead, const Turn& turn);

 private:
  // These are the best times for one piece, among those recorded since the last run.
  Clock::duration readTime_{}, hashTime_{};
  size_t timedPieces_ = 0;
  Clock::time_point nextTry_{};
};

}  // namespace meowh::io
