#include "io/thread_pool.h"

#include <thread>

#include "core/error.h"
#include "io/process.h"

#ifdef __linux__
#include <pthread.h>
#endif

namespace meowh::io {
namespace {

constexpr auto kTurnLength = std::chrono::microseconds(500);
// A yield can give a whole time slice to another process, so short tasks must not each pay for one.
constexpr auto kWorkBetweenYields = std::chrono::microseconds(1000);

template <class Body>
bool startThread(Body body) {
  try {
    std::thread([body] {
#ifdef __linux__
      pthread_setname_np(pthread_self(), "meowh");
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
  static ThreadPool* const pool = (keepLibraryLoaded(), new ThreadPool(usableCpuCount()));
  return *pool;
}

void ThreadPool::submit(std::shared_ptr<Task> task) {
  {
    const std::lock_guard lock(mutex_);
    enqueue(std::move(task));
  }
  wakeUp_.notify_one();
}

bool ThreadPool::offer(std::shared_ptr<Task> task) {
  {
    const std::lock_guard lock(mutex_);
    if (capacity_ < 2 || busy_ + waiting_ >= capacity_) return false;
    enqueue(std::move(task));
  }
  wakeUp_.notify_one();
  return true;
}

void ThreadPool::enqueue(std::shared_ptr<Task> task) {
  if (busy_ + waiting_ >= threads_ && threads_ < capacity_ && startThread([this] { work(); }))
    ++threads_;
  if (threads_ == 0) {
    fail(ErrorKind::kError, "ERR_MEOWH_NO_THREAD",
         "The system refused to start a thread; raise its limits, or use hashFileSync");
  }
  fresh_.push_back(std::move(task));
  ++waiting_;
}

void ThreadPool::work() {
  Scratch scratch;
  Queue current;
  Clock::duration worked{};
  std::unique_lock lock(mutex_);
  for (;;) {
    wakeUp_.wait(lock, [this] { return waiting_ != 0; });
    Queue& queue = resumed_.empty() || (freshIsNext_ && !fresh_.empty()) ? fresh_ : resumed_;
    freshIsNext_ = &queue == &resumed_;
    current.splice(current.end(), queue, queue.begin());
    --waiting_;
    ++busy_;
    lock.unlock();

    const Clock::time_point start = Clock::now();
    const Next next = current.front()->run(Turn(scratch, kTurnLength, &waiting_));
    // Without a thread of its own, a waiting task still gets by here, as it waits in short spells.
    if (next == Next::kNothing || (next == Next::kOwnThread && startOwnThread(current.front()))) {
      current.clear();
    }

    // When every CPU hashes, this lets an event loop in without its waiting for a time slice to
    // end.
    worked += Clock::now() - start;
    const bool moreToDo = waiting_ != 0 || !current.empty();
    if (moreToDo && worked >= kWorkBetweenYields) std::this_thread::yield();
    if (!moreToDo || worked >= kWorkBetweenYields) worked = {};

    lock.lock();
    --busy_;
    waiting_ += current.size();
    resumed_.splice(resumed_.end(), current);
  }
}

bool ThreadPool::startOwnThread(const std::shared_ptr<Task>& task) {
  return startThread([task] {
    Scratch scratch;
    while (task->run(Turn(scratch, std::chrono::hours(1))) != Next::kNothing) continue;
  });
}

}  // namespace meowh::io
