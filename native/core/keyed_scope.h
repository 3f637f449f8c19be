// Erases the copies of a key that working with it leaves in registers and on the stack.
#pragma once

#include "core/parameters.h"
#include "core/target/shared.h"

namespace meowh {

// Zeroes the vector registers, and the general ones that a call need not preserve. A signal or the
// dynamic linker would write them to the stack, and a new thread would inherit them.
void clearRegisters();

// A KeyedScope wipes the registers and the stack when it is destroyed. It cannot reach the frame of
// the function that declares it, so the work must be done by calls that are not inlined, such as
// those of a provider.
class KeyedScope {
 public:
  // test/native/key_traces.cpp measures how much stack each kind of work really uses.
  static constexpr size_t kShortWorkDepth = 16 * 1024, kAnyWorkDepth = 32 * 1024;
  // Up to this many bytes, a provider has too little work to call the lane kernels, whose stack
  // frames are large.
  static constexpr size_t kMaxShortWork = 1024;

  // Covers any work on bytes that may hold a key.
  KeyedScope() : depth_(kAnyWorkDepth) {}
  // Covers any work, but wipes only if the parameters involve a key.
  explicit KeyedScope(const Parameters& parameters) : KeyedScope(parameters, SIZE_MAX) {}
  // Covers one provider whose input and output add up to `bytes`. A short call gets a cheaper wipe.
  KeyedScope(const Parameters& parameters, size_t bytes)
      : depth_(!parameters.involvesKey() ? 0
               : bytes <= kMaxShortWork  ? kShortWorkDepth
                                         : kAnyWorkDepth) {}
  KeyedScope(const KeyedScope&) = delete;
  ~KeyedScope() {
    if (depth_ != 0) wipeTraces(depth_);
  }

 private:
  static void wipeTraces(size_t depth);

  const size_t depth_;
};

}  // namespace meowh
