#include "core/many_messages.h"

#include "core/compiler.h"
#include "core/lane_scheduler.h"

namespace meowh {
namespace {

class RecordSource final : public MessageSource {
 public:
  RecordSource(Records records, size_t digestSize, MutableBytes digests)
      : records_(records), digestSize_(digestSize), digests_(digests) {}

  bool open(size_t lane, uint64_t& length) override {
    if (records_.bytes.empty()) return false;
    unread_[lane] = records_.bytes.take(records_.recordSize);
    outputs_[lane] = digests_.take(digestSize_);
    length = unread_[lane].size;
    return true;
  }
  Bytes read(size_t lane) override { return unread_[lane].take(SIZE_MAX); }
  MutableBytes digestOf(size_t lane) override { return outputs_[lane]; }

 private:
  Records records_;
  const size_t digestSize_;
  MutableBytes digests_;
  Bytes unread_[kMaxLanes];
  MutableBytes outputs_[kMaxLanes];
};

// Not inlined: a KeyedScope cannot wipe the frame of the function that declares it.
MEOWH_NOINLINE void hashRecords(const Hasher& hasher, Records records, MutableBytes digests) {
  const size_t whole = records.bytes.size / records.recordSize;
  const std::optional<LaneKernel> lanes = laneKernelFor(hasher.parameters(), whole);
  const Provider& prototype = hasher.prototype(1);
  const size_t digestSize = hasher.parameters().size;
  if (lanes && whole >= lanes->lanes) {
    const size_t count = whole / lanes->lanes * lanes->lanes;
    if (prototype.digestRecords(
            {*lanes, records.bytes.data, records.recordSize, count, digests.data, digestSize})) {
      records.bytes.take(count * records.recordSize);
      digests.take(count * digestSize);
    }
  }
  RecordSource source(records, digestSize, digests);
  hashMessages(prototype, hasher.blockSize(), lanes ? &*lanes : nullptr, source);
}

}  // namespace

void checkMany(const Hasher& hasher, Span<const Bytes> messages) {
  hasher.prototype(messages.size);
  for (const Bytes message : messages) checkWholeLength(hasher.parameters(), message.size);
}

void checkMany(const Hasher& hasher, Records records) {
  hasher.prototype(records.count());
  if (records.bytes.size >= records.recordSize)
    checkWholeLength(hasher.parameters(), records.recordSize);
  if (const size_t rest = records.bytes.size % records.recordSize)
    checkWholeLength(hasher.parameters(), rest);
}

void digestMany(const Hasher& hasher, Span<const Bytes> messages, MutableBytes digests) {
  const std::optional<LaneKernel> lanes = laneKernelFor(hasher.parameters(), messages.size);
  const KeyedScope scope(hasher.parameters());
  hashMessages(hasher.prototype(1), hasher.blockSize(), lanes ? &*lanes : nullptr, messages,
               digests);
}

void digestMany(const Hasher& hasher, Records records, MutableBytes digests) {
  const KeyedScope scope(hasher.parameters());
  hashRecords(hasher, records, digests);
}

}  // namespace meowh
