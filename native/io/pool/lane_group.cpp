#include "io/pool/lane_group.h"

#include "io/jobs/digester.h"

namespace meowh::io {

void runInLanes(Span<LaneTask*> tasks, const Turn& turn,
                const std::function<void(LaneTask&)>& dismiss) noexcept {
  const LaneKernel kernel = tasks[0]->laneKernel();
  do {
    Digester* digesters[kMaxLanes];
    Bytes pieces[kMaxLanes];
    size_t count = 0;
    for (LaneTask* task : tasks) {
      pieces[count] = task->peekPiece(turn.lanePiece(count, kernel.lanes), turn);
      if (turn.stalled()) return;
      if (pieces[count].empty()) {
        dismiss(*task);
        continue;
      }
      digesters[count] = &task->digester();
      tasks[count++] = task;
    }
    tasks.size = count;
    Digester::updateInLanes({digesters, count}, {pieces, count});
    for (size_t i = 0; i < count; ++i) tasks[i]->passPiece(pieces[i].size);
    turn.yieldNowAndThen();
  } while (tasks.size >= kernel.breakEven && !turn.over());
}

}  // namespace meowh::io
