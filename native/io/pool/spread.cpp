#include "io/pool/spread.h"

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <mutex>

#include "io/pool/thread_pool.h"

namespace meowh::io {
namespace {

// The steps of one call. As a task, it is what each helping thread runs, and may outlive the call.
class Steps final : public Task {
 public:
  Steps(size_t count, const Step& step) : count_(count), step_(step) {}

  // The helpers that are in the pool's queue or at work, and those that are only in the queue.
  std::atomic<size_t> helpers{0}, queued{0};

  Next run(const Turn& shared) noexcept override {
    --queued;
    // Several threads run this one task, so each needs a pace of its own.
    Pace own;
    const Turn turn = shared.with(own);
    while (turn.hasScratch() && runNext(turn) && !turn.over()) turn.yieldNowAndThen();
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
    if (--running_ == 0 && joining_) idle_.notify_one();
    return true;
  }

  // After this, no helper touches the step function.
  size_t join() {
    std::unique_lock lock(mutex_);
    count_ = started_;
    joining_ = true;
    idle_.wait(lock, [this] { return running_ == 0; });
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
    return started_;
  }

 private:
  std::mutex mutex_;
  std::condition_variable idle_;
  size_t count_, started_ = 0, running_ = 0;
  bool joining_ = false;
  const Step& step_;
  std::exception_ptr failure_;
};

}  // namespace

size_t spread(size_t count, size_t threads, const Turn& turn, const Step& step) {
  // A slow task would make its helpers wait too, on the threads of the pool.
  const size_t helpers = turn.slow() ? 0 : usableThreads(std::min(count, threads)) - 1;
  const auto steps = std::make_shared<Steps>(count, step);
  // A helper that has not started yet counts as a waiting task, but is no reason to end the turn.
  const auto mustEnd = [&] {
    return turn.stalled() || turn.slow() || (turn.over() && (steps->queued == 0 || !turn.onPool()));
  };
  do {
    for (size_t i = steps->helpers; i < helpers && ThreadPool::shared().offer(steps); ++i)
      ++steps->helpers, ++steps->queued;
  } while (steps->runNext(turn) && !mustEnd());
  return turn.mayStall([&] { return steps->join(); });
}

// Work for one thread does not ask the pool, whose first use reads the CPU quotas from files.
size_t usableThreads(size_t threads) {
  return threads < 2 ? 1 : std::min(threads, ThreadPool::shared().capacity());
}

bool canSpread(size_t threads) { return threads > 1 && ThreadPool::shared().hasIdleCpu(); }

}  // namespace meowh::io
