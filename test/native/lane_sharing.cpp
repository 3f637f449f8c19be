// Tasks that share lanes, one of which hangs in a read until all the others have finished.
#include <thread>

#include "io/jobs/digester.h"
#include "io/pool/lane_group.h"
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

class Reader final : public io::Task, private io::LaneTask {
 public:
  Reader(const Parameters& parameters, Shared& shared, size_t start)
      : digester_({Hasher(parameters)}, ""),
        shared_(shared),
        unread_(shared.content.data() + start, shared.content.size() - start) {}

  Buffer digest;

  io::Next run(const io::Turn&) noexcept override {
    digester_.update(unread_.take(kPieceSize));
    if (!unread_.empty()) return io::Next::kAnotherTurn;
    digest = digester_.finish().digests[0];
    --shared_.unfinished;
    return io::Next::kNothing;
  }

 private:
  LaneTask* asLaneTask() noexcept override { return unread_.empty() ? nullptr : this; }
  const LaneKernel& laneKernel() const override { return *digester_.laneKernel(); }
  io::Digester& digester() override { return digester_; }

  Bytes peekPiece(MutableBytes, const io::Turn& turn) noexcept override {
    // The fiftieth piece is well inside a group, so other tasks have pieces that must be dropped.
    if (++shared_.piecesInLanes > 50 && !shared_.hasHung.exchange(true)) {
      const auto hang = [this] {
        while (shared_.unfinished != 1) std::this_thread::sleep_for(std::chrono::milliseconds(1));
      };
      turn.mayWait(hang, static_cast<const LaneTask*>(this));
    }
    return Bytes(unread_).take(kPieceSize);
  }
  void passPiece(size_t size) noexcept override { unread_.take(size); }

  io::Digester digester_;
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
  for (const auto& reader : readers) pool.submit(reader);
  while (shared.unfinished != 0) std::this_thread::sleep_for(std::chrono::milliseconds(1));

  tally.expectEqual({shared.hasHung}, {true}, [] { return std::string("a hang in shared lanes"); });
  for (size_t i = 0; i < readers.size(); ++i) {
    tally.expectEqual(readers[i]->digest,
                      digestOf(parameters, {shared.content.data() + i, shared.content.size() - i}),
                      [] { return std::string("a task that shared lanes"); });
  }
}

}  // namespace meowh::test
