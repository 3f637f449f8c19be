#pragma once

#include <condition_variable>
#include <list>
#include <mutex>

#include "io/task.h"

namespace meowh::io {

// The threads that hash, shared by the main thread and all workers and apart from Node's own pool.
// They start on demand and are never joined, so they cannot delay an exit.
class ThreadPool {
 public:
  static ThreadPool& shared();

  size_t capacity() const { return capacity_; }
  void submit(std::shared_ptr<Task> task);
  // Submits only if a CPU would otherwise be idle.
  bool offer(std::shared_ptr<Task> task);

 private:
  // A list, so that a task moves between queues without allocating, which could fail.
  using Queue = std::list<std::shared_ptr<Task>>;

  explicit ThreadPool(size_t capacity) : capacity_(capacity) {}

  void enqueue(std::shared_ptr<Task> task);
  void work();
  static bool startOwnThread(const std::shared_ptr<Task>& task);

  const size_t capacity_;
  std::mutex mutex_;
  std::condition_variable wakeUp_;
  // New tasks alternate with those that had a turn, so that neither kind can starve the other.
  Queue fresh_, resumed_;
  bool freshIsNext_ = true;
  std::atomic<size_t> waiting_{0};
  size_t threads_ = 0, busy_ = 0;
};

}  // namespace meowh::io
