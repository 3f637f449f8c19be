#include "io/files/file_reader.h"

#include <algorithm>

#include "core/error.h"

namespace meowh::io {
namespace {

// Files in /proc and /sys claim to hold nothing or one page, whatever they hold.
constexpr uint64_t kMaxUntrustedSize = 64 * 1024;

[[noreturn]] void failChanged(const std::string& how) {
  fail(ErrorKind::kError, "ERR_MEOWH_FILE_CHANGED", "The file " + how);
}

}  // namespace

FileReader::FileReader(FileSource source)
    : file_(std::move(source.file)), advancesPosition_(!source.start) {
  const bool borrowed = file_.isOpen();
  if (!borrowed) file_ = File::open(source.path);
  status_ = file_.status();
  if (source.wasRegular && status_.kind != FileKind::kRegular)
    failChanged("is no longer a regular file");
  if (status_.kind == FileKind::kDirectory) throw SystemError{"EISDIR", "read"};
  stream_ = status_.kind == FileKind::kStream || !file_.canSeek();
  // Nothing tells how much of such a file the descriptor's owner has read already.
  if (stream_ && borrowed && source.start && status_.kind == FileKind::kRegular) file_.reopen();
  start_ = source.start ? *source.start : stream_ ? 0 : file_.position();
  end_ = std::max(start_, source.end);
  offset_ = stream_ ? 0 : start_;
  if (stream_) return;
#ifdef _WIN32
  if (borrowed) finalPosition_ = file_.position();
#endif
  if (status_.size <= kMaxUntrustedSize) return;
  forecast_ = std::clamp(status_.size, start_, end_) - start_;
  // A FUSE server may count on reads coming in order.
  peekable_ = file_.fileSystem() != FileSystem::kFuse;
}

FileReader::~FileReader() {
  try {
    if (finalPosition_) file_.seek(*finalPosition_);
  } catch (const SystemError&) {
    // Seeking worked when the file was opened, and the bytes that were read do not depend on it.
  }
}

Bytes FileReader::read(MutableBytes buffer) {
  lastPiece_ = offset_ == end_;
  if (lastPiece_) return {};
  return stream_ ? readInOrder(buffer) : readByPosition(buffer);
}

Bytes FileReader::readByPosition(MutableBytes buffer) {
  const MutableBytes wanted = clipped(buffer);
  const size_t count = file_.readAt(wanted, offset_);
  lastPiece_ = count < wanted.size;
  const bool partial = start_ != 0 || wanted.size < buffer.size;
  if (count != 0 || offset_ != start_ || !partial || status_.size != 0 || start_ >= buffer.size)
    return {buffer.data, count};
  // Many files in /proc/sys give nothing unless they are read whole, from their first byte.
  Bytes whole(buffer.data, file_.readAt(buffer, 0));
  lastPiece_ = whole.size < buffer.size;
  whole.take(static_cast<size_t>(start_));
  return whole.take(wanted.size);
}

Bytes FileReader::readInOrder(MutableBytes buffer) {
  const std::optional<size_t> count = file_.readSome(clipped(buffer));
  if (!count) return {};
  lastPiece_ = *count == 0;
  Bytes piece(buffer.data, *count);
  if (offset_ < start_)
    offset_ += piece.take(static_cast<size_t>(std::min<uint64_t>(start_ - offset_, *count))).size;
  return piece;
}

MutableBytes FileReader::clipped(MutableBytes buffer) const {
  return buffer.take(static_cast<size_t>(std::min<uint64_t>(buffer.size, end_ - offset_)));
}

void FileReader::commit(size_t size) {
  offset_ += size;
  if (lastPiece_ || offset_ == end_) return finish();
  // A file that grows as fast as it is read would never end.
  if (status_.kind == FileKind::kRegular && offset_ > status_.size) checkSize(file_.status());
}

void FileReader::rewind() {
  forecast_ = offset_ - start_;
  offset_ = start_;
  rewound_ = true;
  lastPiece_ = ended_ = false;
}

uint64_t FileReader::peekableSize() const {
  return peekable_ && !ended_ ? std::max(offset_, start_ + *forecast_) - offset_ : 0;
}

Bytes FileReader::peek(MutableBytes buffer, uint64_t distance) {
  try {
    if (file_.readAt(buffer, offset_ + distance) == buffer.size) return buffer;
  } catch (...) {
    peekable_ = false;
    throw;
  }
  peekable_ = false;
  return {};
}

void FileReader::finish() {
  if (status_.kind != FileKind::kStream) {
    const FileStatus now = file_.status();
    checkSize(now);
    // Other bytes than the size promised are normal for /proc, but not for a file being rewritten.
    const bool asPromised = std::max(offset_, start_) == std::clamp(status_.size, start_, end_);
    if (status_.kind == FileKind::kRegular && !asPromised && now.modified != status_.modified)
      failChanged("was modified while it was read");
  }
  if (rewound_ && offset_ - start_ != *forecast_) {
    failChanged("changed between two readings: it gave " + std::to_string(*forecast_) +
                " bytes, and then " + std::to_string(offset_ - start_));
  }
  if (advancesPosition_ && !stream_) finalPosition_ = offset_;
  ended_ = true;
}

void FileReader::checkSize(const FileStatus& now) const {
  if (now.size == status_.size || kernelCorrectedSize(now)) return;
  failChanged("changed size while it was read: it had " + std::to_string(status_.size) +
              " bytes, and now has " + std::to_string(now.size));
}

// When a FUSE file ends before its reported size, Linux reports the true size for a while, and
// then the false one again. The file itself is untouched, and ends at the smaller of the two.
bool FileReader::kernelCorrectedSize(const FileStatus& now) const {
  const uint64_t smaller = std::min(now.size, status_.size);
  if (now.modified != status_.modified || file_.fileSystem() != FileSystem::kFuse) return false;
  if (stream_) return lastPiece_ && offset_ == smaller;
  uint8_t beyond[1];
  return (offset_ <= smaller || offset_ == start_) && file_.readSomeAt(beyond, smaller) == 0;
}

}  // namespace meowh::io
