// What listing a folder needs of the system. folder_posix.cpp and folder_windows.cpp implement it.
#pragma once

#include "io/files/file.h"

namespace meowh::io {

enum class EntryKind { kFile, kFolder, kLink, kOther };

struct FolderEntry {
  // It ends in a slash if the entry is a folder, or a link that may prove to be one.
  std::string name;
  EntryKind kind = EntryKind::kOther;
  // Only a hint, and zero where it is not known.
  uint64_t size = 0;
};

// An open folder. Paths and failures are as those of File.
class Folder {
 public:
  explicit Folder(const std::string& path);
  Folder(const Folder&) = delete;
  ~Folder();

  // The entries in any order, with "." and ".." as kOther. Empty at the end.
  // A file's size may cost a system call.
  std::optional<FolderEntry> next(bool wantsSize);

  // What a link leads to in the end, without a name.
  static FolderEntry follow(const std::string& link);

 private:
  struct Handle;
  const std::unique_ptr<Handle> handle_;
};

}  // namespace meowh::io
