#pragma once

#include <array>
#include <atomic>
#include <deque>
#include <mutex>
#include <vector>

#include "io/files/file.h"

namespace meowh::io {

// The digests of files, under their inodes and times. When it is full, the entry that was used
// longest ago goes. Any thread may call it.
class DigestCache {
 public:
  // Stands for one algorithm with its options.
  using Recipe = std::array<uint8_t, 16>;

  static constexpr size_t kMaxDigestSize = 1024, kMaxEntries = size_t{1} << 30;

  // It must have room for at least one entry.
  explicit DigestCache(size_t maxEntries) : maxEntries_(maxEntries) {}

  // Fills `digest` if an entry has exactly this status.
  bool find(const Recipe& recipe, const FileStatus& status, MutableBytes digest);
  void add(const Recipe& recipe, const FileStatus& status, Bytes digest);

  // Entries are stored as docs/cache.md says, the least recently used first.
  // Adds the whole entries that the bytes start with, and returns how many bytes those take.
  size_t load(Bytes bytes);
  // Lists the entries to be saved. Those that come or go meanwhile may or may not be among them.
  void startSaving();
  // Writes the next entries that fit, and returns their size. Zero means that there are no more.
  size_t saveMore(MutableBytes room);

  size_t size() const;

  // The changes count whatever makes the cache differ from what it has loaded, except the order.
  std::atomic<uint64_t> hits{0}, misses{0}, changes{0};

 private:
  // Standard containers would need a third more memory for their pointers and allocations.
  using Index = uint32_t;
  static constexpr Index kNone = UINT32_MAX;

  struct Key {
    Recipe recipe;
    uint64_t device, inode;
  };
  using Version = std::array<uint64_t, 3>;

  struct Entry {
    Key key;
    Version version;
    std::vector<uint8_t> digest;
    Index older, newer, nextInBucket;
  };

  // These need the mutex.
  Index& bucketOf(const Key& key);
  // The link that leads to the key's entry, or else the kNone at the end of its bucket.
  Index& linkTo(const Key& key);
  void put(const Key& key, const Version& version, Bytes digest);
  Index makeRoom();
  void growBuckets();
  void leaveOrder(Index index);
  void becomeNewest(Index index);

  const size_t maxEntries_;
  mutable std::mutex mutex_;
  std::deque<Entry> entries_;
  std::vector<Index> buckets_ = std::vector<Index>(64, kNone);
  Index oldest_ = kNone, newest_ = kNone;
  // The next to be saved comes last.
  std::vector<Index> unsaved_;
};

}  // namespace meowh::io
