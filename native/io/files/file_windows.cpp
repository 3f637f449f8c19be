#ifdef _WIN32
#include <atomic>

#include "io/files/windows_calls.h"

namespace meowh::io {
namespace {

HANDLE toHandle(intptr_t handle) { return reinterpret_cast<HANDLE>(handle); }

// Windows counts tenths of a microsecond since 1601.
uint64_t nanosecondsOf(uint64_t time) { return (time - 116444736000000000) * 100; }

template <class Information>
FileStatus toStatus(const Information& info) {
  return {
      info.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? FileKind::kDirectory : FileKind::kRegular,
      join(info.nFileSizeHigh, info.nFileSizeLow),
      nanosecondsOf(join(info.ftLastWriteTime.dwHighDateTime, info.ftLastWriteTime.dwLowDateTime))};
}

FileStatus toWholeStatus(HANDLE handle, const BY_HANDLE_FILE_INFORMATION& info) {
  FileStatus status = toStatus(info);
  FILE_BASIC_INFO basic;
  if (!GetFileInformationByHandleEx(handle, FileBasicInfo, &basic, sizeof basic)) return status;
  status.changed = nanosecondsOf(static_cast<uint64_t>(basic.ChangeTime.QuadPart));
  status.device = info.dwVolumeSerialNumber;
  status.inode = join(info.nFileIndexHigh, info.nFileIndexLow);
  return status;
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
  if (GetFileInformationByHandle(toHandle(handle_), &info))
    return toWholeStatus(toHandle(handle_), info);
  GET_LENGTH_INFORMATION volume;
  DWORD written = 0;
  const BOOL known = DeviceIoControl(toHandle(handle_), IOCTL_DISK_GET_LENGTH_INFO, nullptr, 0,
                                     &volume, sizeof volume, &written, nullptr);
  return {FileKind::kBlockDevice, known ? static_cast<uint64_t>(volume.Length.QuadPart) : 0};
}

FileSystem File::fileSystem() const { return FileSystem::kOther; }

bool File::showsChanges() const {
  const HANDLE handle = toHandle(handle_);
  // A share may call itself NTFS too. Only a remote file has this information.
  FILE_REMOTE_PROTOCOL_INFO remote;
  if (GetFileInformationByHandleEx(handle, FileRemoteProtocolInfo, &remote, sizeof remote))
    return false;
  wchar_t type[MAX_PATH + 1];
  return GetVolumeInformationByHandleW(handle, nullptr, 0, nullptr, nullptr, nullptr, type,
                                       MAX_PATH + 1) &&
         narrow(type) == "NTFS";
}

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
