#include "io/jobs/cache_user.h"

#include <algorithm>

namespace meowh::io {
namespace {

// The coarsest clocks of file systems tick every two seconds, and the kernel's own lags a little.
constexpr auto kLongestTick = std::chrono::milliseconds(2050);

template <class Span, class All>
Span digestAt(All& digests, size_t index, size_t count) {
  const size_t size = digests.size() / count;
  return {digests.data() + index * size, size};
}

uint64_t nanosecondsOf(std::chrono::system_clock::time_point time) {
  const auto count = std::chrono::nanoseconds(time.time_since_epoch()).count();
  return count < 0 ? 0 : static_cast<uint64_t>(count);
}

}  // namespace

CacheUser::CacheUser(std::shared_ptr<DigestCache> cache, std::vector<DigestCache::Recipe> recipes)
    : cache_(std::move(cache)),
      recipes_(std::move(recipes)),
      settledBefore_(nanosecondsOf(std::chrono::system_clock::now() - kLongestTick)) {}

bool CacheUser::recall(const FileStatus& status, Digests& digests, size_t index, size_t count) {
  if (recipes_.empty() || status.kind != FileKind::kRegular) return false;
  for (size_t i = 0; i < recipes_.size(); ++i) {
    if (!cache_->find(recipes_[i], status, digestAt<MutableBytes>(digests[i], index, count)))
      return false;
  }
  ++cache_->hits;
  return true;
}

bool CacheUser::isSettled(const File& file, const FileStatus& status) {
  if (recipes_.empty() || status.kind != FileKind::kRegular || status.inode == 0) return false;
  // A time in whole seconds is most often a constant, which a tool has put into an image.
  if (status.changed % 1000000000 == 0) return false;
  if (std::max(status.modified, status.changed) >= settledBefore_) return false;
  if (std::exchange(lastDevice_, status.device) != status.device)
    lastDeviceShowsChanges_ = file.showsChanges();
  return lastDeviceShowsChanges_;
}

// If the file changed while it was read, it never has this status again, so no look follows.
void CacheUser::remember(const std::optional<FileStatus>& settled, const Digests& digests,
                         size_t index, size_t count) {
  ++cache_->misses;
  for (size_t i = 0; settled && i < recipes_.size(); ++i)
    cache_->add(recipes_[i], *settled, digestAt<Bytes>(digests[i], index, count));
}

}  // namespace meowh::io
