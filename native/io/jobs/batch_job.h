#pragma once

#include <string>

#include "core/hasher.h"
#include "io/files/small_file.h"
#include "io/jobs/cache_user.h"

namespace meowh::io {

// Hashes many small files, in vector lanes where the algorithm has them. It keeps one file open at
// a time. Whatever is large, unusual or unreadable is left out, for a FileJob to handle.
class BatchJob final : public Job {
 public:
  BatchJob(std::vector<std::string> paths, std::vector<Hasher> hashers, bool wereRegular,
           std::optional<CacheUser> cache = {});

 private:
  // Files that have been read, and are hashed together.
  struct Group {
    std::vector<Bytes> contents;
    // For each, its place among the paths, and its status if the cache may remember it.
    std::vector<std::pair<size_t, std::optional<FileStatus>>> files;
    MutableBytes room;
  };

  Next advance(const Turn& turn) override;
  void release() noexcept override;

  // Returns the file's size, unless it is left out. One that the cache lacks joins the group.
  std::optional<uint64_t> take(size_t index, Group& group);
  bool recall(const FileStatus& status, size_t index);
  void hash(const Group& group);

  const std::vector<std::string> paths_;
  std::vector<Hasher> hashers_;
  SmallFileReader reader_;
  std::optional<CacheUser> cache_;
  // Asking by path is the faster way to a hit, and asking the open file is the faster to a miss.
  bool expectsHit_ = true;
  Result output_;
};

}  // namespace meowh::io
