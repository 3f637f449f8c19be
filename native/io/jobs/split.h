// One message on several cores, for the algorithms whose providers can fork and merge.
#pragma once

#include "core/provider.h"
#include "io/pool/share_out.h"

namespace meowh::io {

// The next whole segments of a message.
struct Segments {
  // A power of two, from kMinSegmentSize up.
  size_t size;
  size_t count;
  // Gives the bytes at `offset` from the first segment on. Any thread may call it. Fewer bytes than
  // were asked for end the work before that segment.
  std::function<Bytes(uint64_t offset, size_t size, const Turn& turn)> read;
};

struct SplitTarget {
  Provider* provider;
  const Parameters* parameters;
};

// Gives the segments to providers that have taken `length` bytes, which must be a multiple of the
// segment size and not zero. Returns how many segments they took.
size_t updateBySegments(Span<const SplitTarget> targets, uint64_t length, const Segments& segments,
                        size_t threads, const Turn& turn);

}  // namespace meowh::io
