#pragma once

#include <list>
#include <mutex>

#include "io/files/file_reader.h"
#include "io/jobs/digester.h"

namespace meowh::io {

// Hashes whole parts of a file that can be peeked at. Each thread takes a group of neighbouring
// parts, and reads a piece of each into the lanes.
class PartLanes {
 public:
  // `digests` must have room for all the whole parts that the reader can peek at.
  PartLanes(FileReader& reader, uint64_t partSize, const std::vector<Hasher>& hashers,
            Digests& digests, size_t threads);

  // Works for about a turn, and adds what it reads to `progress`.
  void advance(const Turn& turn, const std::atomic<bool>& cancelled,
               std::atomic<uint64_t>& progress);
  bool finished() const { return next_ == count_ && resting_.empty(); }
  size_t count() const { return count_; }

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
  // Returns the bytes that it hashed, which are none if the file ended too soon or proved slow.
  uint64_t hashPieces(Group& group, const Turn& turn);

  FileReader& reader_;
  const uint64_t partSize_;
  const size_t count_;
  const std::vector<Hasher>& hashers_;
  Digests& digests_;
  size_t threads_, groupSize_ = 1;

  std::mutex mutex_;
  // The first part that no group has taken.
  size_t next_ = 0;
  // Groups in the middle of their parts, and finished ones whose digesters can serve again.
  Groups resting_, spare_;
};

}  // namespace meowh::io
