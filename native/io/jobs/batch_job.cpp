#include "io/jobs/batch_job.h"

#include "core/many_messages.h"

namespace meowh::io {
namespace {

// Enough files to keep the lanes full for most of a group's time.
constexpr size_t kGroupSize = 128;
// From the page cache, a whole group is read in less. A group of slow files must end sooner.
constexpr auto kMaxReadingTime = std::chrono::milliseconds(2);

}  // namespace

BatchJob::BatchJob(std::vector<std::string> paths, std::vector<Hasher> hashers, bool wereRegular)
    : paths_(std::move(paths)), hashers_(std::move(hashers)), reader_(wereRegular) {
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
  const size_t first = sizes.size();
  std::vector<Bytes> contents;
  MutableBytes room = turn.scratch();
  const Clock::time_point end = Clock::now() + kMaxReadingTime;
  while (sizes.size() < paths_.size() && contents.size() < kGroupSize &&
         room.size > SmallFileReader::kMaxSize && Clock::now() < end) {
    const std::optional<Bytes> content =
        turn.mayWait([&] { return readWhole(paths_[sizes.size()], room); });
    sizes.push_back(content ? std::optional<uint64_t>(content->size) : std::nullopt);
    contents.push_back(content.value_or(Bytes()));
    room.take((contents.back().size + 63) / 64 * 64);
  }
  for (size_t i = 0; i < hashers_.size(); ++i) {
    const size_t size = hashers_[i].parameters().size;
    digestMany(hashers_[i], contents,
               {output_.digests[i].data() + first * size, contents.size() * size});
  }
  return sizes.size() == paths_.size() ? succeed(turn, std::move(output_)) : Next::kAnotherTurn;
}

std::optional<Bytes> BatchJob::readWhole(const std::string& path, MutableBytes buffer) {
  const std::optional<Bytes> content = reader_.read(path, buffer);
  for (const Hasher& hasher : hashers_) {
    if (content && !allowsLength(hasher.parameters(), content->size)) return std::nullopt;
  }
  return content;
}

}  // namespace meowh::io
