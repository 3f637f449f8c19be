#include "io/jobs/feed_job.h"

#include <algorithm>

#include "io/pool/thread_pool.h"

namespace meowh::io {
namespace {

// A job that waits for its source keeps no more empty blocks than this.
constexpr size_t kMaxIdleBlocks = 2;
constexpr size_t kMaxBlocksAtOnce = 16;

}  // namespace

bool FeedJob::feed(Bytes bytes) {
  std::unique_lock lock(mutex_);
  if (ended_) fail(ErrorKind::kRangeError, "ERR_MEOWH_INVALID_ARGUMENT", "The job has ended");
  progressed_.wait(lock, [&] { return released_ || waiting_.size() <= 4 * maxWaiting_; });
  if (released_) return false;
  while (!bytes.empty()) {
    if (open_.empty() && !spare_.empty()) open_.splice(open_.end(), spare_, spare_.begin());
    lock.unlock();
    Block& block = open_.empty() ? open_.emplace_back() : open_.front();
    const Bytes piece = bytes.take(kBlockSize - block.size);
    copyBytes(block.memory.get() + block.size, piece);
    block.size += piece.size;
    lock.lock();
    if (block.size == kBlockSize) handOverOpenBlock();
  }
  const bool full = waiting_.size() >= maxWaiting_;
  wantsNotice_ |= full;
  return full;
}

void FeedJob::release() noexcept {
  digester_.reset();
  const std::lock_guard lock(mutex_);
  released_ = true;
  progressed_.notify_one();
}

void FeedJob::end() {
  const std::lock_guard lock(mutex_);
  ended_ = true;
  handOverOpenBlock();
}

void FeedJob::handOverOpenBlock() {
  waiting_.splice(waiting_.end(), open_);
  if (!idle_) return;
  ThreadPool::shared().submit(shared_from_this());
  idle_ = false;
}

void FeedJob::cancel() noexcept {
  Job::cancel();
  std::unique_lock lock(mutex_);
  if (!std::exchange(idle_, false)) return;
  // No thread has the job, so it ends here. That takes no time, and cannot fail as submitting can.
  lock.unlock();
  Scratch unused;
  run(Turn(unused));
}

Next FeedJob::advance(const Turn& turn) {
  needsOwnTurn_ = false;
  do {
    Bytes blocks[kMaxBlocksAtOnce];
    size_t count = 0;
    std::unique_lock lock(mutex_);
    if (cancelled_) break;
    if (waiting_.empty() && !ended_) {
      while (spare_.size() > kMaxIdleBlocks) spare_.pop_back();
      idle_ = true;
      return Next::kNothing;
    }
    for (auto block = waiting_.begin(); block != waiting_.end() && count < kMaxBlocksAtOnce;
         ++block)
      blocks[count++] = {block->memory.get(), block->size};
    lock.unlock();
    if (count != 0) {
      recycle(hash({blocks, count}, turn));
    } else if (digester_->catchUp(turn)) {
      return succeed(digester_->finish());
    }
  } while (mayContinue(turn));
  return Next::kAnotherTurn;
}

size_t FeedJob::hash(Span<const Bytes> blocks, const Turn& turn) {
  const auto peek = [&](uint64_t distance, size_t, const Turn&) {
    return blocks[static_cast<size_t>(distance / kBlockSize)];
  };
  // Copying is slower than hashing in segments, so the feeding thread is left a CPU.
  const size_t threads = std::min(threads_, usableThreads(kAllThreads) - 1);
  if (canSpread(threads)) {
    const uint64_t taken =
        digester_->spreadSegments({blocks.size * kBlockSize, peek}, kBlockSize, threads, turn);
    if (taken != 0) return static_cast<size_t>(taken / kBlockSize);
  }
  if (blocks.size > 1 && digester_->canSpreadAlgorithms(threads_)) {
    // The feeder can fill the other half meanwhile.
    blocks.size = std::min(blocks.size, maxWaiting_ / 2);
    digester_->spreadAlgorithms(blocks, threads_, turn);
    return blocks.size;
  }
  digester_->update(blocks[0]);
  return 1;
}

void FeedJob::recycle(size_t count) noexcept {
  bytesHashed_.store(digester_->length(), std::memory_order_relaxed);
  std::unique_lock lock(mutex_);
  for (; count != 0; --count) {
    waiting_.front().size = 0;
    spare_.splice(spare_.begin(), waiting_, waiting_.begin());
  }
  progressed_.notify_one();
  if (waiting_.size() > maxWaiting_ / 2 || !std::exchange(wantsNotice_, false)) return;
  lock.unlock();
  notify();
}

Bytes FeedJob::peekPiece(MutableBytes) noexcept {
  const std::lock_guard lock(mutex_);
  needsOwnTurn_ = waiting_.empty() || cancelled_ || !digester_->fits(waiting_.front().size);
  return needsOwnTurn_ ? Bytes() : Bytes(waiting_.front().memory.get(), waiting_.front().size);
}

}  // namespace meowh::io
