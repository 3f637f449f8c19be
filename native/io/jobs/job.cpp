#include "io/jobs/job.h"

#include "io/files/file.h"

namespace meowh::io {

Failure currentFailure() {
  try {
    throw;
  } catch (Error& error) {
    return {std::move(error)};
  } catch (const SystemError& error) {
    return {{ErrorKind::kError, error.code, ""}, error.syscall, error.number};
  } catch (const std::exception&) {
    // All that the standard library throws here is bad_alloc or length_error. The message is short
    // enough to need no memory.
    return {{ErrorKind::kRangeError, "ERR_MEOWH_OUT_OF_MEMORY", "Out of memory"}};
  }
}

Next Job::run(const Turn& turn) noexcept {
  try {
    if (cancelled_) fail(ErrorKind::kError, "ERR_MEOWH_CANCELLED", "The job was cancelled");
    return advance(turn);
  } catch (...) {
    failure_ = currentFailure();
    finish();
    return Next::kNothing;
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

Next Job::succeed(Result result) {
  result_ = std::move(result);
  finish();
  return Next::kNothing;
}

void Job::notify() {
  const std::lock_guard lock(listenerMutex_);
  if (listener_) listener_();
}

void Job::finish() {
  release();
  finished_ = true;
  notify();
}

}  // namespace meowh::io
