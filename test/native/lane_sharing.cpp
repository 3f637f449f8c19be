// Tasks that share lanes, one of which hangs in a read until all the others have finished.
#include <thread>

#include "io/jobs/lane_job.h"
#include "io/pool/thread_pool.h"
#include "support.h"

namespace meowh::test {
namespace {

constexpr size_t kPieceSize = 4096;

struct Shared {
  const Buffer content = pattern(400 * kPieceSize);
  std::atomic<size_t> unfinished{0}, piecesInLanes{0};
  std::atomic<bool> hasHung{false};
};

class Reader final : public io::LaneJob {
 public:
  Reader(const Parameters& parameters, Shared& shared, size_t start)
      : LaneJob(io::Digester({Hasher(parameters)}, "")),
        shared_(shared),
        unread_(shared.content.data() + start, shared.content.size() - start) {}

 private:
  io::Next advance(const io::Turn& turn) override {
    digester_->update(unread_.take(kPieceSize));
    return unread_.empty() ? succeed(turn, digester_->finish()) : io::Next::kAnotherTurn;
  }
  void release() noexcept override { --shared_.unfinished; }

  bool hasPieces() const noexcept override { return !unread_.empty(); }
  Bytes peekPiece(MutableBytes) noexcept override {
    // The fiftieth piece is well inside a group, so other tasks have pieces that must be dropped.
    if (++shared_.piecesInLanes > 50 && !shared_.hasHung.exchange(true)) {
      while (shared_.unfinished != 1) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    return Bytes(unread_).take(kPieceSize);
  }
  void passPiece(size_t size) noexcept override { unread_.take(size); }

  Shared& shared_;
  Bytes unread_;
};

}  // namespace

// If the hanging task held up the others, this would never end.
void checkLaneSharing(Tally& tally) {
  const Parameters parameters = defaultParameters(*findAlgorithm("md5"));
  if (!laneKernelFor(parameters)) return void(std::puts("skipped: MD5 has no lanes on this CPU"));
  io::ThreadPool& pool = io::ThreadPool::shared();
  Shared shared;
  std::vector<std::shared_ptr<Reader>> readers;
  for (size_t i = 0; i < 12 * pool.capacity(); ++i)
    readers.push_back(std::make_shared<Reader>(parameters, shared, i));
  shared.unfinished = readers.size();
  for (const auto& reader : readers) io::Job::submit({reader});
  for (const auto& reader : readers) {
    while (!reader->finished()) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }

  tally.expectEqual({shared.hasHung}, {true}, [] { return std::string("a hang in shared lanes"); });
  for (size_t i = 0; i < readers.size(); ++i) {
    tally.expectEqual(readers[i]->result().digests[0],
                      digestOf(parameters, {shared.content.data() + i, shared.content.size() - i}),
                      [] { return std::string("a task that shared lanes"); });
  }
}

}  // namespace meowh::test
