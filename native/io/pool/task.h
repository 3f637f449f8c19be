// Work that runs in turns, so that a long task never keeps a short one waiting.
#pragma once

#include <atomic>
#include <chrono>
#include <memory>
#include <new>
#include <thread>

#include "core/bytes.h"
#include "io/pool/lanes.h"
#include "io/pool/pace.h"
#include "io/pool/stall_marker.h"

namespace meowh::io {

// One read. Large enough to hide the system call, and small enough to stay in the L2 cache.
inline constexpr size_t kPieceSize = 256 * 1024;

// Memory that a thread lends to whichever task it runs. Untouched pages cost nothing.
class Scratch {
 public:
  static constexpr size_t kSize = 2 * 1024 * 1024;

  bool tryToAllocate() noexcept {
    if (!memory_) memory_.reset(new (std::nothrow) uint8_t[kSize + kAlignment]);
    return memory_ != nullptr;
  }

  MutableBytes bytes() {
    if (!tryToAllocate()) throw std::bad_alloc();
    return {memory_.get() + (0 - reinterpret_cast<uintptr_t>(memory_.get())) % kAlignment, kSize};
  }

 private:
  static constexpr size_t kAlignment = 4096;
  std::unique_ptr<uint8_t[]> memory_;
};

class Turn {
 public:
  // A turn on a thread that is not the pool's. Without a length, it is never over.
  explicit Turn(Scratch& scratch) : scratch_(scratch), end_(Clock::time_point::max()) {}
  Turn(Scratch& scratch, Clock::duration length, Pace* pace = nullptr)
      : scratch_(scratch), end_(Clock::now() + length), pace_(pace) {}
  // A turn on the pool lasts `length`, and beyond that for as long as no other task is `waiting`.
  // It ends at once if the task proves slow.
  Turn(Scratch& scratch, Pace* pace, Clock::duration length, const std::atomic<size_t>& waiting,
       StallMarker& marker)
      : scratch_(scratch),
        end_(Clock::now() + length),
        pace_(pace),
        waiting_(&waiting),
        marker_(&marker) {}

  Turn with(Pace& pace) const {
    Turn copy = *this;
    copy.pace_ = &pace;
    return copy;
  }

  bool hasScratch() const { return scratch_.tryToAllocate(); }
  MutableBytes scratch() const { return scratch_.bytes(); }
  MutableBytes piece() const { return scratch().take(kPieceSize); }
  // A buffer for each of several inputs that run in lanes.
  MutableBytes lanePiece(size_t lane, size_t lanes) const {
    const size_t size = lanePieceSize(lanes);
    // Without the gap, the same offset of every piece would compete for one set of the L1 cache.
    return {scratch().data + lane * (size + kLaneGap), size};
  }
  static size_t lanePieceSize(size_t lanes) {
    size_t size = kPieceSize;
    while (size * lanes > kLanePiecesSize) size /= 2;
    return size;
  }

  bool onPool() const { return marker_ != nullptr; }
  bool othersWait() const { return onPool() && waiting_->load(std::memory_order_relaxed) != 0; }
  bool over() const {
    if (!onPool()) return Clock::now() >= end_;
    return stalled() || slow() || (othersWait() && Clock::now() >= end_);
  }
  bool slow() const { return pace_ != nullptr && pace_->slow(); }
  // Whether a call took so long that the pool has put another thread in the place of this one.
  bool stalled() const { return onPool() && marker_->wasStalled(); }

  // Makes a call that may wait without end, as a read from a lost mount does.
  template <class Call>
  auto mayWait(Call call) const {
    return mayStall([&] { return pace_ != nullptr ? pace_->time(call) : call(); });
  }
  // The same for a call whose time says nothing of the task's input, as one that waits for helpers.
  template <class Call>
  auto mayStall(Call call) const {
    const StallMarker::Scope scope(marker_);
    return call();
  }

  // When every CPU hashes, this lets an event loop in before a whole time slice has passed.
  void yieldNowAndThen() const {
    if (!onPool() || Clock::now() - marker_->lastRest < kWorkBetweenYields) return;
    std::this_thread::yield();
    marker_->lastRest = Clock::now();
  }

 private:
  static constexpr size_t kLanePiecesSize = 1024 * 1024, kLaneGap = 320;
  // A yield can give a whole time slice to another process, so short work must not pay for one.
  static constexpr std::chrono::milliseconds kWorkBetweenYields{1};

  Scratch& scratch_;
  const Clock::time_point end_;
  Pace* pace_ = nullptr;
  const std::atomic<size_t>* const waiting_ = nullptr;
  StallMarker* const marker_ = nullptr;
};

enum class Next {
  // Finished, or idle until it is submitted again.
  kNothing,
  kAnotherTurn,
  // More turns, which may wait for input without end and so must not hold a thread of the pool.
  kOwnThread,
};

class Share;

class Task {
 public:
  virtual ~Task() = default;
  virtual Next run(const Turn& turn) noexcept = 0;
  // Not null while the task's next turn could be shared with others, in lanes.
  virtual LaneTask* asLaneTask() noexcept { return nullptr; }

  // Null stands for the share that all such tasks have in common. It must not change in the pool.
  std::shared_ptr<Share> share;
  Pace pace;
};

}  // namespace meowh::io
