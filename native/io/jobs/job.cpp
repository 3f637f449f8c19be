#include "io/jobs/job.h"

#include "io/files/file.h"
#include "io/pool/thread_pool.h"

namespace meowh::io {

Failure currentFailure() {
  try {
    throw;
  } catch (const Error& error) {
    return {error};
  } catch (const SystemError& error) {
    return {{ErrorKind::kError, error.code, ""}, error.syscall, error.number};
  } catch (const std::exception&) {
    // All that the standard library throws here is bad_alloc or length_error. The message is short
    // enough to need no memory.
    return {{ErrorKind::kRangeError, "ERR_MEOWH_OUT_OF_MEMORY", "Out of memory"}};
  }
}

void Job::start(const std::string& source) { place_.request(source, shared_from_this()); }

void Job::submit(const List& jobs) noexcept {
  try {
    Entries tasks;
    for (const auto& job : jobs) tasks.push_back({job});
    if (!tasks.empty()) ThreadPool::shared().submit(std::move(tasks));
  } catch (...) {
    Scratch unused;
    for (const auto& job : jobs) {
      job->failure_ = currentFailure();
      job->finish(Turn(unused));
    }
  }
}

void Job::cancel() noexcept {
  cancelled_ = true;
  if (place_.withdraw()) endHere();
}

void Job::endHere() noexcept {
  Scratch unused;
  run(Turn(unused));
}

Next Job::run(const Turn& turn) noexcept {
  try {
    if (cancelled_) fail(ErrorKind::kError, "ERR_MEOWH_CANCELLED", "The job was cancelled");
    const Next next = advance(turn);
    // A FIFO's writer may wait for another FIFO to be opened first, so none may keep out the next.
    if (next == Next::kOwnThread) place_.release();
    return next;
  } catch (...) {
    failure_ = currentFailure();
    return finish(turn);
  }
}

void Job::setListener(std::function<void()> listener) {
  const std::lock_guard lock(listenerMutex_);
  listener_ = std::move(listener);
}

void Job::throwIfFailed() const {
  if (!failure_) return;
  if (failure_->syscall == nullptr) throw failure_->error;
  throw SystemError{failure_->error.code, failure_->syscall, failure_->number};
}

Next Job::succeed(const Turn& turn, Result result) {
  result_ = std::move(result);
  return finish(turn);
}

void Job::notify() {
  const std::lock_guard lock(listenerMutex_);
  if (listener_) listener_();
}

Next Job::finish(const Turn& turn) {
  // Even closing a file may wait for a lost server.
  turn.mayStall([this] { release(); });
  place_.release();
  finished_ = true;
  notify();
  return Next::kNothing;
}

}  // namespace meowh::io
