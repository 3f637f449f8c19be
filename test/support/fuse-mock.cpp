// A file system of files that misbehave as their names say: HOLDS-REPORTS-TRAITS. Byte i of each is
// i % 251. The traits are any of these words:
//   cached    goes through the page cache, rather than using direct_io
//   noseek    can only be read in order
//   short     gives at most 4096 bytes to a read
//   grows     gains 1000 bytes when first read, while its time stays the same
//   shrinks   loses 1000 bytes in the same way, but gets a new time
//   touched   gets a new time when first read
//   fickle    holds one byte more each time that its start is read
//   rewritten has all its bytes moved on by one each time that its start is read
//   coarse    has the time at which the last hour began, rather than one that is constant
//   hangs     keeps each read waiting for as long as the file $GATE exists
//   slow      takes 4 ms over each read
//   lost      hangs already when it is looked up
//   errno=N   fails every read with that error
// A name that starts with "folder" is a folder. It lists two files, and may hang or fail over that.
#define FUSE_USE_VERSION 31
#include <fuse.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <map>
#include <mutex>
#include <string>

namespace {

// How often each file's first byte has been read.
std::map<std::string, long> readings;
std::mutex readingsMutex;

void waitIf(const char* path, const char* trait) {
  while (std::strstr(path, trait) && access(std::getenv("GATE"), F_OK) == 0) usleep(50000);
}

struct Mock {
  long holds = 0, reports = 0, time = 1000000, shift = 0;
  const char* path;
  bool exists;

  explicit Mock(const char* name) : path(name) {
    exists = std::sscanf(std::strrchr(path, '/'), "/%ld-%ld", &holds, &reports) == 2;
    if (has("coarse")) time = (std::time(nullptr) / 3600 - 1) * 3600;
    const std::lock_guard lock(readingsMutex);
    if (readings[path] == 0) return;
    if (has("rewritten")) shift = readings[path];
    const long change = has("grows") ? 1000 : has("shrinks") ? -1000 : 0;
    holds += change + (has("fickle") ? readings[path] : 0);
    reports += change;
    if (has("shrinks") || has("touched")) ++time;
  }

  bool has(const char* trait) const { return std::strstr(path, trait) != nullptr; }
};

int describe(const char* path, struct stat* info, fuse_file_info*) {
  waitIf(path, "lost");
  const Mock mock(path);
  const bool folder =
      std::strcmp(path, "/") == 0 || std::strncmp(std::strrchr(path, '/'), "/folder", 7) == 0;
  info->st_mode = folder ? S_IFDIR | 0555 : S_IFREG | 0444;
  info->st_nlink = 1;
  info->st_size = mock.reports;
  info->st_mtime = info->st_ctime = mock.time;
  return folder || mock.exists ? 0 : -ENOENT;
}

// It gives no kinds, as some file systems do not.
int list(const char* path, void* listing, fuse_fill_dir_t add, off_t, fuse_file_info*,
         fuse_readdir_flags) {
  if (const char* failure = std::strstr(path, "errno=")) return -std::atoi(failure + 6);
  waitIf(path, "hangs");
  for (const char* name : {"7-7", "5-5"}) add(listing, name, nullptr, 0, {});
  return 0;
}

int openFile(const char* path, fuse_file_info* file) {
  file->direct_io = !Mock(path).has("cached");
  file->nonseekable = Mock(path).has("noseek");
  return 0;
}

int readFile(const char* path, char* buffer, size_t size, off_t offset, fuse_file_info*) {
  if (const char* failure = std::strstr(path, "errno=")) return -std::atoi(failure + 6);
  waitIf(path, "hangs");
  if (std::strstr(path, "slow")) usleep(4000);
  if (offset == 0) {
    const std::lock_guard lock(readingsMutex);
    ++readings[path];
  }
  const Mock mock(path);
  const long limit = mock.has("short") ? std::min<long>(size, 4096) : size;
  const long count = std::clamp<long>(mock.holds - offset, 0, limit);
  for (long i = 0; i < count; ++i) buffer[i] = static_cast<char>((offset + i + mock.shift) % 251);
  return static_cast<int>(count);
}

}  // namespace

int main(int count, char** arguments) {
  fuse_operations operations = {};
  operations.getattr = describe;
  operations.readdir = list;
  operations.open = openFile;
  operations.read = readFile;
  operations.init = [](fuse_conn_info*, fuse_config* config) -> void* {
    config->attr_timeout = std::atof(std::getenv("ATTRIBUTE_SECONDS"));
    return nullptr;
  };
  return fuse_main(count, arguments, &operations, nullptr);
}
