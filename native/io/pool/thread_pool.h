#pragma once

#include <condition_variable>
#include <list>
#include <mutex>

#include "io/pool/task.h"

namespace meowh::io {

// The threads that run tasks, shared by the main thread and all workers and apart from Node's own
// pool. They start on demand and are never joined, so they cannot delay an exit.
//
// When there are more tasks than threads, those that want the same lanes share their turns.
// A thread that waits long in one call is replaced, and the tasks that shared its turn go
// elsewhere.
class ThreadPool {
 public:
  // Throws if MEOWH_THREADS is set to anything but a number of threads.
  static ThreadPool& shared();

  size_t capacity() const { return capacity_; }
  void submit(std::shared_ptr<Task> task);
  // Submits only if a CPU would otherwise be idle, and the system has the memory and a thread.
  bool offer(std::shared_ptr<Task> task) noexcept;
  bool hasIdleCpu() const { return capacity_ > 1 && busy_ + waiting_ < capacity_; }

 private:
  struct Entry {
    std::shared_ptr<Task> task;
    // These say what the task wanted when it last came into a queue.
    LaneTask* laneTask = nullptr;
    Lanes lanes = {};

    void refresh();
  };
  // A list, so that a task moves between queues without allocating, which could fail.
  using Queue = std::list<Entry>;

  struct Worker {
    Queue tasks;
    StallMarker marker;
  };

  explicit ThreadPool(size_t capacity) : capacity_(capacity) {}

  // These need the mutex.
  void enqueue(std::shared_ptr<Task> task);
  void startThreadIfNeeded();
  void takeTasks(Worker& worker);
  void takeCompany(Worker& worker);
  void replaceStalled(Worker& worker);

  void work(std::list<Worker>::iterator worker);
  void runTurn(Worker& worker, Scratch& scratch);
  void runInLanes(Worker& worker, const Turn& turn);
  void dismiss(Worker& worker, const LaneTask* task);
  bool startOwnThread(const std::shared_ptr<Task>& task, bool onlyIfSpare);
  void runOnOwnThread(const std::shared_ptr<Task>& task);
  void watch();

  const size_t capacity_;
  std::mutex mutex_;
  std::condition_variable wakeUp_, wakeWatchdog_;
  // New tasks alternate with those that had a turn, so that neither kind can starve the other.
  Queue fresh_, resumed_;
  bool freshIsNext_ = true;
  std::list<Worker> workers_;
  // Stalled workers count neither as threads nor as busy.
  size_t threads_ = 0;
  std::atomic<size_t> waiting_{0}, busy_{0}, spareThreadsInUse_{0};
  bool hasWatchdog_ = false, watchdogSleeps_ = false;
};

}  // namespace meowh::io
