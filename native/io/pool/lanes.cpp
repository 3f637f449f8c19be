// How the pool finds tasks that can share a turn, and runs them in lanes.
#include <algorithm>

#include "io/pool/thread_pool.h"

namespace meowh::io {
namespace {

// A round takes no more pieces after this long, as each of its tasks may have a slow file.
constexpr auto kMaxPeekingTime = std::chrono::milliseconds(5);

}  // namespace

// A lane is slower than a thread, but costs less. So tasks in a hurry share a turn only if each
// thread would have enough of them, and others fill one thread's lanes first.
void ThreadPool::takeCompany(Worker& worker) {
  const Lanes lanes = worker.tasks.front().lanes;
  const size_t waiting = queue_.count(lanes);
  size_t wanted = std::min(lanes.count, 1 + waiting);
  if (lanes.hurried && wanted >= lanes.breakEven) {
    size_t all = waiting;
    for (const Worker& other : workers_) {
      for (const Entry& entry : other.tasks) all += entry.lanes.kind == lanes.kind;
    }
    wanted = std::min(wanted, (all + capacity_ - 1) / capacity_);
  }
  if (wanted >= lanes.breakEven) queue_.take(lanes, wanted, worker.tasks);
}

// Takes a piece of each task, again and again, until the turn is over or too few tasks are left.
void ThreadPool::runInLanes(Worker& worker, const Turn& turn) {
  const Lanes lanes = worker.tasks.front().lanes;
  LaneTask* tasks[kMaxTasksInLanes];
  Bytes pieces[kMaxTasksInLanes];
  size_t count;
  do {
    count = 0;
    const Clock::time_point end = Clock::now() + kMaxPeekingTime;
    for (auto next = worker.tasks.begin(); next != worker.tasks.end() && Clock::now() < end;) {
      const auto entry = next++;
      LaneTask* const task = entry->laneTask;
      Pace& pace = entry->task->pace;
      {
        const StallMarker::Scope waiting(&worker.marker, task);
        const MutableBytes buffer = turn.lanePiece(count, lanes.count);
        pieces[count] = pace.slow() ? Bytes() : pace.time([&] { return task->peekPiece(buffer); });
      }
      // The watchdog has taken back all the other tasks, so they must not be touched again.
      if (turn.stalled()) return;
      if (pieces[count].empty()) {
        dismiss(worker, entry);
      } else {
        tasks[count++] = task;
      }
    }
    if (count != 0) tasks[0]->takePieces({tasks, count}, {pieces, count});
    turn.yieldNowAndThen();
  } while (count >= lanes.breakEven && !turn.over());
}

void ThreadPool::dismiss(Worker& worker, Entries::iterator entry) {
  const bool rests = entry->laneTask->rest();
  // This outlives the lock, since it may hold the last reference to the task.
  Entries resting;
  const std::lock_guard lock(mutex_);
  if (rests) return resting.splice(resting.end(), worker.tasks, entry);
  entry->refresh();
  queue_.addFresh(worker.tasks, entry);
  wakeUp_.notify_one();
}

}  // namespace meowh::io
