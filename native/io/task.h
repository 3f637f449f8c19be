// Work that runs in turns, so that a long task never keeps a short one waiting.
#pragma once

#include <atomic>
#include <chrono>
#include <memory>

#include "core/bytes.h"

namespace meowh::io {

using Clock = std::chrono::steady_clock;

// One read. Large enough to hide the system call, and small enough to stay in the L2 cache.
inline constexpr size_t kPieceSize = 256 * 1024;

// Memory that a thread lends to whichever task it runs. Untouched pages cost nothing.
class Scratch {
 public:
  static constexpr size_t kSize = 2 * 1024 * 1024;

  MutableBytes bytes() {
    if (!memory_) memory_.reset(new uint8_t[kSize + kAlignment]);
    return {memory_.get() + (0 - reinterpret_cast<uintptr_t>(memory_.get())) % kAlignment, kSize};
  }

 private:
  static constexpr size_t kAlignment = 4096;
  std::unique_ptr<uint8_t[]> memory_;
};

class Turn {
 public:
  // The turn lasts `length`, and beyond that for as long as `*waiting`, if given, stays zero.
  Turn(Scratch& scratch, Clock::duration length, const std::atomic<size_t>* waiting = nullptr)
      : scratch_(scratch), end_(Clock::now() + length), waiting_(waiting) {}

  MutableBytes scratch() const { return scratch_.bytes(); }
  MutableBytes piece() const { return scratch().take(kPieceSize); }
  bool over() const {
    return (waiting_ == nullptr || waiting_->load(std::memory_order_relaxed) != 0) &&
           Clock::now() >= end_;
  }

 private:
  Scratch& scratch_;
  const Clock::time_point end_;
  const std::atomic<size_t>* const waiting_;
};

enum class Next {
  // Finished, or idle until it is submitted again.
  kNothing,
  kAnotherTurn,
  // More turns, which may wait for input without end and so must not hold a thread of the pool.
  kOwnThread,
};

class Task {
 public:
  virtual ~Task() = default;
  virtual Next run(const Turn& turn) noexcept = 0;
};

}  // namespace meowh::io
