#include "io/jobs/digest_cache.h"

#include <algorithm>
#include <utility>

#include "core/words.h"

namespace meowh::io {
namespace {

// The recipe, five numbers and the digest's size.
constexpr size_t kHeadSize = sizeof(DigestCache::Recipe) + 5 * sizeof(uint64_t) + sizeof(uint16_t);

template <class Word>
Word takeWord(Bytes& bytes) {
  return loadWord<Word>(bytes.take(sizeof(Word)).data);
}

template <class Word>
void putWord(MutableBytes& room, Word word) {
  storeWord(room.take(sizeof word).data, word);
}

}  // namespace

bool DigestCache::find(const Recipe& recipe, const FileStatus& status, MutableBytes digest) {
  const std::lock_guard lock(mutex_);
  const Index index = linkTo({recipe, status.device, status.inode});
  if (index == kNone) return false;
  const Entry& entry = entries_[index];
  const Version version{status.size, status.modified, status.changed};
  if (entry.version != version || entry.digest.size() != digest.size) return false;
  copyBytes(digest.data, entry.digest);
  leaveOrder(index);
  becomeNewest(index);
  return true;
}

void DigestCache::add(const Recipe& recipe, const FileStatus& status, Bytes digest) {
  if (digest.size > kMaxDigestSize) return;
  const std::lock_guard lock(mutex_);
  put({recipe, status.device, status.inode}, {status.size, status.modified, status.changed},
      digest);
  ++changes;
}

size_t DigestCache::size() const {
  const std::lock_guard lock(mutex_);
  return entries_.size();
}

size_t DigestCache::load(Bytes bytes) {
  const std::lock_guard lock(mutex_);
  size_t loaded = 0;
  for (Bytes rest = bytes; rest.size >= kHeadSize; loaded = bytes.size - rest.size) {
    Key key;
    Version version;
    copyBytes(key.recipe.data(), rest.take(sizeof key.recipe));
    key.device = takeWord<uint64_t>(rest);
    key.inode = takeWord<uint64_t>(rest);
    for (uint64_t& number : version) number = takeWord<uint64_t>(rest);
    const size_t size = takeWord<uint16_t>(rest);
    if (size > std::min(rest.size, kMaxDigestSize)) break;
    put(key, version, rest.take(size));
  }
  return loaded;
}

void DigestCache::startSaving() {
  const std::lock_guard lock(mutex_);
  unsaved_.clear();
  unsaved_.reserve(entries_.size());
  for (Index index = newest_; index != kNone; index = entries_[index].older)
    unsaved_.push_back(index);
}

size_t DigestCache::saveMore(MutableBytes room) {
  const std::lock_guard lock(mutex_);
  MutableBytes rest = room;
  for (; !unsaved_.empty(); unsaved_.pop_back()) {
    const Entry& entry = entries_[unsaved_.back()];
    if (rest.size < kHeadSize + entry.digest.size()) break;
    const auto& [recipe, device, inode] = entry.key;
    copyBytes(rest.take(recipe.size()).data, {recipe.data(), recipe.size()});
    putWord(rest, device);
    putWord(rest, inode);
    for (const uint64_t number : entry.version) putWord(rest, number);
    putWord(rest, static_cast<uint16_t>(entry.digest.size()));
    copyBytes(rest.take(entry.digest.size()).data, entry.digest);
  }
  if (unsaved_.empty()) unsaved_.shrink_to_fit();
  return room.size - rest.size;
}

// Files that are made together have inodes in a row, and get buckets in a row, which share lines of
// the CPU's cache. All else is mixed well.
auto DigestCache::bucketOf(const Key& key) -> Index& {
  constexpr uint64_t kOdd = 0x9E3779B97F4A7C15;
  const uint64_t run = loadWord<uint64_t>(key.recipe.data()) + key.device * kOdd + key.inode / 256;
  return buckets_[static_cast<size_t>((run * kOdd >> 32) + key.inode) & (buckets_.size() - 1)];
}

auto DigestCache::linkTo(const Key& key) -> Index& {
  Index* link = &bucketOf(key);
  for (; *link != kNone; link = &entries_[*link].nextInBucket) {
    const Key& other = entries_[*link].key;
    if (other.inode == key.inode && other.device == key.device && other.recipe == key.recipe) break;
  }
  return *link;
}

void DigestCache::put(const Key& key, const Version& version, Bytes digest) {
  // Whatever can run out of memory comes before the first change.
  std::vector<uint8_t> copy(digest.begin(), digest.end());
  Index index = linkTo(key);
  if (index != kNone) {
    leaveOrder(index);
  } else {
    index = makeRoom();
    entries_[index].key = key;
    entries_[index].nextInBucket = std::exchange(bucketOf(key), index);
  }
  entries_[index].version = version;
  entries_[index].digest = std::move(copy);
  becomeNewest(index);
}

// Returns an entry that is in no bucket, and not in the order.
auto DigestCache::makeRoom() -> Index {
  if (entries_.size() < maxEntries_) {
    if (entries_.size() == buckets_.size()) growBuckets();
    entries_.emplace_back();
    return static_cast<Index>(entries_.size() - 1);
  }
  const Index index = oldest_;
  linkTo(entries_[index].key) = entries_[index].nextInBucket;
  leaveOrder(index);
  ++changes;
  return index;
}

void DigestCache::growBuckets() {
  buckets_ = std::vector<Index>(4 * buckets_.size(), kNone);
  Index index = 0;
  for (Entry& entry : entries_) entry.nextInBucket = std::exchange(bucketOf(entry.key), index++);
}

void DigestCache::leaveOrder(Index index) {
  const Entry& entry = entries_[index];
  (entry.older == kNone ? oldest_ : entries_[entry.older].newer) = entry.newer;
  (entry.newer == kNone ? newest_ : entries_[entry.newer].older) = entry.older;
}

void DigestCache::becomeNewest(Index index) {
  entries_[index].older = newest_;
  entries_[index].newer = kNone;
  (newest_ == kNone ? oldest_ : entries_[newest_].newer) = index;
  newest_ = index;
}

}  // namespace meowh::io
