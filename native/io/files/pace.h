#pragma once

#include <chrono>
#include <cstddef>

namespace meowh::io {

// Tells from the times of its reads whether a file is slow, as on a disk or a network. One slow
// read proves nothing, since the thread may only have lost its CPU.
class Pace {
 public:
  bool slow() const { return slow_; }

  void record(std::chrono::nanoseconds readTime) {
    if (readTime >= kSlowRead) {
      slow_ = slow_ || fastReads_ < kFastReadsToForget;
      fastReads_ = 0;
    } else if (fastReads_ < kFastReadsToForget && ++fastReads_ == kFastReadsToForget) {
      slow_ = false;
    }
  }

 private:
  // From the page cache, a piece takes a twentieth of this.
  static constexpr auto kSlowRead = std::chrono::milliseconds(1);
  static constexpr size_t kFastReadsToForget = 16;

  size_t fastReads_ = kFastReadsToForget;
  bool slow_ = false;
};

}  // namespace meowh::io
