#ifndef _WIN32
#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>

#include "io/files/folder.h"

namespace meowh::io {
namespace {

bool examine(int folder, const char* path, int flags, struct stat& info) {
  while (fstatat(folder, path, &info, flags) != 0) {
    if (errno != EINTR) return false;
  }
  return true;
}

EntryKind kindOf(unsigned mode) {
  return S_ISREG(mode)   ? EntryKind::kFile
         : S_ISDIR(mode) ? EntryKind::kFolder
         : S_ISLNK(mode) ? EntryKind::kLink
                         : EntryKind::kOther;
}

}  // namespace

struct Folder::Handle {
  DIR* stream = nullptr;
};

Folder::Folder(const std::string& path) : handle_(std::make_unique<Handle>()) {
  while ((handle_->stream = opendir(path.c_str())) == nullptr) {
    if (errno != EINTR) throw SystemError{nullptr, "scandir", errno};
  }
}

Folder::~Folder() { closedir(handle_->stream); }

std::optional<FolderEntry> Folder::next(bool wantsSize) {
  const dirent* found;
  do {
    errno = 0;
    found = readdir(handle_->stream);
  } while (found == nullptr && errno == EINTR);
  if (found == nullptr && errno != 0) throw SystemError{nullptr, "scandir", errno};
  if (found == nullptr) return std::nullopt;

  FolderEntry entry{found->d_name};
  if (entry.name == "." || entry.name == "..") return entry;
  entry.kind = kindOf(DTTOIF(found->d_type));
  // Some file systems list no kinds. A file that cannot be examined is left to its reader to
  // explain.
  const bool unknown = found->d_type == DT_UNKNOWN;
  if (unknown || (wantsSize && entry.kind == EntryKind::kFile)) {
    struct stat info = {};
    if (!examine(dirfd(handle_->stream), found->d_name, AT_SYMLINK_NOFOLLOW, info) && unknown)
      throw SystemError{nullptr, "scandir", errno};
    if (unknown) entry.kind = kindOf(info.st_mode);
    entry.size = static_cast<uint64_t>(info.st_size);
  }
  if (entry.kind == EntryKind::kFolder) entry.name += '/';
  return entry;
}

FolderEntry Folder::follow(const std::string& link) {
  struct stat info;
  if (!examine(AT_FDCWD, link.c_str(), 0, info)) throw SystemError{nullptr, "stat", errno};
  return {"", kindOf(info.st_mode), static_cast<uint64_t>(info.st_size)};
}

}  // namespace meowh::io
#endif
