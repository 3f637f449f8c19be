// These do checkMany() and digestMany() on up to `threads` cores, of which the caller's is one.
#pragma once

#include "core/many_messages.h"

namespace meowh::io {

void digestManyOnCores(const Hasher& hasher, Span<const Bytes> messages, size_t threads,
                       MutableBytes digests);
void digestManyOnCores(const Hasher& hasher, Records records, size_t threads, MutableBytes digests);

}  // namespace meowh::io
