#include "io/jobs/parts_job.h"

#include <algorithm>

namespace meowh::io {
namespace {

constexpr uint64_t kMaxParts = uint64_t{1} << 24, kMaxTotalSize = 4 * uint64_t{kMaxOutputSize};

}  // namespace

PartsJob::PartsJob(FileRequest request, std::vector<Hasher> hashers, std::string spoolDirectory,
                   uint64_t partSize)
    : request_(std::move(request)),
      hashers_(std::move(hashers)),
      spoolDirectory_(std::move(spoolDirectory)),
      partSize_(partSize),
      digests_(hashers_.size()) {
  // The parts and their combination are several messages, which one nonce cannot serve.
  for (const Hasher& hasher : hashers_) {
    hasher.prototype(2);
    if (partSize_ == 0 || hasher.parameters().totalLength) {
      fail(ErrorKind::kTypeError, "ERR_MEOWH_UNSUPPORTED_OPTION",
           "Parts take their lengths from partSize, which cannot be 0, and have no totalLength");
    }
  }
}

Next PartsJob::advance(const Turn& turn) {
  if (!reader_) {
    turn.mayWait([this] { open(); });
    if (reader_->isStream()) return Next::kOwnThread;
  }
  do {
    if (lanes_) {
      advanceLanes(turn);
    } else if (openPart_ && (reader_->ended() || openPart_->length() == partSize_)) {
      if (openPart_->catchUp(turn)) finishPart();
    } else if (reader_->ended()) {
      return succeed(turn, conclude());
    } else {
      readPiece(turn);
      if (reader_->isStream()) return Next::kOwnThread;
    }
  } while (mayContinue(turn));
  return reader_->isStream() ? Next::kOwnThread : Next::kAnotherTurn;
}

void PartsJob::release() noexcept {
  lanes_.reset();
  reader_.reset();
  request_.file = File();
  openPart_.reset();
  hashers_.clear();
}

void PartsJob::open() {
  reader_.emplace(std::move(static_cast<FileSource&>(request_)));
  totalBytes_ = reader_->forecast().value_or(kUnknownSize);
  const uint64_t count = reader_->peekableSize() / partSize_;
  reserve(count);
  if (count != 0 && request_.threads != 1)
    lanes_.emplace(*reader_, partSize_, hashers_, digests_, request_.threads);
}

void PartsJob::reserve(uint64_t count) {
  uint64_t sizeForEach = 0;
  for (const Hasher& hasher : hashers_) sizeForEach += hasher.parameters().size;
  if (count > kMaxParts || count * sizeForEach > kMaxTotalSize) {
    fail(ErrorKind::kRangeError, "ERR_MEOWH_LIMIT_EXCEEDED",
         "partSize is too small for this file: one call gives up to " + std::to_string(kMaxParts) +
             " parts, with up to " + std::to_string(kMaxTotalSize) + " bytes of digests");
  }
  for (size_t i = 0; i < hashers_.size(); ++i) {
    const size_t size = static_cast<size_t>(count) * hashers_[i].parameters().size;
    if (digests_[i].size() < size) digests_[i].resize(size);
  }
}

void PartsJob::advanceLanes(const Turn& turn) {
  lanes_->advance(turn, cancelled_, bytesHashed_);
  if (reader_->peekableSize() == 0) {
    // The file ended too soon. Reading it in order shows whether it changed, or misstates its size.
    lanes_.reset();
  } else if (lanes_->finished()) {
    finishedCount_ = lanes_->count();
    finishedSize_ = finishedCount_ * partSize_;
    reader_->skip(finishedSize_);
    lanes_.reset();
  }
}

void PartsJob::readPiece(const Turn& turn) {
  Bytes piece = turn.mayWait([&] { return reader_->read(turn.piece()); });
  const size_t size = piece.size;
  while (!piece.empty()) {
    if (openPart_ && openPart_->length() == partSize_) {
      // This needs memory of its own, as the piece is in the turn's.
      Scratch scratch;
      while (!openPart_->catchUp(Turn(scratch))) continue;
      finishPart();
    }
    if (!openPart_) startPart();
    const uint64_t room = partSize_ - openPart_->length();
    openPart_->update(piece.take(static_cast<size_t>(std::min<uint64_t>(room, piece.size))));
  }
  turn.mayWait([&] { reader_->commit(size); });
  const uint64_t length = finishedSize_ + (openPart_ ? openPart_->length() : 0);
  if (length > bytesHashed_) bytesHashed_.store(length, std::memory_order_relaxed);
}

void PartsJob::startPart() {
  reserve(uint64_t{finishedCount_} + 1);
  openPart_.emplace(hashers_, spoolDirectory_);
  // Only a file that can be peeked at states its size reliably enough to spare the spool.
  if (reader_->peekableSize() != 0 && finishedSize_ < *reader_->forecast())
    openPart_->guessLength(std::min(partSize_, *reader_->forecast() - finishedSize_));
}

void PartsJob::finishPart() {
  if (openPart_->guessedWrong()) {
    fail(ErrorKind::kError, "ERR_MEOWH_FILE_CHANGED",
         "The file did not end where its size said that it would");
  }
  finishedSize_ += openPart_->length();
  openPart_->finish(digests_, finishedCount_++);
  openPart_.reset();
}

Result PartsJob::conclude() {
  Result result{{finishedSize_}, {}, std::move(digests_)};
  for (size_t i = 0; i < hashers_.size(); ++i) {
    const size_t size = hashers_[i].parameters().size;
    result.partDigests[i].resize(finishedCount_ * size);
    hashers_[i].digestOnly(result.partDigests[i], result.digests.emplace_back(size));
  }
  return result;
}

}  // namespace meowh::io
