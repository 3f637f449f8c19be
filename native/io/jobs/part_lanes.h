#pragma once

#include <list>
#include <mutex>

#include "io/files/file.h"
#include "io/jobs/part_digests.h"

namespace meowh::io {

// Hashes whole parts of a file that can be read in any order. Each thread takes a group of
// neighbouring parts, and reads a piece of each into the lanes.
class PartLanes {
 public:
  struct Layout {
    uint64_t start, partSize;
    size_t count;
  };

  PartLanes(const File& file, Layout layout, const std::vector<Hasher>& hashers,
            PartDigests& digests, size_t threads);

  // Works for about a turn, and adds what it reads to `progress`.
  void advance(const Turn& turn, const std::atomic<bool>& cancelled,
               std::atomic<uint64_t>& progress);
  bool finished() const { return next_ == layout_.count && resting_.empty(); }
  // The file ended before its last part, so the digests are of no use.
  bool cameShort() const { return cameShort_; }

 private:
  struct Group {
    size_t first = 0, count = 0;
    // The bytes of each part that are hashed.
    uint64_t done = 0;
    std::vector<Digester> digesters;
  };
  using Groups = std::list<Group>;

  bool takeGroup(Groups& taken);
  void start(Group& group) const;
  // Returns the bytes that it hashed.
  uint64_t hashPieces(Group& group, const Turn& turn);

  const File& file_;
  const Layout layout_;
  const std::vector<Hasher>& hashers_;
  PartDigests& digests_;
  size_t threads_, groupSize_ = 1;
  std::atomic<bool> cameShort_{false};

  std::mutex mutex_;
  // The first part that no group has taken.
  size_t next_ = 0;
  // Groups in the middle of their parts, and finished ones whose digesters can serve again.
  Groups resting_, spare_;
};

}  // namespace meowh::io
