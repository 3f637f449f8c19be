#include "io/pool/thread_pool.h"

#include <algorithm>
#include <utility>

#include "core/error.h"
#include "io/pool/process.h"

namespace meowh::io {
namespace {

constexpr auto kTurnLength = std::chrono::microseconds(500);
// A call counts as stalled once the watchdog has seen it twice.
constexpr Clock::duration kWatchInterval = std::chrono::milliseconds(10);
// Where many calls hang, the next are likely to hang too, and each would block a thread meanwhile.
constexpr Clock::duration kAlertInterval = std::chrono::milliseconds(1);
constexpr size_t kMaxSpareThreads = 128;

}  // namespace

ThreadPool& ThreadPool::shared() {
  // Never destroyed: its threads may still be running while the process exits.
  static ThreadPool* const pool = new ThreadPool(wantedThreadCount());
  return *pool;
}

void ThreadPool::submit(Entries tasks) {
  {
    const std::lock_guard lock(mutex_);
    enqueue(tasks);
  }
  wakeUp_.notify_one();
}

bool ThreadPool::offer(std::shared_ptr<Task> task) noexcept {
  if (!hasIdleCpu()) return false;
  try {
    Entries tasks{{std::move(task)}};
    const std::lock_guard lock(mutex_);
    if (!hasIdleCpu()) return false;
    enqueue(tasks);
  } catch (...) {
    return false;
  }
  wakeUp_.notify_one();
  return true;
}

void ThreadPool::enqueue(Entries& tasks) {
  startThreadIfNeeded(tasks.size());
  if (workers_.empty()) {
    fail(ErrorKind::kError, "ERR_MEOWH_NO_THREAD",
         "The system refused to start a thread; raise its limits, or use hashFileSync");
  }
  while (!tasks.empty()) {
    tasks.front().refresh();
    queue_.addFresh(tasks, tasks.begin());
  }
  if (!hasWatchdog_) hasWatchdog_ = startThread("meowh-watchdog", [this] { watch(); });
  if (std::exchange(watchdogSleeps_, false)) wakeWatchdog_.notify_one();
}

void ThreadPool::startThreadIfNeeded(size_t comingTasks) {
  const bool needed = threads_ < capacity_ && threads_ < busy_ + queue_.size() + comingTasks;
  if (!needed || workers_.size() >= capacity_ + kMaxStalledThreads) return;
  try {
    const auto worker = workers_.emplace(workers_.end());
    startThread("meowh", [this, worker] { work(worker); }) ? void(++threads_) : workers_.pop_back();
  } catch (const std::bad_alloc&) {
    // The threads that exist carry on.
  }
}

void ThreadPool::work(std::list<Worker>::iterator worker) {
  Scratch scratch;
  std::unique_lock lock(mutex_);
  for (;;) {
    if (queue_.size() == 0) {
      wakeUp_.wait(lock, [this] { return queue_.size() != 0; });
      worker->marker.lastRest = Clock::now();
    }
    takeTasks(*worker);
    lock.unlock();
    runTurn(*worker, scratch);
    lock.lock();

    if (!worker->marker.wasStalled()) endTurn(*worker);
    while (!worker->tasks.empty()) {
      worker->tasks.front().refresh();
      queue_.addResumed(worker->tasks, worker->tasks.begin());
    }
    if (!worker->marker.wasStalled()) continue;
    if (threads_ == capacity_) break;
    worker->marker.forgetStall();
    ++threads_;
  }
  workers_.erase(worker);
  wakeUp_.notify_one();
}

void ThreadPool::takeTasks(Worker& worker) {
  worker.payer = queue_.takeNext(worker.tasks);
  if (worker.tasks.front().laneTask != nullptr) takeCompany(worker);
  worker.start = Clock::now();
  ++busy_;
  if (queue_.size() == 0) return;
  startThreadIfNeeded();
  wakeUp_.notify_one();
}

void ThreadPool::endTurn(Worker& worker) {
  --busy_;
  // A turn is longer than this only if nobody was waiting.
  queue_.charge(*worker.payer, std::min(Clock::now() - worker.start, 2 * kWatchInterval));
}

// Only this thread changes the worker's tasks, except while it is stalled. Others read them under
// the mutex.
void ThreadPool::runTurn(Worker& worker, Scratch& scratch) {
  if (worker.tasks.size() > 1 && scratch.tryToAllocate())
    return runInLanes(worker, Turn(scratch, nullptr, kTurnLength, queue_.size(), worker.marker));
  const std::shared_ptr<Task> task = worker.tasks.front().task;
  const Turn turn(scratch, &task->pace, kTurnLength, queue_.size(), worker.marker);
  const Next next = task->run(turn);
  const bool waits = next == Next::kOwnThread || (next == Next::kAnotherTurn && turn.slow());
  // Without a thread of its own, a waiting task still gets by here, as it waits in short spells.
  const bool leaves =
      next == Next::kNothing || (waits && startOwnThread(task, next != Next::kOwnThread));
  if (leaves) {
    const std::lock_guard lock(mutex_);
    worker.tasks.pop_front();
  }
  if (turn.othersWait() || !leaves) turn.yieldNowAndThen();
}

bool ThreadPool::startOwnThread(const std::shared_ptr<Task>& task, bool onlyIfSpare) {
  const size_t spare = onlyIfSpare ? 1 : 0;
  const bool allowed = (spareThreadsInUse_ += spare) <= kMaxSpareThreads || !onlyIfSpare;
  const bool started = allowed && startThread("meowh-waiting", [this, task, spare] {
                         runOnOwnThread(task);
                         spareThreadsInUse_ -= spare;
                       });
  if (!started) spareThreadsInUse_ -= spare;
  return started;
}

void ThreadPool::runOnOwnThread(const std::shared_ptr<Task>& task) {
  Scratch scratch;
  for (;;) {
    const Next next = task->run(Turn(scratch, kWatchInterval, &task->pace));
    if (next == Next::kNothing) return;
    try {
      if (next == Next::kAnotherTurn && !task->pace.slow()) return submit({{task}});
    } catch (...) {
      // The task can carry on here.
    }
  }
}

void ThreadPool::watch() {
  std::unique_lock lock(mutex_);
  for (;;) {
    const bool alert = workers_.size() - threads_ > capacity_ && queue_.size() != 0;
    wakeWatchdog_.wait_for(lock, alert ? kAlertInterval : kWatchInterval);
    for (Worker& worker : workers_) {
      if (worker.marker.checkForStall()) replaceStalled(worker);
    }
    startThreadIfNeeded();
    // A stalled thread that comes back may bring work, but does not pass through enqueue().
    watchdogSleeps_ = busy_ + queue_.size() == 0 && workers_.size() == threads_;
    wakeWatchdog_.wait(lock, [this] { return !watchdogSleeps_; });
  }
}

void ThreadPool::replaceStalled(Worker& worker) {
  endTurn(worker);
  --threads_;
  const void* const caller = worker.marker.stalledCaller();
  for (auto entry = worker.tasks.begin(); caller != nullptr && entry != worker.tasks.end();) {
    if (const auto current = entry++; current->laneTask != caller)
      queue_.addResumed(worker.tasks, current);
  }
  startThreadIfNeeded();
  wakeUp_.notify_all();
}

}  // namespace meowh::io
