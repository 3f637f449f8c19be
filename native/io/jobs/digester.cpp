#include "io/jobs/digester.h"

#include <algorithm>

#include "core/lane_scheduler.h"
#include "core/lane_update.h"

namespace meowh::io {

void Digester::Entry::update(Bytes piece) {
  const KeyedScope scope(hasher.parameters());
  // A kernel that the caller named runs even for one message.
  if (!lanes || lanes->breakEven > 1) return provider->update(piece);
  LaneUpdate only{provider.get(), piece};
  meowh::updateInLanes(*lanes, hasher.blockSize(), {&only, 1});
}

Digester::Digester(std::vector<Hasher> hashers, std::string spoolDirectory)
    : spool_(std::move(spoolDirectory)) {
  for (Hasher& hasher : hashers) {
    const KeyedScope scope(hasher.parameters(), 0);
    std::unique_ptr<Provider> provider = hasher.prototype(1).clone();
    startMessage(*provider, hasher.parameters());
    const bool waits = awaitsLength(hasher.parameters());
    const std::optional<LaneKernel> lanes = laneKernelFor(hasher.parameters());
    entries_.push_back({std::move(hasher), std::move(provider), lanes, waits});
  }
}

void Digester::expectLength(uint64_t length) {
  expectedLength_ = length;
  for (Entry& entry : entries_) {
    checkWholeLength(entry.hasher.parameters(), length);
    entry.provider->expectLength(length);
    entry.awaitsLength = false;
  }
}

void Digester::guessLength(uint64_t length) {
  guessedLength_ = length;
  length_ = 0;
  for (Entry& entry : entries_) {
    const KeyedScope scope(entry.hasher.parameters(), 0);
    startMessage(*entry.provider, entry.hasher.parameters(), length);
    entry.awaitsLength = false;
  }
}

bool Digester::guessedWrong() const {
  return length_ != guessedLength_.value_or(length_) &&
         std::any_of(entries_.begin(), entries_.end(),
                     [](const Entry& entry) { return awaitsLength(entry.hasher.parameters()); });
}

void Digester::count(uint64_t size) {
  length_ += size;
  for (const Entry& entry : entries_)
    checkLengthSoFar(entry.hasher.parameters(), length_, guessedLength_.value_or(0));
}

bool Digester::fits(uint64_t size) const {
  return std::all_of(entries_.begin(), entries_.end(), [&](const Entry& entry) {
    return allowsLengthSoFar(entry.hasher.parameters(), length_ + size);
  });
}

void Digester::update(Bytes piece) {
  count(piece.size);
  updateEntries(piece, false);
  if (anyAwaitsLength()) spool_.append(piece);
}

const LaneKernel* Digester::laneKernel() const {
  const LaneKernel* widest = nullptr;
  for (const Entry& entry : entries_) {
    if (entry.awaitsLength) return nullptr;
    if (entry.lanes && (widest == nullptr || entry.lanes->lanes > widest->lanes))
      widest = &*entry.lanes;
  }
  return widest;
}

void Digester::updateInLanes(Span<Digester* const> digesters, Span<const Bytes> pieces) {
  size_t depth = 0;
  for (size_t i = 0; i < digesters.size; ++i) {
    digesters[i]->length_ += pieces[i].size;
    depth = std::max(depth, digesters[i]->entries_.size());
  }
  // Calls that run at once mostly list the same algorithms, so it goes by the place in the list.
  for (size_t place = 0; place < depth; ++place) {
    Entry* entries[kMaxLanes] = {};
    for (size_t i = 0; i < digesters.size; ++i) {
      if (place < digesters[i]->entries_.size()) entries[i] = &digesters[i]->entries_[place];
    }
    for (size_t first = 0; first < digesters.size; ++first) {
      if (entries[first] != nullptr)
        updateMatching({entries + first, digesters.size - first}, &pieces[first]);
    }
  }
}

void Digester::updateMatching(Span<Entry*> entries, const Bytes* pieces) {
  Entry& first = *entries[0];
  if (!first.lanes) return first.update(pieces[0]);
  const size_t blockSize = first.hasher.blockSize();
  const Parameters* keyed = &first.hasher.parameters();
  LaneUpdate updates[kMaxLanes];
  size_t count = 0;
  for (size_t i = 0; i < entries.size && count < first.lanes->lanes; ++i) {
    const Entry* entry = entries[i];
    if (entry == nullptr || !entry->lanes || entry->lanes->run != first.lanes->run ||
        entry->hasher.blockSize() != blockSize) {
      continue;
    }
    if (entry->hasher.parameters().involvesKey()) keyed = &entry->hasher.parameters();
    updates[count++] = {entry->provider.get(), pieces[i]};
    entries[i] = nullptr;
  }
  const KeyedScope scope(*keyed);
  meowh::updateInLanes(*first.lanes, blockSize, {updates, count});
}

bool Digester::catchUp(const Turn& turn) {
  if (!anyAwaitsLength()) return true;
  for (Entry& entry : entries_) {
    if (entry.awaitsLength && replayed_ == 0) entry.provider->expectLength(length_);
  }
  if (replayed_ == length_) return true;
  const Bytes piece = spool_.read(turn.piece());
  if (piece.empty()) throw SystemError{"EIO", "read"};
  updateEntries(piece, true);
  replayed_ += piece.size;
  return replayed_ == length_;
}

void Digester::finish(Digests& digests, size_t index) {
  if (length_ != expectedLength_.value_or(length_)) {
    fail(ErrorKind::kRangeError, "ERR_MEOWH_LENGTH_MISMATCH",
         "The source gave " + std::to_string(length_) + " bytes, but its size was " +
             std::to_string(*expectedLength_));
  }
  for (size_t i = 0; i < entries_.size(); ++i) {
    const Parameters& parameters = entries_[i].hasher.parameters();
    const KeyedScope scope(parameters);
    checkWholeLength(parameters, length_);
    entries_[i].provider->finish({digests[i].data() + index * parameters.size, parameters.size});
  }
}

Result Digester::finish() {
  Result result{{length_}, emptyDigests()};
  finish(result.digests, 0);
  return result;
}

Digests Digester::emptyDigests() const {
  Digests digests;
  for (const Entry& entry : entries_) digests.emplace_back(entry.hasher.parameters().size);
  return digests;
}

bool Digester::anyAwaitsLength() const {
  return std::any_of(entries_.begin(), entries_.end(),
                     [](const Entry& entry) { return entry.awaitsLength; });
}

void Digester::updateEntries(Bytes piece, bool awaitingLength) {
  for (Entry& entry : entries_) {
    if (entry.awaitsLength == awaitingLength) entry.update(piece);
  }
}

}  // namespace meowh::io
