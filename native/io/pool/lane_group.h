// Tasks that have nothing to do with each other, hashed side by side in the lanes of one kernel.
#pragma once

#include <functional>

#include "core/kernel.h"
#include "io/pool/task.h"

namespace meowh::io {

class Digester;

class LaneTask {
 public:
  // Tasks can share a turn if this has the same function for all of them.
  virtual const LaneKernel& laneKernel() const = 0;
  virtual Digester& digester() = 0;

  // The message's next bytes, in `buffer` or elsewhere. This moves nothing on, so the piece may be
  // dropped. An empty one means that the task needs a turn of its own, and has no more to share.
  virtual Bytes peekPiece(MutableBytes buffer, const Turn& turn) noexcept = 0;
  // The digester has taken the piece.
  virtual void passPiece(size_t size) noexcept = 0;

 protected:
  ~LaneTask() = default;
};

// Hashes a piece of each task, again and again, until the turn is over or too few tasks are left.
// A task that leaves before that is given to `dismiss`. If the turn stalls, the pool takes back
// all tasks but the one that waits, and they are not touched again.
void runInLanes(Span<LaneTask*> tasks, const Turn& turn,
                const std::function<void(LaneTask&)>& dismiss) noexcept;

}  // namespace meowh::io
