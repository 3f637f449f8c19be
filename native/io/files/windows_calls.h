// Names and errors, as they pass between Windows and Node.
#pragma once

#include <windows.h>
// This one needs the types of windows.h.
#include <winioctl.h>

#include "io/files/file.h"

namespace meowh::io {

inline constexpr DWORD kShareAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

// The names that Node gives to the same errors.
inline const char* errorName(DWORD number) {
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

[[noreturn]] inline void failWithLastError(const char* syscall) {
  throw SystemError{errorName(GetLastError()), syscall};
}

inline uint64_t join(DWORD high, DWORD low) { return uint64_t{high} << 32 | low; }

// Node lets an unpaired surrogate into a name as three bytes, which Windows' own decoder refuses.
inline std::wstring widen(const std::string& path) {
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

inline std::string narrow(const wchar_t* wide) {
  std::string name;
  for (; *wide != 0; ++wide) {
    uint32_t point = *wide;
    if ((point & 0xFC00) == 0xD800 && (wide[1] & 0xFC00) == 0xDC00)
      point = (point - 0xD7C0) << 10 | (*++wide & 0x3FFu);
    int following = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    name += static_cast<char>((following == 0 ? 0 : 0xFF80u >> following) | point >> 6 * following);
    while (following-- > 0) name += static_cast<char>(0x80 | (point >> 6 * following & 0x3F));
  }
  return name;
}

}  // namespace meowh::io
