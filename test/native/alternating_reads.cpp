// Alternating reads whose pieces may be missing. A FileJob starts these only when its timings say
// so, which they seldom do under a sanitizer.
#include "io/jobs/alternating_reads.h"

#include "support.h"

namespace meowh::test {
namespace {

constexpr size_t kPieces = 24;

enum class Flaw { kNone, kShortPiece, kFailure };

void check(Tally& tally, const Buffer& content, Flaw flaw, size_t flawedPiece) {
  const auto peek = [&](uint64_t distance, size_t count, const io::Turn&) {
    const Flaw here = distance == flawedPiece * io::kPieceSize ? flaw : Flaw::kNone;
    if (here == Flaw::kFailure) throw io::SystemError{"EIO", "read"};
    return Bytes(content.data() + distance, here == Flaw::kShortPiece ? count - 1 : count);
  };
  const Parameters parameters = defaultParameters(*findAlgorithm("md5"));
  io::Digester digester({Hasher(parameters)}, "");
  io::AlternatingReads reads;
  // Beside so slow a thread, two always pay.
  for (int i = 0; i < 4; ++i) reads.recordLonePiece(std::chrono::hours(1), {});
  io::Scratch unused;
  size_t taken = 0;
  bool failed = false;
  try {
    taken = reads.run(digester, {content.size(), peek}, io::Turn(unused));
  } catch (const io::SystemError&) {
    failed = true;
  }
  const auto name = [] { return std::string("alternating reads"); };
  const bool tookEnough =
      flaw == Flaw::kNone ? taken == content.size() : taken <= flawedPiece * io::kPieceSize;
  tally.expectEqual({failed, tookEnough}, {flaw == Flaw::kFailure, true}, name);
  if (failed) return;
  digester.update({content.data() + taken, content.size() - taken});
  tally.expectEqual(digester.finish().digests[0], digestOf(parameters, content), name);
}

}  // namespace

// If a thread waited for a piece that is missing, this would never end.
void checkAlternatingReads(Tally& tally) {
  const Buffer content = pattern(kPieces * io::kPieceSize);
  check(tally, content, Flaw::kNone, 0);
  for (const Flaw flaw : {Flaw::kShortPiece, Flaw::kFailure}) {
    for (const size_t piece : {size_t{0}, size_t{1}, kPieces / 2, kPieces - 1})
      check(tally, content, flaw, piece);
  }
}

}  // namespace meowh::test
