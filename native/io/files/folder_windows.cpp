#ifdef _WIN32
#include "io/files/folder.h"
#include "io/files/windows_calls.h"

namespace meowh::io {

struct Folder::Handle {
  HANDLE search = INVALID_HANDLE_VALUE;
  // The system gives the first entry when it opens the folder.
  WIN32_FIND_DATAW found;
  bool isFirst = true;
};

Folder::Folder(const std::string& path) : handle_(std::make_unique<Handle>()) {
  const std::wstring pattern = widen(path + (!path.empty() && path.back() == '\\' ? "*" : "\\*"));
  handle_->search = FindFirstFileExW(pattern.c_str(), FindExInfoBasic, &handle_->found,
                                     FindExSearchNameMatch, nullptr, FIND_FIRST_EX_LARGE_FETCH);
  if (handle_->search != INVALID_HANDLE_VALUE) return;
  const DWORD error = GetLastError();
  const std::optional<FileStatus> status = File::peek(path);
  if (status && status->kind != FileKind::kDirectory) throw SystemError{"ENOTDIR", "scandir"};
  // The root of an empty volume has not even the entry ".".
  if (!status || error != ERROR_FILE_NOT_FOUND) throw SystemError{errorName(error), "scandir"};
}

Folder::~Folder() {
  if (handle_->search != INVALID_HANDLE_VALUE) FindClose(handle_->search);
}

std::optional<FolderEntry> Folder::next(bool) {
  auto& [search, found, isFirst] = *handle_;
  if (search == INVALID_HANDLE_VALUE) return std::nullopt;
  if (!std::exchange(isFirst, false) && !FindNextFileW(search, &found)) {
    if (GetLastError() == ERROR_NO_MORE_FILES) return std::nullopt;
    failWithLastError("scandir");
  }
  FolderEntry entry{narrow(found.cFileName)};
  const DWORD attributes = found.dwFileAttributes;
  if (entry.name == "." || entry.name == ".." || attributes & FILE_ATTRIBUTE_DEVICE) return entry;
  if (attributes & FILE_ATTRIBUTE_DIRECTORY) entry.name += '/';
  entry.kind = attributes & FILE_ATTRIBUTE_REPARSE_POINT ? EntryKind::kLink
               : attributes & FILE_ATTRIBUTE_DIRECTORY   ? EntryKind::kFolder
                                                         : EntryKind::kFile;
  entry.size = join(found.nFileSizeHigh, found.nFileSizeLow);
  return entry;
}

FolderEntry Folder::follow(const std::string& link) {
  const HANDLE target = CreateFileW(widen(link).c_str(), FILE_READ_ATTRIBUTES, kShareAll, nullptr,
                                    OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
  if (target == INVALID_HANDLE_VALUE) failWithLastError("stat");
  BY_HANDLE_FILE_INFORMATION info;
  const DWORD error = GetFileInformationByHandle(target, &info) ? NO_ERROR : GetLastError();
  CloseHandle(target);
  if (error != NO_ERROR) throw SystemError{errorName(error), "stat"};
  const bool isFolder = info.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY;
  return {"", isFolder ? EntryKind::kFolder : EntryKind::kFile,
          join(info.nFileSizeHigh, info.nFileSizeLow)};
}

}  // namespace meowh::io
#endif
