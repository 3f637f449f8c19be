// The module has no threads, so these stand in for the functions of io/jobs/blocking_calls.h.
#pragma once

#include "core/many_messages.h"

namespace meowh::io {

inline void digestOnCores(Hasher& hasher, Bytes message, size_t, MutableBytes digest) {
  hasher.digestOnly(message, digest);
}

template <class Messages>
void digestManyOnCores(const Hasher& hasher, const Messages& messages, size_t,
                       MutableBytes digests) {
  checkMany(hasher, messages);
  digestMany(hasher, messages, digests);
}

}  // namespace meowh::io
