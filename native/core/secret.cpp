#include "core/secret.h"

#include <cstring>

#include "core/compiler.h"

namespace meowh {
namespace {

// Deeper than the frames of any provider and its kernel.
constexpr size_t kStackWipeSize = 12 * 1024;

// The compiler cannot know what a volatile pointer calls, so it cannot drop the call.
void* (*const volatile opaqueMemset)(void*, int, size_t) = std::memset;

}  // namespace

void wipe(void* memory, size_t size) {
  if (size != 0) opaqueMemset(memory, 0, size);
}

MEOWH_NOINLINE void wipeStack() {
  uint8_t frame[kStackWipeSize];
  wipe(frame, sizeof frame);
}

}  // namespace meowh
