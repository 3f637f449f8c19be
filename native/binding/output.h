#pragma once

#include "binding/call.h"

namespace meowh::binding {

// Has `produce` write `size` bytes, at most kMaxHexSize, and returns them as a hex string.
template <class Produce>
napi_value deliverHex(const Call& call, size_t size, Produce produce) {
  uint8_t digest[kMaxHexSize];
  std::memset(digest + (size - 1) % kMaxHexSize / 16 * 16, 0, 16);
  produce(MutableBytes(digest, size));
  return call.hex(digest, size);
}

// The same into the Uint8Array `target`, unless that is undefined. The addon never allocates a
// buffer, which would cost ten hashes.
template <class Produce>
napi_value deliver(const Call& call, napi_value target, size_t size, Produce produce) {
  if (size <= kMaxHexSize && call.isUndefined(target)) return deliverHex(call, size, produce);
  produce(call.bytesOfSize(target, "The output buffer", size));
  return nullptr;
}

}  // namespace meowh::binding
