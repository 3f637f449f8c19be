#include "io/jobs/part_lanes.h"

#include <algorithm>

#include "io/pool/thread_pool.h"

namespace meowh::io {
namespace {

// Parts without lanes go in groups too if they are small, so that one read serves many.
constexpr size_t kSmallPartsPerGroup = 16;

size_t divideRoundingUp(size_t a, size_t b) { return (a + b - 1) / b; }

}  // namespace

PartLanes::PartLanes(const File& file, Layout layout, const std::vector<Hasher>& hashers,
                     PartDigests& digests, size_t threads)
    : file_(file),
      layout_(layout),
      hashers_(hashers),
      digests_(digests),
      threads_(std::min(threads, ThreadPool::shared().capacity())) {
  Digester sample(hashers, "");
  sample.guessLength(layout.partSize);
  const LaneKernel* kernel = sample.laneKernel();
  if (kernel == nullptr) {
    if (layout.partSize <= kPieceSize / kSmallPartsPerGroup) groupSize_ = kSmallPartsPerGroup;
    return;
  }
  // Groups of equal size keep every thread busy to the end.
  const size_t rounds = divideRoundingUp(layout.count, threads_ * kernel->lanes);
  const size_t evenSize = divideRoundingUp(layout.count, threads_ * rounds);
  if (evenSize >= kernel->breakEven) groupSize_ = evenSize;
}

void PartLanes::advance(const Turn& turn, const std::atomic<bool>& cancelled,
                        std::atomic<uint64_t>& progress) {
  const size_t groupsLeft = resting_.size() + divideRoundingUp(layout_.count - next_, groupSize_);
  shareOut(SIZE_MAX, std::min(threads_, groupsLeft), turn, [&](size_t, const Turn& own) {
    Groups taken;
    if (cancelled || cameShort_ || !takeGroup(taken)) return false;
    Group& group = taken.front();
    if (group.done == 0) start(group);
    progress.fetch_add(hashPieces(group, own), std::memory_order_relaxed);
    const bool complete = group.done == layout_.partSize;
    for (size_t i = 0; complete && i < group.count; ++i)
      digests_.store(group.first + i, group.digesters[i]);
    const std::lock_guard lock(mutex_);
    Groups& list = complete ? spare_ : resting_;
    list.splice(list.begin(), taken);
    return true;
  });
}

bool PartLanes::takeGroup(Groups& taken) {
  const std::lock_guard lock(mutex_);
  if (!resting_.empty()) {
    taken.splice(taken.end(), resting_, resting_.begin());
    return true;
  }
  if (next_ == layout_.count) return false;
  if (spare_.empty()) spare_.emplace_back();
  taken.splice(taken.end(), spare_, spare_.begin());
  Group& group = taken.front();
  group.first = next_;
  group.count = std::min(groupSize_, layout_.count - next_);
  group.done = 0;
  next_ += group.count;
  return true;
}

void PartLanes::start(Group& group) const {
  while (group.digesters.size() < group.count) group.digesters.emplace_back(hashers_, "");
  for (Digester& digester : group.digesters) digester.guessLength(layout_.partSize);
}

uint64_t PartLanes::hashPieces(Group& group, const Turn& turn) {
  const auto size = static_cast<size_t>(
      std::min<uint64_t>(Turn::lanePieceSize(groupSize_), layout_.partSize - group.done));
  const uint64_t offset = layout_.start + group.first * layout_.partSize + group.done;
  const auto read = [&](MutableBytes buffer, uint64_t at) {
    if (turn.mayWait([&] { return file_.readAt(buffer, at); }) != buffer.size) cameShort_ = true;
    return Bytes(buffer);
  };
  // Parts that fit in one piece each lie side by side, so one read gets them all.
  Bytes adjacent;
  if (size == layout_.partSize) adjacent = read(turn.scratch().take(group.count * size), offset);
  Digester* digesters[kMaxLanes];
  Bytes pieces[kMaxLanes];
  for (size_t i = 0; i < group.count; ++i) {
    digesters[i] = &group.digesters[i];
    pieces[i] = !adjacent.empty()
                    ? adjacent.take(size)
                    : read(turn.lanePiece(i, groupSize_).take(size), offset + i * layout_.partSize);
  }
  Digester::updateInLanes({digesters, group.count}, {pieces, group.count});
  group.done += size;
  return uint64_t{size} * group.count;
}

}  // namespace meowh::io
