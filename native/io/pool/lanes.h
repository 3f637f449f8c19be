// Tasks that have nothing to do with each other, and run side by side in vector lanes.
#pragma once

#include "core/bytes.h"

namespace meowh::io {

inline constexpr size_t kMaxTasksInLanes = 32;

struct Lanes {
  // Tasks can share a turn if this is the same for all of them. Zero stands for no lanes.
  uintptr_t kind = 0;
  size_t count = 0;
  // Fewer tasks than this are faster one at a time.
  size_t breakEven = 0;
  // False if nobody waits for the task, so that it matters more to save CPU time than to be fast.
  bool hurried = true;
};

class LaneTask {
 public:
  virtual Lanes lanes() const = 0;
  // Returns the task's next bytes, in `buffer` or elsewhere, and may wait for them. This moves
  // nothing on, so the piece may be dropped. An empty one asks for a turn of the task's own.
  virtual Bytes peekPiece(MutableBytes buffer) noexcept = 0;
  // Moves each of `tasks` past its piece, all at once. They are of this task's kind.
  virtual void takePieces(Span<LaneTask* const> tasks, Span<const Bytes> pieces) noexcept = 0;
  // Follows an empty piece. True means that the task needs no turn until it is submitted again.
  virtual bool rest() noexcept { return false; }

 protected:
  ~LaneTask() = default;
};

}  // namespace meowh::io
