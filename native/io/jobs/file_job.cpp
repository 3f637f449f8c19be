#include "io/jobs/file_job.h"

#include <algorithm>

#include "io/jobs/relay.h"
#include "io/jobs/sharing.h"

namespace meowh::io {
namespace {

// A relay must have time to earn back the waking of a thread.
constexpr uint64_t kMinRelaySize = 16 * kPieceSize;
// Beyond this much hashing for each unit of reading, the relay's threads would mostly wait.
constexpr double kMaxHashToReadRatio = 1.25;
constexpr size_t kPiecesToTime = 4;
// After a relay has lost time, read alone for this many times as long, which bounds the share of
// time lost.
constexpr int kBackOffFactor = 24;
constexpr auto kOfferInterval = std::chrono::milliseconds(2);

}  // namespace

Next FileJob::advance(const Turn& turn) {
  if (!reader_) {
    turn.mayWait([this] { open(); });
    if (reader_->isStream()) return Next::kOwnThread;
    if (turn.othersWait() && asLaneTask() != nullptr) return Next::kAnotherTurn;
  }
  do {
    if (!reader_->ended()) {
      readSome(turn);
      if (whereNext() != Next::kAnotherTurn) break;
    } else if (digester_->guessedWrong()) {
      reader_->rewind();
      digester_->guessLength(*reader_->forecast());
    } else if (digester_->catchUp(turn)) {
      return succeed(digester_->finish());
    }
  } while (mayContinue(turn));
  return whereNext();
}

Next FileJob::whereNext() const {
  if (reader_->ended()) return Next::kAnotherTurn;
  if (reader_->isStream()) return Next::kOwnThread;
  return pace_.slow() ? Next::kSpareThread : Next::kAnotherTurn;
}

void FileJob::release() noexcept {
  reader_.reset();
  request_.file = File();
  digester_.reset();
}

void FileJob::open() {
  reader_.emplace(std::move(static_cast<FileSource&>(request_)));
  if (const std::optional<uint64_t> length = reader_->forecast()) {
    totalBytes_ = *length;
    digester_->guessLength(*length);
  }
}

uint64_t FileJob::randomAccessSize() const {
  const auto [start, end] = reader_->randomAccessExtent();
  return onlyInOrder_ || pace_.slow() ? 0 : end - start;
}

void FileJob::readSome(const Turn& turn) {
  if (!split(turn) && !relay(turn)) readPiece(turn);
  reportProgress();
}

void FileJob::readPiece(const Turn& turn) {
  const bool onCores = sharesAlgorithms(*digester_, randomAccessSize(), request_.threads);
  const MutableBytes buffer = turn.scratch().take(onCores ? kSegmentSize : kPieceSize);
  const Clock::time_point start = Clock::now();
  const Bytes piece = turn.mayWait([&] { return reader_->read(buffer); });
  const Clock::time_point read = Clock::now();
  onCores ? digester_->updateOnCores({&piece, 1}, request_.threads, turn)
          : digester_->update(piece);
  const Clock::duration hashing = Clock::now() - read;
  turn.mayWait([&] { reader_->commit(piece.size); });

  pace_.record((read - start) / static_cast<int>(buffer.size / kPieceSize));
  if (onCores) return;
  const bool first = soloPieces_++ == 0;
  readTime_ = first ? read - start : std::min(readTime_, read - start);
  hashTime_ = first ? hashing : std::min(hashTime_, hashing);
}

bool FileJob::split(const Turn& turn) {
  const size_t count = segmentsToShare(*digester_, randomAccessSize(), request_.threads);
  // Alone, the job reads through readPiece(), which notices a slow file.
  if (count == 0 || !ThreadPool::shared().hasIdleCpu()) return false;
  const uint64_t start = reader_->randomAccessExtent().start;
  std::atomic<bool> wasShort{false};
  const auto read = [&](uint64_t offset, size_t size, const Turn& own) {
    if (cancelled_) return Bytes();
    const MutableBytes buffer = own.piece().take(size);
    const size_t got = own.mayWait([&] { return reader_->file().readAt(buffer, start + offset); });
    if (got < size) wasShort = true;
    bytesHashed_.fetch_add(got, std::memory_order_relaxed);
    return Bytes(buffer.data, got);
  };
  reader_->skip(digester_->updateBySegments({kSegmentSize, count, read}, request_.threads, turn));
  onlyInOrder_ = wasShort;
  return true;
}

bool FileJob::relay(const Turn& turn) {
  const bool pays = soloPieces_ >= kPiecesToTime && randomAccessSize() >= kMinRelaySize &&
                    hashTime_ < kMaxHashToReadRatio * readTime_ &&
                    // A message that can be split will be, from the next segment on.
                    !digester_->canSplit(kPieceSize);
  if (request_.threads == 1 || !pays || Clock::now() < nextRelay_) return false;
  const auto [start, end] = reader_->randomAccessExtent();
  const auto relay = std::make_shared<Relay>(reader_->file(), start, end, [this](Bytes piece) {
    digester_->update(piece);
    reader_->skip(piece.size);
    reportProgress();
  });
  const bool helped = ThreadPool::shared().offer(relay);
  const Clock::duration lost =
      helped ? relay->lead(turn, cancelled_, readTime_ + hashTime_) : Clock::duration();
  nextRelay_ = Clock::now() + (helped ? kBackOffFactor * lost : kOfferInterval);
  soloPieces_ = 0;
  return helped;
}

void FileJob::reportProgress() {
  const uint64_t length = digester_->length();
  if (length > totalBytes_) totalBytes_ = kUnknownSize;
  // Progress stands still during a second reading, rather than going back.
  if (length > bytesHashed_) bytesHashed_.store(length, std::memory_order_relaxed);
}

LaneTask* FileJob::asLaneTask() noexcept {
  const bool able = reader_ && !cancelled_ && randomAccessSize() != 0 &&
                    digester_->laneKernel() != nullptr && digester_->fits(randomAccessSize());
  return able ? this : nullptr;
}

Bytes FileJob::peekPiece(MutableBytes buffer, const Turn& turn) noexcept {
  if (asLaneTask() == nullptr) return {};
  buffer.size = static_cast<size_t>(std::min<uint64_t>(buffer.size, randomAccessSize()));
  const uint64_t offset = reader_->randomAccessExtent().start;
  const Clock::time_point start = Clock::now();
  try {
    const LaneTask* const self = this;
    onlyInOrder_ =
        turn.mayWait([&] { return reader_->file().readAt(buffer, offset); }, self) != buffer.size;
  } catch (...) {
    onlyInOrder_ = true;
  }
  pace_.record(Clock::now() - start);
  return onlyInOrder_ ? Bytes() : Bytes(buffer);
}

void FileJob::passPiece(size_t size) noexcept {
  reader_->skip(size);
  reportProgress();
}

}  // namespace meowh::io
