#include "io/jobs/memory_job.h"

namespace meowh::io {

MemoryJob::MemoryJob(Bytes message, Digester digester, size_t threads)
    : unread_(message), threads_(threads), digester_(std::move(digester)) {
  digester_->expectLength(message.size);
  totalBytes_ = message.size;
}

void MemoryJob::abandon() noexcept {
  cancel();
  const std::lock_guard lock(reading_);
}

Next MemoryJob::advance(const Turn& turn) {
  while (!unread_.empty()) {
    const std::lock_guard lock(reading_);
    if (!cancelled_) hashSome(turn);
    bytesHashed_.store(digester_->length(), std::memory_order_relaxed);
    if (!mayContinue(turn)) return Next::kAnotherTurn;
  }
  return succeed(turn, digester_->finish());
}

void MemoryJob::hashSome(const Turn& turn) {
  const auto peek = [this](uint64_t distance, size_t count, const Turn&) {
    return cancelled_ ? Bytes() : Bytes(unread_.data + distance, count);
  };
  const uint64_t taken =
      digester_->spreadSegments({unread_.size, peek}, kSegmentSize, threads_, turn);
  if (taken != 0) {
    unread_.take(static_cast<size_t>(taken));
  } else if (unread_.size >= kSegmentSize && digester_->canSpreadAlgorithms(threads_)) {
    const Bytes piece = unread_.take(kSegmentSize);
    digester_->spreadAlgorithms({&piece, 1}, threads_, turn);
  } else {
    digester_->update(unread_.take(kPieceSize));
  }
}

}  // namespace meowh::io
