#pragma once

#include <chrono>
#include <cstddef>

namespace meowh::io {

using Clock = std::chrono::steady_clock;

// Tells from the times of a task's calls whether it mostly waits, as for a disk or a network. One
// slow call proves nothing, since the thread may only have lost its CPU.
class Pace {
 public:
  bool slow() const { return slow_; }

  template <class Call>
  auto time(Call call) {
    const Timer timer{*this};
    return call();
  }

 private:
  // From the page cache, a read takes a twentieth of this.
  static constexpr auto kSlowCall = std::chrono::milliseconds(1);
  static constexpr size_t kFastCallsToForget = 32;

  struct Timer {
    Pace& pace;
    const Clock::time_point start = Clock::now();
    ~Timer() { pace.record(Clock::now() - start); }
  };

  void record(Clock::duration time) {
    if (time >= kSlowCall) {
      slow_ = slow_ || fastCalls_ < kFastCallsToForget;
      fastCalls_ = 0;
    } else if (fastCalls_ < kFastCallsToForget && ++fastCalls_ == kFastCallsToForget) {
      slow_ = false;
    }
  }

  size_t fastCalls_ = kFastCallsToForget;
  bool slow_ = false;
};

}  // namespace meowh::io
