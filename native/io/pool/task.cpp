#include "io/pool/task.h"

#include <thread>

namespace meowh::io {
namespace {

// A yield can give a whole time slice to another process, so short work must not pay for one.
constexpr auto kWorkBetweenYields = std::chrono::microseconds(1000);

}  // namespace

void Turn::yieldNowAndThen() const {
  if (!onPool() || Clock::now() - marker_->lastRest < kWorkBetweenYields) return;
  std::this_thread::yield();
  marker_->lastRest = Clock::now();
}

}  // namespace meowh::io
