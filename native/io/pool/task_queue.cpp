#include "io/pool/task_queue.h"

#include <algorithm>

namespace meowh::io {
namespace {

// How many tasks a thread looks at to find company for its turn.
constexpr size_t kMaxSearchLength = 512;

}  // namespace

void Entry::refresh() {
  laneTask = task->pace.slow() ? nullptr : task->asLaneTask();
  lanes = laneTask != nullptr ? laneTask->lanes() : Lanes();
}

const std::shared_ptr<Share>& TaskQueue::shareOf(const Entry& entry) const {
  return entry.task->share ? entry.task->share : common_;
}

void TaskQueue::add(Entries& from, Entries::iterator entry, Entries Share::*list) {
  Share& share = *shareOf(*entry);
  if (share.empty()) {
    // A share cannot save up the time in which it had nothing to do.
    share.due_ = std::max(share.due_, clock_);
    share.next_ = std::exchange(first_, &share);
    ++shareCount_;
  }
  (share.*list).splice((share.*list).end(), from, entry);
  ++size_;
}

std::shared_ptr<Share> TaskQueue::takeNext(Entries& into) {
  Share* chosen = first_;
  for (Share* share = first_; share != nullptr; share = share->next_) {
    if (share->due_ <= chosen->due_) chosen = share;
  }
  const bool fresh = chosen->resumed_.empty() || (chosen->freshIsNext_ && !chosen->fresh_.empty());
  chosen->freshIsNext_ = !fresh;
  Entries& list = fresh ? chosen->fresh_ : chosen->resumed_;
  into.splice(into.end(), list, list.begin());
  --size_;
  if (chosen->empty()) dropEmptyShares();
  return shareOf(into.back());
}

template <class Visit>
void TaskQueue::forEachWanting(const Lanes& lanes, Visit visit) {
  size_t seen = 0;
  for (Share* share = first_; share != nullptr && seen < kMaxSearchLength; share = share->next_) {
    for (Entries* list : {&share->resumed_, &share->fresh_}) {
      for (auto entry = list->begin(); entry != list->end() && seen < kMaxSearchLength; ++seen) {
        if (const auto current = entry++; current->lanes.kind == lanes.kind) visit(*list, current);
      }
    }
  }
}

size_t TaskQueue::count(const Lanes& lanes) {
  size_t found = 0;
  forEachWanting(lanes, [&](Entries&, Entries::iterator) { ++found; });
  return found;
}

void TaskQueue::take(const Lanes& lanes, size_t total, Entries& into) {
  forEachWanting(lanes, [&](Entries& list, Entries::iterator entry) {
    if (into.size() == total) return;
    into.splice(into.end(), list, entry);
    --size_;
  });
  dropEmptyShares();
}

void TaskQueue::dropEmptyShares() {
  for (Share** link = &first_; *link != nullptr;) {
    if ((*link)->empty()) {
      *link = (*link)->next_;
      --shareCount_;
    } else {
      link = &(*link)->next_;
    }
  }
}

void TaskQueue::charge(Share& share, Clock::duration time) {
  share.due_ = std::max(share.due_, clock_) + time;
  clock_ += time / static_cast<Clock::rep>(shareCount_ + (share.empty() ? 1 : 0));
}

}  // namespace meowh::io
