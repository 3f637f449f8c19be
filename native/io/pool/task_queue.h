#pragma once

#include <list>

#include "io/pool/task.h"

namespace meowh::io {

struct Entry {
  std::shared_ptr<Task> task;
  // These say what the task wanted when it last came into the queue.
  LaneTask* laneTask = nullptr;
  Lanes lanes = {};

  void refresh();
};
// A list, so that a task moves between the queue and a thread without allocating, which could fail.
using Entries = std::list<Entry>;

// Tasks that together get as much of the pool's time as those of any other share. However many and
// slow they are, they therefore keep another share waiting for only one turn.
class Share {
 private:
  friend class TaskQueue;

  bool empty() const { return fresh_.empty() && resumed_.empty(); }

  // New tasks alternate with those that had a turn, so that neither kind can starve the other.
  Entries fresh_, resumed_;
  bool freshIsNext_ = true;
  // When its next turn is due, by the queue's clock.
  Clock::duration due_{};
  Share* next_ = nullptr;
};

// The tasks that wait for a thread. All but size() need the pool's mutex.
class TaskQueue {
 public:
  const std::atomic<size_t>& size() const { return size_; }

  // These move one entry here from `from`.
  void addFresh(Entries& from, Entries::iterator entry) { add(from, entry, &Share::fresh_); }
  void addResumed(Entries& from, Entries::iterator entry) { add(from, entry, &Share::resumed_); }

  // Moves the next task of the share that is due first, and returns that share.
  std::shared_ptr<Share> takeNext(Entries& into);
  // Counts the tasks that want this kind of lanes.
  size_t count(const Lanes& lanes);
  // Moves such tasks until `into` has `total`.
  void take(const Lanes& lanes, size_t total, Entries& into);

  void charge(Share& share, Clock::duration time);

 private:
  void add(Entries& from, Entries::iterator entry, Entries Share::*list);
  const std::shared_ptr<Share>& shareOf(const Entry& entry) const;
  template <class Visit>
  void forEachWanting(const Lanes& lanes, Visit visit);
  void dropEmptyShares();

  const std::shared_ptr<Share> common_ = std::make_shared<Share>();
  // The shares that have tasks here, newest first. Their tasks keep them alive.
  Share* first_ = nullptr;
  size_t shareCount_ = 0;
  // The time that a share would have had, if it had always had tasks.
  Clock::duration clock_{};
  std::atomic<size_t> size_{0};
};

}  // namespace meowh::io
