// The few file operations that hashing needs. file_posix.cpp and file_windows.cpp implement them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "core/bytes.h"

namespace meowh::io {

// Becomes an error like those of node:fs.
struct SystemError {
  const char* code;
  const char* syscall;
};

enum class FileKind {
  kRegular,
  kDirectory,
  // Read by position, but of unknown size.
  kBlockDevice,
  // Pipes, sockets and character devices: read in order, and may keep a reader waiting.
  kStream,
};

struct FileStatus {
  FileKind kind = FileKind::kStream;
  uint64_t size = 0;
  // Only for comparing with another status of the same file.
  uint64_t modified = 0;
};

// Paths are bytes: as the file system has them, or UTF-8 on Windows. Failures throw SystemError.
class File {
 public:
  File() = default;
  File(File&& other) noexcept : handle_(std::exchange(other.handle_, kClosed)) {}
  File& operator=(File other) noexcept {
    std::swap(handle_, other.handle_);
    return *this;
  }
  ~File();

  // Never waits, not even for the writer of a FIFO.
  static File open(const std::string& path);
  // A private copy of one of Node's descriptors, so that its owner may close it at any time.
  static File duplicate(int descriptor);
  // Only this user can read it, and the system removes it when it closes, even after a crash.
  static File temporary(const std::string& directory);
  // Looks without opening, which a FIFO's writer would notice. Empty on any failure.
  static std::optional<FileStatus> peek(const std::string& path);

  bool isOpen() const { return handle_ != kClosed; }
  FileStatus status() const;
  uint64_t position() const;
  void seek(uint64_t position);

  // One read, which may be short. Zero means the end.
  size_t readSomeAt(MutableBytes buffer, uint64_t offset) const;
  // The same for a stream. Empty if nothing came within a few milliseconds.
  std::optional<size_t> readSome(MutableBytes buffer);
  void append(Bytes bytes);

  // Fills `buffer` unless the file ends first.
  size_t readAt(MutableBytes buffer, uint64_t offset) const {
    size_t total = 0;
    while (total < buffer.size) {
      const size_t count = readSomeAt({buffer.data + total, buffer.size - total}, offset + total);
      if (count == 0) break;
      total += count;
    }
    return total;
  }

 private:
  static constexpr intptr_t kClosed = -1;
  static constexpr int kStreamWaitMilliseconds = 10;

  explicit File(intptr_t handle) : handle_(handle) {}

  intptr_t handle_ = kClosed;
};

}  // namespace meowh::io
