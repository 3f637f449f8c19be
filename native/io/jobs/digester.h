#pragma once

#include <vector>

#include "core/hasher.h"
#include "io/files/spool.h"
#include "io/jobs/job.h"
#include "io/pool/spread.h"

namespace meowh::io {

// What a thread takes at a time: long beside the waking of a thread, and short beside a turn.
inline constexpr size_t kSegmentSize = 1024 * 1024;

// The next `size` bytes of a message, where any thread can get at them in any order.
struct BytesAhead {
  uint64_t size;
  // Returns `count` bytes from `distance` on. Fewer than that end the work before them.
  std::function<Bytes(uint64_t distance, size_t count, const Turn& turn)> peek;
};

// Gives one message to several hashers. Where one needs a length that is not known yet, it spools
// the message and gives it to that hasher afterwards.
class Digester {
 public:
  Digester(std::vector<Hasher> hashers, std::string spoolDirectory);

  // Optional, and only before the first update.
  void expectLength(uint64_t length);
  // Starts the message, or starts it again, with a length that may prove wrong.
  void guessLength(uint64_t length);
  // After the last update: whether a hasher relied on a wrong guess, and needs the message again.
  bool guessedWrong() const;

  // On this thread alone.
  void update(Bytes piece);
  // With each algorithm on a thread of its own, as far as the pool has idle ones.
  void spreadAlgorithms(Span<const Bytes> pieces, size_t threads, const Turn& turn);
  // With each segment on a thread of its own. Their size is a power of two, from kMinSegmentSize
  // up. Returns the bytes that it took, which are none where this is not possible or would not pay.
  uint64_t spreadSegments(const BytesAhead& ahead, size_t segmentSize, size_t threads,
                          const Turn& turn);
  // Gives each digester its piece, which must fit. They must not spool, and are at most kMaxLanes.
  static void updateInLanes(Span<Digester* const> digesters, Span<const Bytes> pieces);

  // Call after the last update until it returns true. Each call takes one piece's time.
  bool catchUp(const Turn& turn);
  // Writes the digests as those of message `index`, for which `digests` must have room.
  void finish(Digests& digests, size_t index);
  Result finish();
  // Room for the digests of one message.
  Digests emptyDigests() const;

  uint64_t length() const { return length_; }
  // Whether the message may have `size` more bytes.
  bool fits(uint64_t size) const;
  // Whether every algorithm can hash a message in segments, and merge them afterwards.
  bool hasSegments() const;
  bool canSpreadAlgorithms(size_t threads) const {
    return entries_.size() > 1 && canSpread(threads);
  }
  // The lane kernel that would help this digester most. Null if there is none, or if it spools.
  const LaneKernel* laneKernel() const;

 private:
  struct Entry {
    Hasher hasher;
    std::unique_ptr<Provider> provider;
    std::optional<LaneKernel> lanes;
    bool awaitsLength;
    // What the last spreadAlgorithms() took.
    Clock::duration time{};

    void update(Bytes piece);
  };

  // Updates the first entry, with as many like it as its lanes hold, and sets those to null.
  static void updateMatching(Span<Entry*> entries, const Bytes* pieces);

  using Forks = std::vector<std::unique_ptr<Fork>>;
  // Returns a fork for each entry, or none if the segment could not be had whole.
  Forks hashSegment(const BytesAhead& ahead, uint64_t start, size_t size, const Turn& turn) const;

  bool anyAwaitsLength() const;
  void count(uint64_t size);
  void updateEntries(Bytes piece, bool awaitingLength);

  std::vector<Entry> entries_;
  Spool spool_;
  uint64_t length_ = 0, replayed_ = 0;
  std::optional<uint64_t> expectedLength_, guessedLength_;
};

}  // namespace meowh::io
