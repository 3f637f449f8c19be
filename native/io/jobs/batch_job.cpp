#include "io/jobs/batch_job.h"

#include "core/many_messages.h"

namespace meowh::io {
namespace {

// Enough files to keep the lanes full for most of a group's time.
constexpr size_t kGroupSize = 128;
// From the page cache, a whole group is read in less. A group of slow files must end sooner.
constexpr auto kMaxReadingTime = std::chrono::milliseconds(2);

}  // namespace

BatchJob::BatchJob(std::vector<std::string> paths, std::vector<Hasher> hashers, bool wereRegular,
                   std::optional<CacheUser> cache)
    : paths_(std::move(paths)),
      hashers_(std::move(hashers)),
      reader_(wereRegular, cache.has_value()),
      cache_(std::move(cache)) {
  uint64_t sizeForEach = sizeof(double);
  for (const Hasher& hasher : hashers_) {
    hasher.prototype(paths_.size());
    sizeForEach += hasher.parameters().size;
  }
  if (paths_.size() > 1 && sizeForEach * paths_.size() > kMaxOutputSize) {
    fail(ErrorKind::kRangeError, "ERR_MEOWH_INVALID_SIZE",
         "The digests of one batch must fit in " + std::to_string(kMaxOutputSize) + " bytes");
  }
  for (const Hasher& hasher : hashers_)
    output_.digests.emplace_back(hasher.parameters().size * paths_.size());
}

Next BatchJob::advance(const Turn& turn) {
  auto& sizes = output_.sizes;
  Group group{{}, {}, turn.scratch()};
  const Clock::time_point end = Clock::now() + kMaxReadingTime;
  while (sizes.size() < paths_.size() && group.files.size() < kGroupSize &&
         group.room.size > SmallFileReader::kMaxSize && Clock::now() < end) {
    sizes.push_back(turn.mayWait([&] { return take(sizes.size(), group); }));
  }
  if (!group.files.empty()) hash(group);
  return sizes.size() == paths_.size() ? succeed(turn, std::move(output_)) : Next::kAnotherTurn;
}

void BatchJob::release() noexcept {
  hashers_.clear();
  cache_.reset();
}

std::optional<uint64_t> BatchJob::take(size_t index, Group& group) {
  if (cache_ && expectsHit_ && File::kPeekTellsInode) {
    const std::optional<FileStatus> status = File::peek(paths_[index]);
    if (status && recall(*status, index)) return status->size;
  }
  const auto opened = reader_.open(paths_[index]);
  if (!opened) return std::nullopt;
  const auto& [file, status] = *opened;
  if (cache_ && recall(status, index)) return status.size;
  for (const Hasher& hasher : hashers_) {
    if (!allowsLength(hasher.parameters(), status.size)) return std::nullopt;
  }
  const std::optional<Bytes> content = reader_.read(*opened, group.room);
  if (!content) return std::nullopt;
  const bool isSettled = cache_ && cache_->isSettled(file, status);
  group.files.emplace_back(index, isSettled ? std::optional(status) : std::nullopt);
  group.contents.push_back(*content);
  group.room.take((content->size + 63) / 64 * 64);
  return status.size;
}

bool BatchJob::recall(const FileStatus& status, size_t index) {
  return expectsHit_ = cache_->recall(status, output_.digests, index, paths_.size());
}

void BatchJob::hash(const Group& group) {
  for (size_t i = 0; i < hashers_.size(); ++i) {
    const size_t size = hashers_[i].parameters().size;
    SecretBytes digests(size * group.files.size());
    digestMany(hashers_[i], group.contents, digests);
    Bytes rest = digests;
    for (const auto& [index, settled] : group.files)
      copyBytes(output_.digests[i].data() + index * size, rest.take(size));
  }
  if (!cache_) return;
  for (const auto& [index, settled] : group.files)
    cache_->remember(settled, output_.digests, index, paths_.size());
}

}  // namespace meowh::io
