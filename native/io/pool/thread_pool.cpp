#include "io/pool/thread_pool.h"

#include <thread>
#include <utility>

#include "core/error.h"
#include "io/pool/process.h"

#ifdef __linux__
#include <pthread.h>
#endif

namespace meowh::io {
namespace {

constexpr auto kTurnLength = std::chrono::microseconds(500);
// A call counts as stalled once the watchdog has seen it twice.
constexpr auto kWatchInterval = std::chrono::milliseconds(10);
// For stalled calls, and as many again for slow files.
constexpr size_t kMaxSpareThreads = 128;

template <class Body>
bool startThread([[maybe_unused]] const char* name, Body body) {
  try {
    std::thread([=] {
#ifdef __linux__
      pthread_setname_np(pthread_self(), name);
#endif
      body();
    }).detach();
    return true;
  } catch (const std::exception&) {
    return false;
  }
}

}  // namespace

ThreadPool& ThreadPool::shared() {
  // Never destroyed: its threads may still be running while the process exits.
  static ThreadPool* const pool = (keepLibraryLoaded(), new ThreadPool(wantedThreadCount()));
  return *pool;
}

void ThreadPool::Entry::refresh() {
  laneTask = task->asLaneTask();
  lanes = laneTask != nullptr ? laneTask->lanes() : Lanes();
}

void ThreadPool::submit(std::shared_ptr<Task> task) {
  {
    const std::lock_guard lock(mutex_);
    enqueue(std::move(task));
  }
  wakeUp_.notify_one();
}

bool ThreadPool::offer(std::shared_ptr<Task> task) noexcept {
  if (!hasIdleCpu()) return false;
  try {
    const std::lock_guard lock(mutex_);
    if (!hasIdleCpu()) return false;
    enqueue(std::move(task));
  } catch (...) {
    return false;
  }
  wakeUp_.notify_one();
  return true;
}

void ThreadPool::enqueue(std::shared_ptr<Task> task) {
  Queue added{{std::move(task)}};
  added.front().refresh();
  ++waiting_;
  startThreadIfNeeded();
  if (workers_.empty()) {
    --waiting_;
    fail(ErrorKind::kError, "ERR_MEOWH_NO_THREAD",
         "The system refused to start a thread; raise its limits, or use hashFileSync");
  }
  fresh_.splice(fresh_.end(), added);
  if (!hasWatchdog_) hasWatchdog_ = startThread("meowh-watchdog", [this] { watch(); });
  if (std::exchange(watchdogSleeps_, false)) wakeWatchdog_.notify_one();
}

void ThreadPool::startThreadIfNeeded() {
  const bool needed = threads_ < capacity_ && threads_ < busy_ + waiting_;
  if (!needed || workers_.size() >= capacity_ + kMaxSpareThreads) return;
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
    if (waiting_ == 0) {
      wakeUp_.wait(lock, [this] { return waiting_ != 0; });
      worker->marker.lastRest = Clock::now();
    }
    takeTasks(*worker);
    ++busy_;
    lock.unlock();
    runTurn(*worker, scratch);
    lock.lock();

    for (Entry& entry : worker->tasks) entry.refresh();
    waiting_ += worker->tasks.size();
    resumed_.splice(resumed_.end(), worker->tasks);
    if (!worker->marker.wasStalled()) {
      --busy_;
    } else if (threads_ < capacity_) {
      worker->marker.forgetStall();
      ++threads_;
    } else {
      workers_.erase(worker);
      return wakeUp_.notify_one();
    }
    // This thread takes one of the tasks that it put back, and may leave the others.
    if (waiting_ > 1) wakeUp_.notify_one();
  }
}

void ThreadPool::takeTasks(Worker& worker) {
  Queue& queue = resumed_.empty() || (freshIsNext_ && !fresh_.empty()) ? fresh_ : resumed_;
  freshIsNext_ = &queue == &resumed_;
  worker.tasks.splice(worker.tasks.end(), queue, queue.begin());
  if (worker.tasks.front().laneTask != nullptr) takeCompany(worker);
  waiting_ -= worker.tasks.size();
  if (waiting_ != 0) wakeUp_.notify_one();
}

// Only this thread changes the worker's tasks, except while it is stalled. Others read them under
// the mutex.
void ThreadPool::runTurn(Worker& worker, Scratch& scratch) {
  const Turn turn(scratch, kTurnLength, waiting_, worker.marker);
  if (worker.tasks.size() > 1 && turn.hasScratch()) return runInLanes(worker, turn);
  const std::shared_ptr<Task> task = worker.tasks.front().task;
  const Next next = task->run(turn);
  // Without a thread of its own, a waiting task still gets by here, as it waits in short spells.
  const bool leaves = next == Next::kNothing || (next != Next::kAnotherTurn &&
                                                 startOwnThread(task, next != Next::kOwnThread));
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
  for (Next next; (next = task->run(Turn(scratch, kWatchInterval))) != Next::kNothing;) {
    try {
      if (next == Next::kAnotherTurn) return submit(task);
    } catch (...) {
      // The task can carry on here.
    }
  }
}

void ThreadPool::watch() {
  std::unique_lock lock(mutex_);
  for (;;) {
    wakeWatchdog_.wait_for(lock, kWatchInterval);
    for (Worker& worker : workers_) {
      if (worker.marker.checkForStall()) replaceStalled(worker);
    }
    startThreadIfNeeded();
    // A stalled thread that comes back may bring work, but does not pass through enqueue().
    watchdogSleeps_ = busy_ + waiting_ == 0 && workers_.size() == threads_;
    wakeWatchdog_.wait(lock, [this] { return !watchdogSleeps_; });
  }
}

void ThreadPool::replaceStalled(Worker& worker) {
  --busy_;
  --threads_;
  const void* const caller = worker.marker.stalledCaller();
  for (auto entry = worker.tasks.begin(); caller != nullptr && entry != worker.tasks.end();) {
    if (const auto current = entry++; current->laneTask != caller) {
      resumed_.splice(resumed_.end(), worker.tasks, current);
      ++waiting_;
    }
  }
  startThreadIfNeeded();
  wakeUp_.notify_all();
}

}  // namespace meowh::io
