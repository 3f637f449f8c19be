// The few file operations that hashing needs. file_posix.cpp and file_windows.cpp implement them.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "core/bytes.h"

namespace meowh::io {

// Becomes an error like those of node:fs.
struct SystemError {
  // Null where `number` holds an errno, which JavaScript names from Node's own tables.
  const char* code;
  const char* syscall;
  int number = 0;
};

enum class FileKind {
  kRegular,
  kDirectory,
  kBlockDevice,
  // Pipes, sockets and character devices: read in order, and may keep a reader waiting.
  kStream,
};

enum class FileSystem {
  // A read of a regular file is short only at the end.
  kLocal,
  kFuse,
  kOther,
};

class DescriptorKeeper;

struct FileStatus {
  FileKind kind = FileKind::kStream;
  uint64_t size = 0;
  // When its bytes last changed, and when anything about it did, in nanoseconds since 1970. A
  // program can set the first, but only on Windows the second.
  uint64_t modified = 0, changed = 0;
  // Together these tell it from any other file. The inode is zero where it is not known.
  uint64_t device = 0, inode = 0;
};

// Paths are bytes: as the file system has them, or UTF-8 on Windows. Failures throw SystemError.
class File {
 public:
  File() = default;
  File(File&& other) noexcept { swap(other); }
  File& operator=(File other) noexcept {
    swap(other);
    return *this;
  }
  ~File();

  // Never waits, not even for the writer of a FIFO.
  static File open(const std::string& path);
  // A private copy of one of Node's descriptors, so that its owner may close it at any time.
  // On Linux, closing the copy leaves the process's record locks alone.
  static File duplicate(int descriptor);
  // Only this user can read it, and the system removes it when it closes, even after a crash.
  static File temporary(const std::string& directory);
  // Looks without opening, which a FIFO's writer would notice. Empty on any failure.
  static std::optional<FileStatus> peek(const std::string& path);
#ifdef _WIN32
  static constexpr bool kPeekTellsInode = false;
#else
  static constexpr bool kPeekTellsInode = true;
#endif

  bool isOpen() const { return handle_ != kClosed; }
  FileStatus status() const;
  FileSystem fileSystem() const;
  // Whether the file system is of a kind known to have lasting inodes, and to record each change at
  // once and by this machine's clock.
  bool showsChanges() const;
  // False for the regular files that can only be read in order, as some of FUSE are.
  bool canSeek() const;
  // Gives a duplicate a position of its own, at the first byte.
  void reopen();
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

  void swap(File& other) noexcept {
    std::swap(handle_, other.handle_);
    std::swap(duplicated_, other.duplicated_);
    keeper_.swap(other.keeper_);
  }

  intptr_t handle_ = kClosed;
  bool duplicated_ = false;
  // Where there is one, the handle means something only on its thread.
  std::shared_ptr<DescriptorKeeper> keeper_;
};

}  // namespace meowh::io
