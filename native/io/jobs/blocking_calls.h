// These hash memory on up to `threads` cores, of which the caller's is one, and return when done.
#pragma once

#include "core/many_messages.h"

namespace meowh::io {

// Does what Hasher::digestOnly() does.
void digestOnCores(const Hasher& hasher, Bytes message, size_t threads, MutableBytes digest);

// These do what checkMany() and digestMany() do.
void digestManyOnCores(const Hasher& hasher, Span<const Bytes> messages, size_t threads,
                       MutableBytes digests);
void digestManyOnCores(const Hasher& hasher, Records records, size_t threads, MutableBytes digests);

}  // namespace meowh::io
