#include "io/pool/share_out.h"

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <mutex>

#include "io/pool/thread_pool.h"

namespace meowh::io {
namespace {

// The steps of one call. As a task, it is what each helping thread runs, and may outlive the call.
class SharedSteps final : public Task {
 public:
  SharedSteps(size_t count, const Step& step) : count_(count), step_(step) {}

  // The helpers that are in the pool's queue or at work, and those that are only in the queue.
  std::atomic<size_t> helpers{0}, queued{0};

  Next run(const Turn& turn) noexcept override {
    --queued;
    while (runNext(turn) && !turn.over()) turn.yieldNowAndThen();
    --helpers;
    return Next::kNothing;
  }

  // False if no step was left to start.
  bool runNext(const Turn& turn) noexcept {
    std::unique_lock lock(mutex_);
    if (started_ == count_) return false;
    const size_t index = started_++;
    ++running_;
    lock.unlock();
    bool proceed = false;
    std::exception_ptr failure;
    try {
      proceed = step_(index, turn);
    } catch (...) {
      failure = std::current_exception();
    }
    lock.lock();
    if (!proceed) count_ = started_;
    if (!failure_) failure_ = std::move(failure);
    if (--running_ == 0 && closed_) idle_.notify_one();
    return true;
  }

  // After this, no helper touches the step function.
  size_t close() {
    std::unique_lock lock(mutex_);
    count_ = started_;
    closed_ = true;
    idle_.wait(lock, [this] { return running_ == 0; });
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
    return started_;
  }

 private:
  std::mutex mutex_;
  std::condition_variable idle_;
  size_t count_, started_ = 0, running_ = 0;
  bool closed_ = false;
  const Step& step_;
  std::exception_ptr failure_;
};

void recruit(const std::shared_ptr<SharedSteps>& steps, size_t wanted) noexcept {
  ThreadPool& pool = ThreadPool::shared();
  for (bool accepted = true; accepted && steps->helpers < wanted && pool.hasIdleCpu();) {
    ++steps->helpers, ++steps->queued;
    try {
      accepted = pool.offer(steps);
    } catch (...) {
      // Help is welcome, but not needed.
      accepted = false;
    }
    if (!accepted) --steps->helpers, --steps->queued;
  }
}

}  // namespace

size_t shareOut(size_t count, size_t threads, const Turn& turn, const Step& step) {
  const size_t helpers =
      std::max<size_t>(std::min({count, threads, ThreadPool::shared().capacity()}), 1) - 1;
  const auto steps = std::make_shared<SharedSteps>(count, step);
  // A helper that has not started yet counts as a waiting task, but is no reason to end the turn.
  const auto mustEnd = [&] {
    return turn.stalled() || (turn.over() && (steps->queued == 0 || !turn.onPool()));
  };
  do recruit(steps, helpers);
  while (steps->runNext(turn) && !mustEnd());
  return turn.mayWait([&] { return steps->close(); });
}

}  // namespace meowh::io
