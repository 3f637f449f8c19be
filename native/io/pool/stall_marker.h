#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>

namespace meowh::io {

// Lets the pool's watchdog see that one of its threads has been in the same call for a long time.
class StallMarker {
 public:
  // Marks the calling thread as waiting, for as long as this lives. The marker may be null.
  // Where several tasks share the turn, `caller` says which of them the call is for.
  class Scope {
   public:
    explicit Scope(StallMarker* marker, const void* caller = nullptr) : marker_(marker) {
      if (marker_ == nullptr || marker_->wasStalled_) return;
      marker_->caller_.store(caller, std::memory_order_relaxed);
      marker_->call_.store(++marker_->calls_, std::memory_order_release);
    }
    Scope(const Scope&) = delete;
    ~Scope() {
      if (marker_ != nullptr && marker_->call_.exchange(kNone) == kStalled)
        marker_->wasStalled_ = true;
    }

   private:
    StallMarker* const marker_;
  };

  // For the watchdog: true, once, if the thread is in the call that it was in at the last check.
  // The thread learns of that before it does anything else.
  bool checkForStall() {
    uint64_t call = call_.load();
    const bool same = call == seen_ && call != kNone && call != kStalled;
    seen_ = call;
    return same && call_.compare_exchange_strong(call, kStalled);
  }
  const void* stalledCaller() const { return caller_.load(std::memory_order_relaxed); }

  // For the thread itself.
  bool wasStalled() const { return wasStalled_; }
  void forgetStall() { wasStalled_ = false; }
  // When the thread last slept or yielded.
  std::chrono::steady_clock::time_point lastRest;

 private:
  static constexpr uint64_t kNone = 0, kStalled = UINT64_MAX;

  std::atomic<uint64_t> call_{kNone};
  std::atomic<const void*> caller_{nullptr};
  uint64_t calls_ = 0, seen_ = kNone;
  bool wasStalled_ = false;
};

}  // namespace meowh::io
