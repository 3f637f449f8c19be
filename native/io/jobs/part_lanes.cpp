#include "io/jobs/part_lanes.h"

#include <algorithm>

namespace meowh::io {
namespace {

// Parts without lanes go in groups too if they are small, so that one read serves many.
constexpr size_t kSmallPartsPerGroup = 16;

size_t divideRoundingUp(size_t a, size_t b) { return (a + b - 1) / b; }

}  // namespace

PartLanes::PartLanes(FileReader& reader, uint64_t partSize, const std::vector<Hasher>& hashers,
                     Digests& digests, size_t threads)
    : reader_(reader),
      partSize_(partSize),
      count_(static_cast<size_t>(reader.peekableSize() / partSize)),
      hashers_(hashers),
      digests_(digests),
      threads_(usableThreads(threads)) {
  Digester sample(hashers, "");
  sample.guessLength(partSize_);
  const LaneKernel* kernel = sample.laneKernel();
  if (kernel == nullptr) {
    if (partSize_ <= kPieceSize / kSmallPartsPerGroup) groupSize_ = kSmallPartsPerGroup;
    return;
  }
  // Groups of equal size keep every thread busy to the end.
  const size_t rounds = divideRoundingUp(count_, threads_ * kernel->lanes);
  const size_t evenSize = divideRoundingUp(count_, threads_ * rounds);
  if (evenSize >= kernel->breakEven) groupSize_ = evenSize;
}

void PartLanes::advance(const Turn& turn, const std::atomic<bool>& cancelled,
                        std::atomic<uint64_t>& progress) {
  const size_t groupsLeft = resting_.size() + divideRoundingUp(count_ - next_, groupSize_);
  spread(SIZE_MAX, std::min(threads_, groupsLeft), turn, [&](size_t, const Turn& own) {
    Groups taken;
    if (cancelled || !takeGroup(taken)) return false;
    Group& group = taken.front();
    if (group.done == 0) start(group);
    const uint64_t hashed = hashPieces(group, own);
    progress.fetch_add(hashed, std::memory_order_relaxed);
    const bool complete = group.done == partSize_;
    for (size_t i = 0; complete && i < group.count; ++i)
      group.digesters[i].finish(digests_, group.first + i);
    const std::lock_guard lock(mutex_);
    Groups& list = complete ? spare_ : resting_;
    list.splice(list.begin(), taken);
    return hashed != 0;
  });
}

bool PartLanes::takeGroup(Groups& taken) {
  const std::lock_guard lock(mutex_);
  if (!resting_.empty()) {
    taken.splice(taken.end(), resting_, resting_.begin());
    return true;
  }
  if (next_ == count_) return false;
  if (spare_.empty()) spare_.emplace_back();
  taken.splice(taken.end(), spare_, spare_.begin());
  Group& group = taken.front();
  group.first = next_;
  group.count = std::min(groupSize_, count_ - next_);
  group.done = 0;
  next_ += group.count;
  return true;
}

void PartLanes::start(Group& group) const {
  while (group.digesters.size() < group.count) group.digesters.emplace_back(hashers_, "");
  for (Digester& digester : group.digesters) digester.guessLength(partSize_);
}

uint64_t PartLanes::hashPieces(Group& group, const Turn& turn) {
  const auto size = static_cast<size_t>(
      std::min<uint64_t>(Turn::lanePieceSize(groupSize_), partSize_ - group.done));
  const uint64_t distance = group.first * partSize_ + group.done;
  const auto peek = [&](MutableBytes buffer, uint64_t at) {
    return turn.mayWait([&] { return reader_.peek(buffer, at); });
  };
  // Parts that fit in one piece each lie side by side, so one read gets them all.
  const bool adjacent = size == partSize_;
  Bytes all = adjacent ? peek(turn.scratch().take(group.count * size), distance) : Bytes();
  Digester* digesters[kMaxLanes];
  Bytes pieces[kMaxLanes];
  const bool wasSlow = turn.slow();
  for (size_t i = 0; i < group.count; ++i) {
    digesters[i] = &group.digesters[i];
    pieces[i] = adjacent ? all.take(size)
                         : peek(turn.lanePiece(i, groupSize_).take(size), distance + i * partSize_);
    // A file that has just proved slow must leave the pool, so a spare thread reads these again.
    if (pieces[i].empty() || (turn.slow() && !wasSlow)) return 0;
  }
  Digester::updateInLanes({digesters, group.count}, {pieces, group.count});
  group.done += size;
  return uint64_t{size} * group.count;
}

}  // namespace meowh::io
