#include "io/jobs/feed_job.h"

#include <algorithm>

namespace meowh::io {
namespace {

// So many may wait that the pool never runs dry, unless all streams together hold too many.
constexpr size_t kMaxBlocks = 32, kFewBlocks = 4, kTooManyBlocks = 256;
constexpr size_t kMaxBlocksAtOnce = kMaxBlocks / 2;

size_t blockLimit() { return Block::countInUse() < kTooManyBlocks ? kMaxBlocks : kFewBlocks; }

}  // namespace

bool FeedJob::feed(Bytes bytes) {
  if (ended_) fail(ErrorKind::kRangeError, "ERR_MEOWH_INVALID_ARGUMENT", "The job has ended");
  // This sender was asked to wait and did not, so it may never get round to handing over.
  if (gathered_.size() > kMaxBlocksAtOnce && handOver()) submit({shared_from_this()});
  {
    std::unique_lock lock(mutex_);
    progressed_.wait(lock, [&] { return released_ || waiting_.size() <= 2 * kMaxBlocks; });
    if (released_) return false;
  }
  while (!bytes.empty()) {
    // A segment must start at a multiple of its size. Lanes do better with blocks of one size.
    if (gathered_.empty() || gathered_.back().full())
      gathered_.emplace_back(Block::kSize - (hasSegments_ ? fed_ % Block::kSize : 0));
    const size_t before = bytes.size;
    gathered_.back().fillFrom(bytes);
    fed_ += before - bytes.size;
  }
  const std::lock_guard lock(mutex_);
  const bool full = !released_ && waiting_.size() + gathered_.size() >= blockLimit();
  if (full) hurried_ = true;
  return full;
}

void FeedJob::end() { ended_ = true; }

bool FeedJob::handOver() noexcept {
  const std::lock_guard lock(mutex_);
  endHandedOver_ = ended_;
  if (released_) gathered_.clear();
  waiting_.splice(waiting_.end(), gathered_);
  return std::exchange(idle_, false);
}

void FeedJob::release() noexcept {
  digester_.reset();
  const std::lock_guard lock(mutex_);
  waiting_.clear();
  released_ = true;
  progressed_.notify_one();
}

void FeedJob::cancel() noexcept {
  Job::cancel();
  std::unique_lock lock(mutex_);
  if (!std::exchange(idle_, false)) return;
  lock.unlock();
  endHere();
}

bool FeedJob::rest() noexcept {
  const std::lock_guard lock(mutex_);
  idle_ = waiting_.empty() && !endHandedOver_ && !cancelled_;
  return idle_;
}

Next FeedJob::advance(const Turn& turn) {
  needsOwnTurn_ = false;
  // The bytes are in memory, so a slow peek means only that its thread lost the CPU.
  pace = {};
  do {
    Bytes blocks[kMaxBlocksAtOnce];
    size_t count = 0;
    std::unique_lock lock(mutex_);
    for (auto block = waiting_.begin(); block != waiting_.end() && count < kMaxBlocksAtOnce;
         ++block)
      blocks[count++] = block->bytes();
    const bool isLast = endHandedOver_;
    lock.unlock();
    if (count != 0) {
      drop(hash({blocks, count}, turn));
    } else if (isLast && digester_->catchUp(turn)) {
      return succeed(turn, digester_->finish());
    }
    if (rest()) return Next::kNothing;
  } while (mayContinue(turn));
  return Next::kAnotherTurn;
}

size_t FeedJob::hash(Span<const Bytes> blocks, const Turn& turn) {
  const auto peek = [&](uint64_t distance, size_t, const Turn&) {
    return blocks[static_cast<size_t>(distance / Block::kSize)];
  };
  // Copying is slower than hashing in segments, so the feeding thread is left a CPU.
  const size_t threads = std::min(threads_, usableThreads(kAllThreads) - 1);
  if (canSpread(threads)) {
    const uint64_t taken =
        digester_->spreadSegments({blocks.size * Block::kSize, peek}, Block::kSize, threads, turn);
    if (taken != 0) return static_cast<size_t>(taken / Block::kSize);
  }
  if (blocks.size > 1 && digester_->canSpreadAlgorithms(threads_)) {
    blocks.size = std::min(blocks.size, kSegmentSize / Block::kSize);
    digester_->spreadAlgorithms(blocks, threads_, turn);
    return blocks.size;
  }
  digester_->update(blocks[0]);
  return 1;
}

void FeedJob::drop(size_t count) noexcept {
  bytesHashed_.store(digester_->length(), std::memory_order_relaxed);
  std::unique_lock lock(mutex_);
  for (; count != 0; --count) waiting_.pop_front();
  progressed_.notify_one();
  if (waiting_.size() > blockLimit() / 2 || !hurried_.exchange(false)) return;
  lock.unlock();
  notify();
}

Bytes FeedJob::peekPiece(MutableBytes) noexcept {
  const std::lock_guard lock(mutex_);
  const Bytes piece = waiting_.empty() ? Bytes() : waiting_.front().bytes();
  needsOwnTurn_ = cancelled_ || (piece.empty() ? endHandedOver_ : !digester_->fits(piece.size));
  return needsOwnTurn_ ? Bytes() : piece;
}

}  // namespace meowh::io
