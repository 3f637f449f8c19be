#include "io/jobs/memory_job.h"

#include "io/jobs/sharing.h"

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
  return succeed(digester_->finish());
}

void MemoryJob::hashSome(const Turn& turn) {
  if (const size_t count = segmentsToShare(*digester_, unread_.size, threads_)) {
    const auto read = [this](uint64_t offset, size_t size, const Turn&) {
      return cancelled_ ? Bytes() : Bytes(unread_.data + offset, size);
    };
    const uint64_t taken = digester_->updateBySegments({kSegmentSize, count, read}, threads_, turn);
    unread_.take(static_cast<size_t>(taken));
  } else if (sharesAlgorithms(*digester_, unread_.size, threads_)) {
    const Bytes piece = unread_.take(kSegmentSize);
    digester_->updateOnCores({&piece, 1}, threads_, turn);
  } else {
    digester_->update(unread_.take(kPieceSize));
  }
}

void digestOnCores(const Hasher& hasher, Bytes message, size_t threads, MutableBytes digest) {
  MemoryJob job(message, Digester({hasher}, ""), threads);
  Scratch unused;
  while (!job.finished()) job.run(Turn(unused, std::chrono::hours(1)));
  job.throwIfFailed();
  copyBytes(digest.data, job.result().digests[0]);
}

}  // namespace meowh::io
