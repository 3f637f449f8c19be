// How the pool finds tasks that can share a turn, and runs them in lanes.
#include <algorithm>

#include "io/pool/thread_pool.h"

namespace meowh::io {
namespace {

// How far down each queue a thread looks for tasks to share its turn with.
constexpr size_t kMaxSearchLength = 256;

}  // namespace

// A lane is slower than a thread, so tasks share a turn only if each thread would have enough.
void ThreadPool::takeCompany(Worker& worker) {
  const Lanes lanes = worker.tasks.front().lanes;
  const auto matches = [&](const Entry& entry) { return entry.lanes.kind == lanes.kind; };
  const auto forEachWaiting = [&](auto visit) {
    for (Queue* queue : {&resumed_, &fresh_}) {
      auto entry = queue->begin();
      for (size_t seen = 0; entry != queue->end() && seen < kMaxSearchLength; ++seen) {
        if (const auto current = entry++; matches(*current)) visit(*queue, current);
      }
    }
  };
  size_t waiting = 0, running = 0;
  forEachWaiting([&](Queue&, Queue::iterator) { ++waiting; });
  for (const Worker& other : workers_)
    running += static_cast<size_t>(std::count_if(other.tasks.begin(), other.tasks.end(), matches));
  const size_t fairShare = (waiting + running + capacity_ - 1) / capacity_;
  const size_t wanted = std::min({lanes.count, fairShare, 1 + waiting});
  if (wanted < lanes.breakEven) return;
  forEachWaiting([&](Queue& queue, Queue::iterator entry) {
    if (worker.tasks.size() < wanted) worker.tasks.splice(worker.tasks.end(), queue, entry);
  });
}

// Takes a piece of each task, again and again, until the turn is over or too few tasks are left.
void ThreadPool::runInLanes(Worker& worker, const Turn& turn) {
  const Lanes lanes = worker.tasks.front().lanes;
  LaneTask* tasks[kMaxTasksInLanes];
  Bytes pieces[kMaxTasksInLanes];
  size_t count = 0;
  for (const Entry& entry : worker.tasks) tasks[count++] = entry.laneTask;
  do {
    const Span<LaneTask*> candidates(tasks, count);
    count = 0;
    for (LaneTask* task : candidates) {
      {
        const StallMarker::Scope waiting(&worker.marker, task);
        pieces[count] = task->peekPiece(turn.lanePiece(count, lanes.count));
      }
      // The watchdog has taken back all the other tasks, so they must not be touched again.
      if (turn.stalled()) return;
      if (pieces[count].empty()) {
        dismiss(worker, task);
      } else {
        tasks[count++] = task;
      }
    }
    if (count != 0) tasks[0]->takePieces({tasks, count}, {pieces, count});
    turn.yieldNowAndThen();
  } while (count >= lanes.breakEven && !turn.over());
}

void ThreadPool::dismiss(Worker& worker, const LaneTask* task) {
  const std::lock_guard lock(mutex_);
  const auto entry = std::find_if(worker.tasks.begin(), worker.tasks.end(),
                                  [&](const Entry& one) { return one.laneTask == task; });
  entry->refresh();
  fresh_.splice(fresh_.end(), worker.tasks, entry);
  ++waiting_;
  wakeUp_.notify_one();
}

}  // namespace meowh::io
