#pragma once

#include <condition_variable>
#include <mutex>

#include "io/pool/task_queue.h"

namespace meowh::io {

// The threads that run tasks, shared by the main thread and all workers and apart from Node's own
// pool. They start on demand and are never joined, so they cannot delay an exit.
//
// Tasks that want the same lanes share their turns. A task whose calls are slow moves to a spare
// thread. A thread that waits long in one call is replaced, and the tasks that shared its turn go
// elsewhere.
class ThreadPool {
 public:
  // So many threads may hang in a call before the pool has fewer for other work.
  static constexpr size_t kMaxStalledThreads = 2048;

  // Throws if MEOWH_THREADS is set to anything but a number of threads.
  static ThreadPool& shared();

  size_t capacity() const { return capacity_; }
  // Takes all the tasks or none, and wakes one thread for them.
  void submit(Entries tasks);
  // Submits only if a CPU would otherwise be idle, and the system has the memory and a thread.
  bool offer(std::shared_ptr<Task> task) noexcept;
  bool hasIdleCpu() const { return capacity_ > 1 && busy_ + queue_.size() < capacity_; }

 private:
  struct Worker {
    Entries tasks;
    StallMarker marker;
    // Who pays for the turn, and when it started.
    std::shared_ptr<Share> payer;
    Clock::time_point start;
  };

  explicit ThreadPool(size_t capacity) : capacity_(capacity) {}

  // These need the mutex.
  void enqueue(Entries& tasks);
  void startThreadIfNeeded(size_t comingTasks = 0);
  void takeTasks(Worker& worker);
  void takeCompany(Worker& worker);
  void endTurn(Worker& worker);
  void replaceStalled(Worker& worker);

  void work(std::list<Worker>::iterator worker);
  void runTurn(Worker& worker, Scratch& scratch);
  void runInLanes(Worker& worker, const Turn& turn);
  void dismiss(Worker& worker, Entries::iterator entry);
  bool startOwnThread(const std::shared_ptr<Task>& task, bool onlyIfSpare);
  void runOnOwnThread(const std::shared_ptr<Task>& task);
  void watch();

  const size_t capacity_;
  std::mutex mutex_;
  std::condition_variable wakeUp_, wakeWatchdog_;
  TaskQueue queue_;
  std::list<Worker> workers_;
  // Stalled workers count neither as threads nor as busy.
  size_t threads_ = 0;
  std::atomic<size_t> busy_{0}, spareThreadsInUse_{0};
  bool hasWatchdog_ = false, watchdogSleeps_ = false;
};

}  // namespace meowh::io
