// What a Digester can give to other threads: the segments of its message, or its algorithms.
#include <algorithm>

#include "io/jobs/digester.h"

namespace meowh::io {
namespace {

// All threads wait for the last segment of a run, and all its forks wait in memory.
constexpr size_t kSegmentsPerThread = 32;

}  // namespace

bool Digester::hasSegments() const {
  return std::all_of(entries_.begin(), entries_.end(),
                     [](const Entry& entry) { return entry.hasher.parameters().forks(); });
}

uint64_t Digester::spreadSegments(const BytesAhead& ahead, size_t segmentSize, size_t threads,
                                  const Turn& turn) {
  const bool atSegment = length_ != 0 && length_ % segmentSize == 0;
  if (!atSegment || ahead.size < 2 * segmentSize || !hasSegments()) return 0;
  threads = usableThreads(threads);
  if (threads == 1) return 0;
  std::vector<Forks> hashed(static_cast<size_t>(
      std::min<uint64_t>(ahead.size / segmentSize, threads * kSegmentsPerThread)));
  spread(hashed.size(), threads, turn, [&](size_t index, const Turn& own) {
    hashed[index] = hashSegment(ahead, uint64_t{index} * segmentSize, segmentSize, own);
    return !hashed[index].empty();
  });
  size_t whole = 0;
  while (whole < hashed.size() && !hashed[whole].empty()) ++whole;
  for (size_t i = 0; i < entries_.size(); ++i) {
    const KeyedScope scope(entries_[i].hasher.parameters());
    for (size_t index = 0; index < whole; ++index) entries_[i].provider->merge(*hashed[index][i]);
  }
  const uint64_t taken = uint64_t{whole} * segmentSize;
  count(taken);
  return taken;
}

Digester::Forks Digester::hashSegment(const BytesAhead& ahead, uint64_t start, size_t size,
                                      const Turn& turn) const {
  const size_t pieceSize = std::min(kPieceSize, size);
  Forks forks(entries_.size());
  for (size_t offset = 0; offset < size; offset += pieceSize) {
    const Bytes piece = ahead.peek(start + offset, pieceSize, turn);
    if (piece.size < pieceSize) return {};
    for (size_t i = 0; i < entries_.size(); ++i) {
      const KeyedScope scope(entries_[i].hasher.parameters());
      if (offset == 0) forks[i] = entries_[i].provider->fork(length_ + start);
      forks[i]->update(piece);
    }
  }
  return forks;
}

void Digester::spreadAlgorithms(Span<const Bytes> pieces, size_t threads, const Turn& turn) {
  for (const Bytes piece : pieces) {
    count(piece.size);
    if (anyAwaitsLength()) spool_.append(piece);
  }
  std::vector<Entry*> order;
  for (Entry& entry : entries_) {
    if (!entry.awaitsLength) order.push_back(&entry);
  }
  // The slowest goes first, and so runs on this thread, which need not wake up.
  std::sort(order.begin(), order.end(), [](Entry* a, Entry* b) { return a->time > b->time; });
  const auto step = [&](size_t index, const Turn&) {
    const Clock::time_point start = Clock::now();
    for (const Bytes piece : pieces) order[index]->update(piece);
    order[index]->time = Clock::now() - start;
    return true;
  };
  for (size_t i = spread(order.size(), threads, turn, step); i < order.size(); ++i) step(i, turn);
}

}  // namespace meowh::io
