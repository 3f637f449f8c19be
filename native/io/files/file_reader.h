#pragma once

#include <atomic>

#include "io/files/file.h"

namespace meowh::io {

struct FileSource {
  // Opened unless `file` is open already.
  std::string path;
  File file;
  // Empty means the descriptor's position, which then advances as it would for any reader.
  std::optional<uint64_t> start = 0;
  // Exclusive.
  uint64_t end = UINT64_MAX;
  // The caller saw a regular file at the path, and anything else might never end.
  bool wasRegular = false;
};

// Reads a range of any kind of file, front to back. The file ends where a read says so: its
// reported size is only a forecast, and a means to notice that the file has changed.
//
// Call read() and commit() in turns until ended(). Failures throw SystemError, or Error for a file
// that changed.
class FileReader {
 public:
  // Opens the file.
  explicit FileReader(FileSource source);
  FileReader(const FileReader&) = delete;
  ~FileReader();

  const File& file() const { return file_; }
  // As it was when the file was opened.
  const FileStatus& status() const { return status_; }
  // The length that the range is likely to have. Only a reader that can rewind() has one.
  std::optional<uint64_t> forecast() const { return forecast_; }
  // A stream can be read only once, and may keep its reader waiting without end.
  bool isStream() const { return stream_; }
  bool ended() const { return ended_; }

  // The next piece, somewhere in `buffer`, which should have 64 KiB or more. It may be empty even
  // before the end.
  Bytes read(MutableBytes buffer);
  // Moves past the piece. It throws if the file has changed, so trust no piece until ended().
  void commit(size_t size);
  // After the end, starts again with the true length as the forecast. This time it must hold.
  void rewind();

  // This many of the next bytes may also be peeked at, by any thread and in any order.
  uint64_t peekableSize() const;
  // Fills `buffer` from `distance` bytes ahead, or returns nothing if the file ends first. After
  // that or a failure, no more can be peeked at, and read() finds out what it means.
  Bytes peek(MutableBytes buffer, uint64_t distance);
  // Moves past bytes that have been peeked at.
  void skip(uint64_t size) { offset_ += size; }

 private:
  Bytes readByPosition(MutableBytes buffer);
  Bytes readInOrder(MutableBytes buffer);
  MutableBytes clipped(MutableBytes buffer) const;
  void finish();
  void checkSize(const FileStatus& now) const;
  bool kernelCorrectedSize(const FileStatus& now) const;

  File file_;
  FileStatus status_;
  const bool advancesPosition_;
  uint64_t start_ = 0, offset_ = 0, end_ = 0;
  std::optional<uint64_t> forecast_;
  std::atomic<bool> peekable_{false};
  bool stream_ = false, rewound_ = false;
  bool lastPiece_ = false, ended_ = false;
  // Where to leave a borrowed descriptor: on Windows, reading by position moves it.
  std::optional<uint64_t> finalPosition_;
};

}  // namespace meowh::io
