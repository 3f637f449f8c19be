#pragma once

#include "binding/call.h"

namespace meowh::binding {

// Has `produce` write `size` bytes into the Uint8Array `target`. With a `target` of undefined, it
// returns them as a hex string instead. The addon never allocates a buffer, which costs ten hashes.
template <class Produce>
napi_value deliver(const Call& call, napi_value target, size_t size, Produce produce) {
  if (size > kMaxHexSize || !call.isUndefined(target)) {
    produce(call.bytesOfSize(target, "The output buffer", size));
    return nullptr;
  }
  uint8_t digest[kMaxHexSize];
  produce(MutableBytes(digest, size));
  return call.hex({digest, size});
}

}  // namespace meowh::binding
