#include "io/jobs/file_job.h"

#include <algorithm>

namespace meowh::io {

Next FileJob::advance(const Turn& turn) {
  if (!reader_) {
    turn.mayWait([this] { open(); });
    if (auto known = recall(turn)) return succeed(turn, std::move(*known));
    if (reader_->isStream()) return Next::kOwnThread;
    if (turn.othersWait() && asLaneTask() != nullptr) return Next::kAnotherTurn;
  }
  do {
    if (!reader_->ended()) {
      if (!readOnCores(turn)) readPiece(turn);
      reportProgress(digester_->length());
      if (reader_->isStream() && !reader_->ended()) return Next::kOwnThread;
    } else if (digester_->guessedWrong()) {
      reader_->rewind();
      digester_->guessLength(*reader_->forecast());
    } else if (digester_->catchUp(turn)) {
      return succeed(turn, conclude());
    }
  } while (mayContinue(turn));
  return Next::kAnotherTurn;
}

void FileJob::release() noexcept {
  reader_.reset();
  request_.file = File();
  digester_.reset();
  cache_.reset();
}

void FileJob::open() {
  reader_.emplace(std::move(static_cast<FileSource&>(request_)));
  if (const std::optional<uint64_t> length = reader_->forecast()) {
    totalBytes_ = *length;
    digester_->guessLength(*length);
  }
}

std::optional<Result> FileJob::recall(const Turn& turn) {
  if (!cache_ || request_.start != uint64_t{0} || request_.end != UINT64_MAX) return std::nullopt;
  const FileStatus& status = reader_->status();
  Result known{{status.size}, digester_->emptyDigests()};
  if (cache_->recall(status, known.digests, 0, 1)) return known;
  if (turn.mayWait([&] { return cache_->isSettled(reader_->file(), status); })) settled_ = status;
  return std::nullopt;
}

Result FileJob::conclude() {
  Result result = digester_->finish();
  if (settled_ && settled_->size != digester_->length()) settled_.reset();
  if (cache_) cache_->remember(settled_, result.digests, 0, 1);
  return result;
}

bool FileJob::readOnCores(const Turn& turn) {
  if (peekableSize() < 2 * kSegmentSize || !canSpread(request_.threads)) return false;
  const uint64_t length = digester_->length();
  const auto peek = [&](uint64_t distance, size_t count, const Turn& own) {
    if (cancelled_) return Bytes();
    const Bytes piece =
        own.mayWait([&] { return reader_->peek(own.piece().take(count), distance); });
    // Only the job's own thread reports, so that progress never goes back.
    if (&own == &turn && !piece.empty()) reportProgress(length + distance);
    return piece;
  };
  const BytesAhead ahead{peekableSize(), peek};
  const size_t threads = request_.threads;
  const uint64_t taken = digester_->hasSegments()
                             ? digester_->spreadSegments(ahead, kSegmentSize, threads, turn)
                             : alternatingReads_.run(*digester_, ahead, turn);
  reader_->skip(taken);
  return taken != 0;
}

void FileJob::readPiece(const Turn& turn) {
  const bool spreads =
      peekableSize() >= kSegmentSize && digester_->canSpreadAlgorithms(request_.threads);
  const MutableBytes buffer = turn.scratch().take(spreads ? kSegmentSize : kPieceSize);
  const Clock::time_point start = Clock::now();
  const Bytes piece = turn.mayWait([&] { return reader_->read(buffer); });
  const Clock::time_point read = Clock::now();
  if (spreads) {
    digester_->spreadAlgorithms({&piece, 1}, request_.threads, turn);
  } else {
    digester_->update(piece);
    alternatingReads_.recordLonePiece(read - start, Clock::now() - read);
  }
  turn.mayWait([&] { reader_->commit(piece.size); });
}

void FileJob::reportProgress(uint64_t length) {
  if (length > totalBytes_) totalBytes_ = kUnknownSize;
  // Progress stands still during a second reading, rather than going back.
  if (length > bytesHashed_) bytesHashed_.store(length, std::memory_order_relaxed);
}

bool FileJob::hasPieces() const noexcept {
  return reader_ && peekableSize() != 0 && digester_->fits(peekableSize());
}

Bytes FileJob::peekPiece(MutableBytes buffer) noexcept {
  if (asLaneTask() == nullptr) return {};
  buffer.size = static_cast<size_t>(std::min<uint64_t>(buffer.size, peekableSize()));
  try {
    return reader_->peek(buffer, 0);
  } catch (...) {
    // The job's own turn meets the failure again, and reports it.
    return {};
  }
}

void FileJob::passPiece(size_t size) noexcept {
  reader_->skip(size);
  reportProgress(digester_->length());
}

}  // namespace meowh::io
