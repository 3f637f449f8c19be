#include "io/jobs/split.h"

#include <algorithm>
#include <vector>

#include "core/keyed_scope.h"

namespace meowh::io {
namespace {

// One for each target. It is empty for a segment that could not be read whole.
using Forks = std::vector<std::unique_ptr<Fork>>;

Forks hashSegment(Span<const SplitTarget> targets, uint64_t length, const Segments& segments,
                  size_t index, const Turn& turn) {
  const uint64_t start = uint64_t{index} * segments.size;
  const size_t pieceSize = std::min(kPieceSize, segments.size);
  Forks forks(targets.size);
  for (size_t offset = 0; offset < segments.size; offset += pieceSize) {
    const Bytes piece = segments.read(start + offset, pieceSize, turn);
    if (piece.size < pieceSize) return {};
    for (size_t i = 0; i < targets.size; ++i) {
      const KeyedScope scope(*targets[i].parameters);
      if (offset == 0) forks[i] = targets[i].provider->fork(length + start);
      forks[i]->update(piece);
    }
  }
  return forks;
}

}  // namespace

size_t updateBySegments(Span<const SplitTarget> targets, uint64_t length, const Segments& segments,
                        size_t threads, const Turn& turn) {
  std::vector<Forks> hashed(segments.count);
  shareOut(segments.count, threads, turn, [&](size_t index, const Turn& own) {
    hashed[index] = hashSegment(targets, length, segments, index, own);
    return !hashed[index].empty();
  });
  size_t merged = 0;
  while (merged < hashed.size() && !hashed[merged].empty()) ++merged;
  for (size_t i = 0; i < targets.size; ++i) {
    const KeyedScope scope(*targets[i].parameters);
    for (size_t index = 0; index < merged; ++index) targets[i].provider->merge(*hashed[index][i]);
  }
  return merged;
}

}  // namespace meowh::io
