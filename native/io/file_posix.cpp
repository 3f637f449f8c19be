#ifndef _WIN32
#include <fcntl.h>
#include <poll.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

#include "io/file.h"

namespace meowh::io {
namespace {

static_assert(sizeof(off_t) == 8, "build with _FILE_OFFSET_BITS=64");

const char* errorName(int number) {
#define MEOWH_NAMED(code) \
  { code, #code }
  static constexpr struct {
    int number;
    const char* name;
  } kNames[] = {
      MEOWH_NAMED(EACCES),  MEOWH_NAMED(EAGAIN),       MEOWH_NAMED(EBADF),
      MEOWH_NAMED(EBUSY),   MEOWH_NAMED(ECONNRESET),   MEOWH_NAMED(EDQUOT),
      MEOWH_NAMED(EFBIG),   MEOWH_NAMED(EILSEQ),       MEOWH_NAMED(EINVAL),
      MEOWH_NAMED(EIO),     MEOWH_NAMED(EISDIR),       MEOWH_NAMED(ELOOP),
      MEOWH_NAMED(EMFILE),  MEOWH_NAMED(ENAMETOOLONG), MEOWH_NAMED(ENFILE),
      MEOWH_NAMED(ENODEV),  MEOWH_NAMED(ENOENT),       MEOWH_NAMED(ENOMEM),
      MEOWH_NAMED(ENOSPC),  MEOWH_NAMED(ENOTCONN),     MEOWH_NAMED(ENOTDIR),
      MEOWH_NAMED(ENOTSUP), MEOWH_NAMED(ENXIO),        MEOWH_NAMED(EOVERFLOW),
      MEOWH_NAMED(EPERM),   MEOWH_NAMED(EROFS),        MEOWH_NAMED(ESPIPE),
      MEOWH_NAMED(ESRCH),   MEOWH_NAMED(ESTALE),       MEOWH_NAMED(ETIMEDOUT),
  };
#undef MEOWH_NAMED
  for (const auto& entry : kNames) {
    if (entry.number == number) return entry.name;
  }
  return "UNKNOWN";
}

template <class Call>
auto uninterrupted(Call call) {
  auto result = call();
  while (result < 0 && errno == EINTR) result = call();
  return result;
}

template <class Call>
auto checked(const char* syscall, Call call) {
  const auto result = uninterrupted(call);
  if (result < 0) throw SystemError{errorName(errno), syscall};
  return result;
}

FileStatus toStatus(const struct stat& info) {
#ifdef __APPLE__
  const timespec& modified = info.st_mtimespec;
#else
  const timespec& modified = info.st_mtim;
#endif
  const FileKind kind = S_ISREG(info.st_mode)   ? FileKind::kRegular
                        : S_ISDIR(info.st_mode) ? FileKind::kDirectory
                        : S_ISBLK(info.st_mode) ? FileKind::kBlockDevice
                                                : FileKind::kStream;
  return {kind, static_cast<uint64_t>(info.st_size),
          static_cast<uint64_t>(modified.tv_sec) * 1000000000 +
              static_cast<uint64_t>(modified.tv_nsec)};
}

// A FIFO that has had no writer yet reads as ended, but does not count as readable.
bool becomesReadable(int descriptor, int milliseconds) {
#ifdef __APPLE__
  // There, poll() supports no devices and misses the end of a FIFO.
  if (descriptor < FD_SETSIZE) {
    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(descriptor, &readable);
    timeval timeout{0, 1000 * milliseconds};
    return checked("select", [&] {
             return select(descriptor + 1, &readable, nullptr, nullptr, &timeout);
           }) > 0;
  }
#endif
  pollfd request{descriptor, POLLIN, 0};
  return checked("poll", [&] { return poll(&request, 1, milliseconds); }) > 0;
}

}  // namespace

File::~File() {
  if (isOpen()) ::close(static_cast<int>(handle_));
}

File File::open(const std::string& path) {
  constexpr int kFlags = O_RDONLY | O_CLOEXEC | O_NOCTTY;
  return File(checked("open", [&] {
    const int descriptor = ::open(path.c_str(), kFlags | O_NONBLOCK);
    // A file server holds a lease on the file, and the kernel has just asked it to let go.
    return descriptor < 0 && errno == EAGAIN ? ::open(path.c_str(), kFlags) : descriptor;
  }));
}

File File::duplicate(int descriptor) {
  return File(checked("read", [&] { return fcntl(descriptor, F_DUPFD_CLOEXEC, 3); }));
}

File File::temporary(const std::string& directory) {
#ifdef O_TMPFILE
  File unnamed(::open(directory.c_str(), O_TMPFILE | O_RDWR | O_EXCL | O_CLOEXEC, 0600));
  if (unnamed.isOpen()) return unnamed;
#endif
  std::string path;
  File file(checked("mkstemp", [&] {
    path = directory + "/meowh-XXXXXX";
    return mkostemp(path.data(), O_CLOEXEC);
  }));
  checked("unlink", [&] { return unlink(path.c_str()); });
  return file;
}

std::optional<FileStatus> File::peek(const std::string& path) {
  struct stat info;
  if (stat(path.c_str(), &info) != 0) return std::nullopt;
  return toStatus(info);
}

FileStatus File::status() const {
  struct stat info;
  checked("fstat", [&] { return fstat(static_cast<int>(handle_), &info); });
  return toStatus(info);
}

uint64_t File::position() const {
  return static_cast<uint64_t>(
      checked("lseek", [&] { return lseek(static_cast<int>(handle_), 0, SEEK_CUR); }));
}

void File::seek(uint64_t position) {
  checked("lseek",
          [&] { return lseek(static_cast<int>(handle_), static_cast<off_t>(position), SEEK_SET); });
}

size_t File::readSomeAt(MutableBytes buffer, uint64_t offset) const {
  return static_cast<size_t>(checked("read", [&] {
    return pread(static_cast<int>(handle_), buffer.data, buffer.size, static_cast<off_t>(offset));
  }));
}

std::optional<size_t> File::readSome(MutableBytes buffer) {
  const int descriptor = static_cast<int>(handle_);
  if (!becomesReadable(descriptor, kStreamWaitMilliseconds)) {
    // The writing end of a pipe never becomes readable.
    if ((fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_WRONLY) throw SystemError{"EBADF", "read"};
    return std::nullopt;
  }
  const ssize_t count = uninterrupted([&] { return read(descriptor, buffer.data, buffer.size); });
  if (count >= 0) return static_cast<size_t>(count);
  if (errno == EAGAIN) return std::nullopt;
  throw SystemError{errorName(errno), "read"};
}

void File::append(Bytes bytes) {
  while (!bytes.empty()) {
    bytes.take(static_cast<size_t>(checked(
        "write", [&] { return write(static_cast<int>(handle_), bytes.data, bytes.size); })));
  }
}

}  // namespace meowh::io
#endif
