// The lane scheduler hashes many independent messages at once, one in each vector lane.
#pragma once

#include "core/algorithm.h"
#include "core/target/shared.h"

namespace meowh {

// Supplies messages piece by piece. `lane` is below kMaxLanes and holds one message at a time.
class MessageSource {
 public:
  // Starts the next message in `lane`, and gives its length. Returns false when there are no more.
  virtual bool open(size_t lane, uint64_t& length) = 0;
  // Returns the next piece, valid until the next call for this lane. An empty one ends the message.
  virtual Bytes read(size_t lane) = 0;
  // Returns where the digest of the message that just ended goes.
  virtual MutableBytes digestOf(size_t lane) = 0;

 protected:
  ~MessageSource() = default;
};

// Returns the best lane kernel for this CPU, or null where one message at a time is faster.
const LaneKernel* preferredLaneKernel(const Algorithm& algorithm, size_t messages = SIZE_MAX);

// Returns the lane kernel to run, if any: the one that the caller named, or else the preferred one.
std::optional<LaneKernel> laneKernelFor(const Parameters& parameters, size_t messages = SIZE_MAX);

// Hashes every message with copies of `prototype`. A null `kernel` takes them one at a time.
void hashMessages(const Provider& prototype, size_t blockSize, const LaneKernel* kernel,
                  MessageSource& source);

// Does the same for messages in memory. Their digests, of equal size, fill `digests` in order.
void hashMessages(const Provider& prototype, size_t blockSize, const LaneKernel* kernel,
                  Span<const Bytes> messages, MutableBytes digests);

}  // namespace meowh
