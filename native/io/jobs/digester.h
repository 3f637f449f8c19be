#pragma once

#include <vector>

#include "core/hasher.h"
#include "io/files/spool.h"
#include "io/jobs/job.h"
#include "io/jobs/split.h"

namespace meowh::io {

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
  void updateOnCores(Span<const Bytes> pieces, size_t threads, const Turn& turn);
  // With each segment on a thread of its own. Returns the bytes that it took.
  uint64_t updateBySegments(const Segments& segments, size_t threads, const Turn& turn);
  // Gives each digester its piece, which must fit. They must not spool, and are at most kMaxLanes.
  static void updateInLanes(Span<Digester* const> digesters, Span<const Bytes> pieces);

  // Call after the last update until it returns true. Each call takes one piece's time.
  bool catchUp(const Turn& turn);
  // Writes the digest of each hasher to where `output` says.
  void finish(const std::function<uint8_t*(size_t hasher)>& output);
  Result finish();

  uint64_t length() const { return length_; }
  size_t algorithmCount() const { return entries_.size(); }
  // Whether the message may have `size` more bytes.
  bool fits(uint64_t size) const;
  // Whether updateBySegments() can take segments of this size now.
  bool canSplit(size_t segmentSize) const;
  // The lane kernel that would help this digester most. Null if there is none, or if it spools.
  const LaneKernel* laneKernel() const;

 private:
  struct Entry {
    Hasher hasher;
    std::unique_ptr<Provider> provider;
    std::optional<LaneKernel> lanes;
    bool awaitsLength;
    // What the last updateOnCores() took.
    Clock::duration time{};

    void update(Bytes piece);
  };

  // Updates the first entry, with as many like it as its lanes hold, and sets those to null.
  static void updateMatching(Span<Entry*> entries, const Bytes* pieces);

  bool anyAwaitsLength() const;
  void count(uint64_t size);
  void updateEntries(Bytes piece, bool awaitingLength);

  std::vector<Entry> entries_;
  Spool spool_;
  uint64_t length_ = 0, replayed_ = 0;
  std::optional<uint64_t> expectedLength_, guessedLength_;
};

}  // namespace meowh::io
