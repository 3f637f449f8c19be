#pragma once

#include "io/jobs/digest_cache.h"
#include "io/jobs/job.h"

namespace meowh::io {

// One job's use of a cache. It decides which files may be remembered.
class CacheUser {
 public:
  // There is a recipe for each of the job's hashers. With none, every file counts as a miss.
  CacheUser(std::shared_ptr<DigestCache> cache, std::vector<DigestCache::Recipe> recipes);

  // If the cache has all of the file's digests, writes them as those of message `index` of `count`.
  bool recall(const FileStatus& status, Digests& digests, size_t index, size_t count);
  // Whether any change after `status` was taken would give the open file another status.
  bool isSettled(const File& file, const FileStatus& status);
  // Follows the reading of a file. `settled` is its status from before, if that was settled.
  void remember(const std::optional<FileStatus>& settled, const Digests& digests, size_t index,
                size_t count);

 private:
  std::shared_ptr<DigestCache> cache_;
  std::vector<DigestCache::Recipe> recipes_;
  // No change from the job's making on can get a time before this one.
  uint64_t settledBefore_;
  std::optional<uint64_t> lastDevice_;
  bool lastDeviceShowsChanges_ = false;
};

}  // namespace meowh::io
