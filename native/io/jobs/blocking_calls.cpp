#include "io/jobs/blocking_calls.h"

#include <algorithm>

#include "core/lane_scheduler.h"
#include "io/jobs/memory_job.h"

namespace meowh::io {
namespace {

// Starting and ending a message takes about as long as hashing this many bytes.
constexpr uint64_t kMessageOverhead = 64;

size_t messagesPerStep(const Hasher& hasher, size_t count, uint64_t bytes, size_t threads) {
  const uint64_t steps =
      (bytes + count * (kMessageOverhead + hasher.parameters().size)) / kPieceSize;
  if (threads < 2 || steps < 2) return count;
  threads = usableThreads(threads);
  const std::optional<LaneKernel> kernel = laneKernelFor(hasher.parameters());
  const size_t lanes = kernel ? kernel->lanes : 1;
  // A step fills its lanes, unless that would leave a thread without work.
  const size_t fullLanes = (static_cast<size_t>(count / steps) / lanes + 1) * lanes;
  return std::min(fullLanes, (count + threads - 1) / threads);
}

// `slice(first, count)` gives some of the messages, which have `bytes` bytes in all.
template <class Slice>
void digestInSteps(const Hasher& hasher, size_t count, uint64_t bytes, size_t threads,
                   MutableBytes digests, Slice slice) {
  const size_t perStep = messagesPerStep(hasher, count, bytes, threads);
  if (perStep == count) return digestMany(hasher, slice(0, count), digests);
  const size_t steps = (count + perStep - 1) / perStep, size = hasher.parameters().size;
  Scratch unused;
  spread(steps, threads, Turn(unused), [&](size_t index, const Turn&) {
    const size_t first = index * perStep, now = std::min(perStep, count - first);
    digestMany(hasher, slice(first, now), {digests.data + first * size, now * size});
    return true;
  });
}

}  // namespace

void digestOnCores(const Hasher& hasher, Bytes message, size_t threads, MutableBytes digest) {
  MemoryJob job(message, Digester({hasher}, ""), threads);
  Scratch unused;
  job.run(Turn(unused));
  job.throwIfFailed();
  copyBytes(digest.data, job.result().digests[0]);
}

void digestManyOnCores(const Hasher& hasher, Span<const Bytes> messages, size_t threads,
                       MutableBytes digests) {
  checkMany(hasher, messages);
  uint64_t bytes = 0;
  for (const Bytes message : messages) bytes += message.size;
  digestInSteps(hasher, messages.size, bytes, threads, digests, [&](size_t first, size_t count) {
    return Span<const Bytes>(messages.data + first, count);
  });
}

void digestManyOnCores(const Hasher& hasher, Records records, size_t threads,
                       MutableBytes digests) {
  checkMany(hasher, records);
  digestInSteps(hasher, records.count(), records.bytes.size, threads, digests,
                [&](size_t first, size_t count) { return records.slice(first, count); });
}

}  // namespace meowh::io
