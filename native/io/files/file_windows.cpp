#ifdef _WIN32
#include <windows.h>
// This one needs the types of windows.h.
#include <winioctl.h>

#include <atomic>

#include "io/files/file.h"

namespace meowh::io {
namespace {

constexpr DWORD kShareAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

// The names that Node gives to the same errors.
const char* errorName(DWORD number) {
  switch (number) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_NAME:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_PATHNAME:
    case ERROR_DIRECTORY:
      return "ENOENT";
    case ERROR_ACCESS_DENIED:
      return "EPERM";
    case ERROR_CANT_ACCESS_FILE:
      return "EACCES";
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_PIPE_BUSY:
      return "EBUSY";
    case ERROR_TOO_MANY_OPEN_FILES:
      return "EMFILE";
    case ERROR_INVALID_HANDLE:
      return "EBADF";
    case ERROR_FILENAME_EXCED_RANGE:
      return "ENAMETOOLONG";
    case ERROR_CANT_RESOLVE_FILENAME:
      return "ELOOP";
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
      return "ENOSPC";
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
      return "ENOMEM";
    case ERROR_CRC:
    case ERROR_IO_DEVICE:
      return "EIO";
    case ERROR_NO_UNICODE_TRANSLATION:
      return "EILSEQ";
    case ERROR_INVALID_PARAMETER:
      return "EINVAL";
    default:
      return "UNKNOWN";
  }
}

[[noreturn]] void failWithLastError(const char* syscall) {
  throw SystemError{errorName(GetLastError()), syscall};
}

HANDLE toHandle(intptr_t handle) { return reinterpret_cast<HANDLE>(handle); }

uint64_t join(DWORD high, DWORD low) { return uint64_t{high} << 32 | low; }

// Node lets an unpaired surrogate into a name as three bytes, which Windows' own decoder refuses.
std::wstring widen(const std::string& path) {
  std::wstring wide;
  for (size_t i = 0; i < path.size();) {
    const auto lead = static_cast<uint8_t>(path[i++]);
    const int following = lead < 0x80 ? 0 : lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    uint32_t point = following == 0 ? lead : lead & (0x3Fu >> following);
    bool valid = lead < 0x80 || (lead >= 0xC2 && lead <= 0xF4);
    for (int count = 0; valid && count < following; ++count, ++i) {
      valid = i < path.size() && (path[i] & 0xC0) == 0x80;
      if (valid) point = point << 6 | (path[i] & 0x3Fu);
    }
    if (!valid || (following != 0 && point < 0x80)) throw SystemError{"EILSEQ", "open"};
    if (point >= 0x10000) wide += static_cast<wchar_t>(0xD7C0 + (point >> 10));
    wide += static_cast<wchar_t>(point >= 0x10000 ? 0xDC00 + (point & 0x3FF) : point);
  }
  return wide;
}

template <class Information>
FileStatus toStatus(const Information& info) {
  return {
      info.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? FileKind::kDirectory : FileKind::kRegular,
      join(info.nFileSizeHigh, info.nFileSizeLow),
      join(info.ftLastWriteTime.dwHighDateTime, info.ftLastWriteTime.dwLowDateTime)};
}

size_t readOnce(HANDLE handle, MutableBytes buffer, OVERLAPPED* at) {
  DWORD count = 0;
  if (ReadFile(handle, buffer.data, static_cast<DWORD>(buffer.size), &count, at)) return count;
  const DWORD error = GetLastError();
  if (error == ERROR_HANDLE_EOF || error == ERROR_BROKEN_PIPE || error == ERROR_MORE_DATA)
    return count;
  failWithLastError("read");
}

// Descriptors belong to the C runtime inside the executable, not to the one in this addon.
HANDLE handleOfDescriptor(int descriptor) {
  const FARPROC lookUp = GetProcAddress(GetModuleHandleW(nullptr), "uv_get_osfhandle");
  if (lookUp != nullptr) {
    return reinterpret_cast<HANDLE (*)(int)>(reinterpret_cast<void (*)()>(lookUp))(descriptor);
  }
  if (descriptor == 0) return GetStdHandle(STD_INPUT_HANDLE);
  throw SystemError{"ENOTSUP", "read"};
}

}  // namespace

File::~File() {
  if (isOpen()) CloseHandle(toHandle(handle_));
}

File File::open(const std::string& path) {
  // Backup semantics let a directory open, so that the error can say what it is.
  const std::wstring name = widen(path);
  File file(reinterpret_cast<intptr_t>(
      CreateFileW(name.c_str(), GENERIC_READ, kShareAll, nullptr, OPEN_EXISTING,
                  FILE_FLAG_BACKUP_SEMANTICS | FILE_FLAG_SEQUENTIAL_SCAN, nullptr)));
  if (!file.isOpen()) failWithLastError("open");
  return file;
}

File File::duplicate(int descriptor) {
  const HANDLE original = handleOfDescriptor(descriptor);
  // This value would also pass for the current process.
  if (original == INVALID_HANDLE_VALUE) throw SystemError{"EBADF", "read"};
  HANDLE copy;
  if (!DuplicateHandle(GetCurrentProcess(), original, GetCurrentProcess(), &copy, 0, FALSE,
                       DUPLICATE_SAME_ACCESS)) {
    failWithLastError("read");
  }
  return File(reinterpret_cast<intptr_t>(copy));
}

File File::temporary(const std::string& directory) {
  static std::atomic<uint32_t> serial{0};
  for (;;) {
    const std::wstring name = widen(directory + "\\meowh-" + std::to_string(GetCurrentProcessId()) +
                                    "-" + std::to_string(serial++));
    File file(reinterpret_cast<intptr_t>(
        CreateFileW(name.c_str(), GENERIC_READ | GENERIC_WRITE, 0, nullptr, CREATE_NEW,
                    FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE, nullptr)));
    if (file.isOpen()) return file;
    if (GetLastError() != ERROR_FILE_EXISTS) failWithLastError("mkstemp");
  }
}

std::optional<FileStatus> File::peek(const std::string& path) {
  // Even asking for a named pipe's attributes connects to it.
  if (path.rfind("\\\\.\\", 0) == 0 || path.rfind("\\\\?\\pipe\\", 0) == 0) return std::nullopt;
  WIN32_FILE_ATTRIBUTE_DATA info;
  if (!GetFileAttributesExW(widen(path).c_str(), GetFileExInfoStandard, &info)) return std::nullopt;
  return toStatus(info);
}

FileStatus File::status() const {
  if (GetFileType(toHandle(handle_)) != FILE_TYPE_DISK) return {};
  BY_HANDLE_FILE_INFORMATION info;
  // A raw volume has no such information.
  if (GetFileInformationByHandle(toHandle(handle_), &info)) return toStatus(info);
  GET_LENGTH_INFORMATION volume;
  DWORD written = 0;
  const BOOL known = DeviceIoControl(toHandle(handle_), IOCTL_DISK_GET_LENGTH_INFO, nullptr, 0,
                                     &volume, sizeof volume, &written, nullptr);
  return {FileKind::kBlockDevice, known ? static_cast<uint64_t>(volume.Length.QuadPart) : 0};
}

FileSystem File::fileSystem() const { return FileSystem::kOther; }

// Whatever Windows calls a disk file is read by position, so none needs to be reopened.
bool File::canSeek() const { return true; }

void File::reopen() { throw SystemError{"ESPIPE", "read"}; }

uint64_t File::position() const {
  LARGE_INTEGER position;
  if (!SetFilePointerEx(toHandle(handle_), LARGE_INTEGER{}, &position, FILE_CURRENT))
    failWithLastError("lseek");
  return static_cast<uint64_t>(position.QuadPart);
}

void File::seek(uint64_t position) {
  LARGE_INTEGER target;
  target.QuadPart = static_cast<LONGLONG>(position);
  if (!SetFilePointerEx(toHandle(handle_), target, nullptr, FILE_BEGIN)) failWithLastError("lseek");
}

size_t File::readSomeAt(MutableBytes buffer, uint64_t offset) const {
  OVERLAPPED at{};
  at.Offset = static_cast<DWORD>(offset);
  at.OffsetHigh = static_cast<DWORD>(offset >> 32);
  return readOnce(toHandle(handle_), buffer, &at);
}

std::optional<size_t> File::readSome(MutableBytes buffer) {
  const HANDLE handle = toHandle(handle_);
  if (GetFileType(handle) != FILE_TYPE_PIPE) return readOnce(handle, buffer, nullptr);
  // A pipe cannot be waited for. Yield to its writer first, as even Sleep(1) can take 15 ms.
  for (int attempt = 0; attempt < 200; ++attempt) {
    DWORD available = 0;
    if (!PeekNamedPipe(handle, nullptr, 0, nullptr, &available, nullptr) || available != 0) {
      return readOnce(handle, buffer, nullptr);
    }
    SwitchToThread();
  }
  Sleep(kStreamWaitMilliseconds);
  return std::nullopt;
}

void File::append(Bytes bytes) {
  while (!bytes.empty()) {
    DWORD count = 0;
    if (!WriteFile(toHandle(handle_), bytes.data, static_cast<DWORD>(bytes.size), &count,
                   nullptr)) {
      failWithLastError("write");
    }
    bytes.take(count);
  }
}

}  // namespace meowh::io
#endif
