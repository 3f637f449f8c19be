#ifndef _WIN32
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

#include "io/files/file.h"
#include "io/files/record_locks.h"

#ifdef __linux__
#include <sys/vfs.h>
#elif defined(__APPLE__)
#include <sys/mount.h>
#endif

namespace meowh::io {
namespace {

static_assert(sizeof(off_t) == 8, "build with _FILE_OFFSET_BITS=64");

// Calls that use a descriptor name its keeper, which is null for most.
using Keeper = std::shared_ptr<DescriptorKeeper>;

template <class Call>
auto uninterrupted(const Keeper& keeper, Call call) {
  decltype(call()) result = 0;
  const auto repeat = [&] {
    do result = call();
    while (result < 0 && errno == EINTR);
  };
  keeper ? keeper->run(repeat) : repeat();
  return result;
}

template <class Call>
auto checked(const char* syscall, const Keeper& keeper, Call call) {
  const auto result = uninterrupted(keeper, call);
  if (result < 0) throw SystemError{nullptr, syscall, errno};
  return result;
}

template <class Call>
auto checked(const char* syscall, Call call) {
  return checked(syscall, nullptr, call);
}

// Zero where the system does not tell. The requests are spelled out, as not every SDK has them.
uint64_t blockDeviceSize([[maybe_unused]] int descriptor) {
#if defined(__linux__)
  uint64_t size = 0;
  // This is BLKGETSIZE64.
  return ioctl(descriptor, _IOR(0x12, 114, size_t), &size) == 0 ? size : 0;
#elif defined(__APPLE__)
  uint32_t blockSize = 0;
  uint64_t blocks = 0;
  // These are DKIOCGETBLOCKSIZE and DKIOCGETBLOCKCOUNT.
  const bool known = ioctl(descriptor, _IOR('d', 24, uint32_t), &blockSize) == 0 &&
                     ioctl(descriptor, _IOR('d', 25, uint64_t), &blocks) == 0;
  return known ? blocks * blockSize : 0;
#else
  return 0;
#endif
}

uint64_t nanosecondsOf(const timespec& time) {
  return static_cast<uint64_t>(time.tv_sec) * 1000000000 + static_cast<uint64_t>(time.tv_nsec);
}

FileStatus toStatus(const struct stat& info) {
#ifdef __APPLE__
  const timespec &modified = info.st_mtimespec, &changed = info.st_ctimespec;
#else
  const timespec &modified = info.st_mtim, &changed = info.st_ctim;
#endif
  const FileKind kind = S_ISREG(info.st_mode)   ? FileKind::kRegular
                        : S_ISDIR(info.st_mode) ? FileKind::kDirectory
                        : S_ISBLK(info.st_mode) ? FileKind::kBlockDevice
                                                : FileKind::kStream;
  return {kind,
          static_cast<uint64_t>(info.st_size),
          nanosecondsOf(modified),
          nanosecondsOf(changed),
          static_cast<uint64_t>(info.st_dev),
          static_cast<uint64_t>(info.st_ino)};
}

#ifdef __linux__
constexpr uint32_t kExt4 = 0xEF53, kXfs = 0x58465342, kBtrfs = 0x9123683E, kTmpfs = 0x01021994,
                   kF2fs = 0xF2F52010, kZfs = 0x2FC12FC1, kFuse = 0x65735546, kOverlay = 0x794C7630;

// Zero on a failure.
uint32_t fileSystemType(const Keeper& keeper, int descriptor) {
  struct statfs info;
  if (uninterrupted(keeper, [&] { return fstatfs(descriptor, &info); }) != 0) return 0;
  return static_cast<uint32_t>(info.f_type);
}

bool isLocal(uint32_t type) {
  return type == kExt4 || type == kXfs || type == kBtrfs || type == kTmpfs || type == kF2fs ||
         type == kZfs;
}
#endif

// A FIFO that has had no writer yet reads as ended, but does not count as readable.
bool becomesReadable(const Keeper& keeper, int descriptor, int milliseconds) {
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
  return checked("poll", keeper, [&] { return poll(&request, 1, milliseconds); }) > 0;
}

}  // namespace

File::~File() {
  if (!isOpen()) return;
  const int descriptor = static_cast<int>(handle_);
  if (keeper_) {
    keeper_->run([descriptor] { ::close(descriptor); });
  } else if (duplicated_) {
    closeDuplicate(descriptor);
  } else {
    ::close(descriptor);
  }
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
  File copy;
  copy.keeper_ = DescriptorKeeper::ifLocked(descriptor);
  copy.handle_ = copy.keeper_
                     ? descriptor
                     : checked("read", [&] { return fcntl(descriptor, F_DUPFD_CLOEXEC, 3); });
  copy.duplicated_ = true;
  return copy;
}

void File::reopen() {
#ifdef __linux__
  const int old = static_cast<int>(handle_);
  const std::string link = "/proc/thread-self/fd/" + std::to_string(old);
  File fresh(uninterrupted(
      keeper_, [&] { return ::open(link.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK); }));
  fresh.duplicated_ = duplicated_;
  fresh.keeper_ = keeper_;
  if (fresh.isOpen()) return swap(fresh);
#endif
  throw SystemError{nullptr, "read", ESPIPE};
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
  const int descriptor = static_cast<int>(handle_);
  checked("fstat", keeper_, [&] {
    const int result = fstat(descriptor, &info);
    if (result == 0 && S_ISBLK(info.st_mode))
      info.st_size = static_cast<off_t>(blockDeviceSize(descriptor));
    return result;
  });
  return toStatus(info);
}

FileSystem File::fileSystem() const {
#ifdef __linux__
  const uint32_t type = fileSystemType(keeper_, static_cast<int>(handle_));
  if (type == kFuse) return FileSystem::kFuse;
  if (isLocal(type)) return FileSystem::kLocal;
#endif
  return FileSystem::kOther;
}

bool File::showsChanges() const {
#if defined(__linux__)
  const uint32_t type = fileSystemType(keeper_, static_cast<int>(handle_));
  return isLocal(type) || type == kOverlay;
#elif defined(__APPLE__)
  struct statfs info;
  if (fstatfs(static_cast<int>(handle_), &info) != 0) return false;
  return std::string(info.f_fstypename) == "apfs";
#else
  return false;
#endif
}

bool File::canSeek() const {
  uint8_t unused;
  return uninterrupted(keeper_, [&] { return pread(static_cast<int>(handle_), &unused, 0, 0); }) ==
             0 ||
         errno != ESPIPE;
}

uint64_t File::position() const {
  return static_cast<uint64_t>(
      checked("lseek", keeper_, [&] { return lseek(static_cast<int>(handle_), 0, SEEK_CUR); }));
}

void File::seek(uint64_t position) {
  checked("lseek", keeper_,
          [&] { return lseek(static_cast<int>(handle_), static_cast<off_t>(position), SEEK_SET); });
}

size_t File::readSomeAt(MutableBytes buffer, uint64_t offset) const {
  return static_cast<size_t>(checked("read", keeper_, [&] {
    return pread(static_cast<int>(handle_), buffer.data, buffer.size, static_cast<off_t>(offset));
  }));
}

std::optional<size_t> File::readSome(MutableBytes buffer) {
  const int descriptor = static_cast<int>(handle_);
  if (!becomesReadable(keeper_, descriptor, kStreamWaitMilliseconds)) {
    // The writing end of a pipe never becomes readable.
    const int flags = checked("read", keeper_, [&] { return fcntl(descriptor, F_GETFL); });
    if ((flags & O_ACCMODE) == O_WRONLY) throw SystemError{"EBADF", "read"};
    return std::nullopt;
  }
  const ssize_t count =
      uninterrupted(keeper_, [&] { return read(descriptor, buffer.data, buffer.size); });
  if (count >= 0) return static_cast<size_t>(count);
  if (errno == EAGAIN) return std::nullopt;
  throw SystemError{nullptr, "read", errno};
}

void File::append(Bytes bytes) {
  while (!bytes.empty()) {
    bytes.take(static_cast<size_t>(checked(
        "write", [&] { return write(static_cast<int>(handle_), bytes.data, bytes.size); })));
  }
}

}  // namespace meowh::io
#endif
