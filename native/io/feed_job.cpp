#include "io/feed_job.h"

#include "io/thread_pool.h"

namespace meowh::io {

void FeedJob::feed(Bytes bytes, bool wantsNotice) {
  const std::lock_guard lock(mutex_);
  if (ended_ || bytes.size > kMaxPending - pending_.size()) {
    fail(ErrorKind::kRangeError, "ERR_MEOWH_INVALID_ARGUMENT",
         "The job has ended, or has too much waiting");
  }
  pending_.insert(pending_.end(), bytes.begin(), bytes.end());
  wantsNotice_ |= wantsNotice;
  wake();
}

void FeedJob::end() {
  const std::lock_guard lock(mutex_);
  ended_ = true;
  wake();
}

void FeedJob::cancel() noexcept {
  Job::cancel();
  std::unique_lock lock(mutex_);
  if (!std::exchange(idle_, false)) return;
  // No thread has the job, so it ends here. That takes no time, and cannot fail as submitting can.
  lock.unlock();
  Scratch unused;
  run(Turn(unused, {}));
}

void FeedJob::wake() {
  if (!idle_) return;
  ThreadPool::shared().submit(shared_from_this());
  idle_ = false;
}

Next FeedJob::advance(const Turn& turn) {
  do {
    if (!unhashed_.empty()) {
      digester_->update(unhashed_.take(kPieceSize));
      bytesHashed_ = digester_->length();
      continue;
    }
    std::unique_lock lock(mutex_);
    if (cancelled_) break;
    if (pending_.empty() && !wantsNotice_ && !ended_) {
      idle_ = true;
      return Next::kNothing;
    }
    working_.clear();
    working_.swap(pending_);
    unhashed_ = working_;
    const bool noticeDue = std::exchange(wantsNotice_, false),
               drained = ended_ && unhashed_.empty();
    lock.unlock();
    if (noticeDue) notify();
    if (drained && digester_->catchUp(turn)) return succeed(digester_->finish());
  } while (mayContinue(turn));
  return Next::kAnotherTurn;
}

}  // namespace meowh::io
