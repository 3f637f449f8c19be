#include "io/file_job.h"

#include <algorithm>

#include "io/relay.h"
#include "io/thread_pool.h"

namespace meowh::io {
namespace {

// Files in /proc and /sys claim to hold nothing or one page, whatever they hold.
constexpr uint64_t kMaxUntrustedSize = 64 * 1024;

// A relay must have time to earn back the waking of a thread.
constexpr uint64_t kMinRelaySize = 16 * kPieceSize;
// Beyond this much hashing for each unit of reading, a second core gains too little for its cost.
constexpr int kMaxHashToReadRatio = 4;
constexpr size_t kPiecesToTime = 4;
// After a relay has lost time, read alone for this many times as long, which bounds the share of
// time lost.
constexpr int kBackOffFactor = 24;
constexpr auto kOfferInterval = std::chrono::milliseconds(2);

}  // namespace

Next FileJob::advance(const Turn& turn) {
  do {
    switch (stage_) {
      case Stage::kOpen:
        open();
        break;
      case Stage::kReadSized:
        readSized(turn);
        break;
      case Stage::kReadUnsized:
        readUnsized(turn);
        break;
      case Stage::kReadStream:
        if (!readStream(turn)) return Next::kOwnThread;
        break;
      case Stage::kDigest:
        if (digester_->catchUp(turn)) return succeed(digester_->finish());
    }
  } while (stage_ != Stage::kReadStream && mayContinue(turn));
  return stage_ == Stage::kReadStream ? Next::kOwnThread : Next::kAnotherTurn;
}

void FileJob::release() noexcept {
  try {
    if (borrowedPosition_) request_.file.seek(*borrowedPosition_);
  } catch (const SystemError&) {
    // The same call worked when the job began, and the digest does not depend on it.
  }
  request_.file = File();
  digester_.reset();
}

void FileJob::open() {
  File& file = request_.file;
  [[maybe_unused]] const bool borrowed = file.isOpen();
  if (!borrowed) file = File::open(request_.path);
  status_ = file.status();
  if (status_.kind == FileKind::kDirectory) throw SystemError{"EISDIR", "read"};
  const bool stream = status_.kind == FileKind::kStream;
  start_ = request_.start ? *request_.start : stream ? 0 : file.position();
  end_ = std::max(start_, request_.end);
  offset_ = stream ? 0 : start_;
  stage_ = stream ? Stage::kReadStream : Stage::kReadUnsized;
#ifdef _WIN32
  if (borrowed && !stream) borrowedPosition_ = file.position();
#endif
  if (status_.kind != FileKind::kRegular || status_.size <= kMaxUntrustedSize) return;
  end_ = std::clamp(status_.size, start_, end_);
  totalBytes_ = end_ - start_;
  digester_->expectLength(end_ - start_);
  stage_ = Stage::kReadSized;
}

void FileJob::readSized(const Turn& turn) {
  if (offset_ == end_) return endReading();
  if (relay(turn)) return;
  const MutableBytes buffer = nextBuffer(turn);
  const Clock::time_point start = Clock::now();
  const size_t count = request_.file.readAt(buffer, offset_);
  const Clock::time_point read = Clock::now();
  consumeExactly({buffer.data, count}, buffer.size);
  const Clock::duration hashing = Clock::now() - read;
  const bool first = soloPieces_++ == 0;
  readTime_ = first ? read - start : std::min(readTime_, read - start);
  hashTime_ = first ? hashing : std::min(hashTime_, hashing);
}

bool FileJob::relay(const Turn& turn) {
  const bool pays = soloPieces_ >= kPiecesToTime && end_ - offset_ >= kMinRelaySize &&
                    hashTime_ < kMaxHashToReadRatio * readTime_;
  if (request_.oneReader || !pays || Clock::now() < nextRelay_) return false;
  const auto relay =
      std::make_shared<Relay>(request_.file, offset_, end_,
                              [this](Bytes piece, size_t size) { consumeExactly(piece, size); });
  const bool helped = ThreadPool::shared().offer(relay);
  const Clock::duration lost =
      helped ? relay->lead(turn, cancelled_, readTime_ + hashTime_) : Clock::duration();
  nextRelay_ = Clock::now() + (helped ? kBackOffFactor * lost : kOfferInterval);
  soloPieces_ = 0;
  return helped;
}

void FileJob::readUnsized(const Turn& turn) {
  const MutableBytes buffer = nextBuffer(turn);
  const size_t count = request_.file.readAt(buffer, offset_);
  consume({buffer.data, count});
  count < buffer.size || offset_ == end_ ? endReading() : checkSize();
}

// False when nothing has come yet.
bool FileJob::readStream(const Turn& turn) {
  const MutableBytes buffer = nextBuffer(turn);
  const std::optional<size_t> count = buffer.empty() ? 0 : request_.file.readSome(buffer);
  if (!count) return false;
  Bytes piece(buffer.data, *count);
  if (offset_ < start_)
    offset_ += piece.take(static_cast<size_t>(std::min<uint64_t>(start_ - offset_, *count))).size;
  consume(piece);
  if (*count == 0) stage_ = Stage::kDigest;
  return true;
}

MutableBytes FileJob::nextBuffer(const Turn& turn) const {
  return turn.piece().take(static_cast<size_t>(std::min<uint64_t>(kPieceSize, end_ - offset_)));
}

void FileJob::consume(Bytes piece) {
  digester_->update(piece);
  offset_ += piece.size;
  bytesHashed_.store(digester_->length(), std::memory_order_relaxed);
}

void FileJob::consumeExactly(Bytes piece, size_t expectedSize) {
  if (piece.size != expectedSize) failChanged();
  consume(piece);
}

void FileJob::endReading() {
  checkSize();
  // Other bytes than the size promised are normal for /proc, but not for a file being rewritten.
  if (status_.kind == FileKind::kRegular && offset_ != std::clamp(status_.size, start_, end_) &&
      request_.file.status().modified != status_.modified) {
    failChanged();
  }
  if (!request_.start) borrowedPosition_ = offset_;
  stage_ = Stage::kDigest;
}

void FileJob::checkSize() const {
  if (status_.kind == FileKind::kRegular && request_.file.status().size != status_.size)
    failChanged();
}

void FileJob::failChanged() const {
  fail(ErrorKind::kError, "ERR_MEOWH_FILE_CHANGED",
       "The file changed size while it was read: it had " + std::to_string(status_.size) +
           " bytes, and now has " + std::to_string(request_.file.status().size));
}

}  // namespace meowh::io
