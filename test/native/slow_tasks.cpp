// Slow reads of a file that can be peeked at, as on NFS, which no mock of the other tests can give.
#include <thread>

#include "io/jobs/lane_job.h"
#include "support.h"

namespace meowh::test {
namespace {

constexpr size_t kSlowPieces = 8, kPieces = 200, kPieceSize = 4096;

// Its first reads are slow, so it should leave the pool.
class SlowAtFirst final : public io::LaneJob {
 public:
  SlowAtFirst(const Parameters& parameters, Bytes content)
      : LaneJob(io::Digester({Hasher(parameters)}, "")), unread_(content) {}

  bool leftThePool = false;

 private:
  io::Next advance(const io::Turn& turn) override {
    leftThePool |= !turn.onPool();
    digester_->update(turn.mayWait([this] { return peekPiece({}); }));
    passPiece(kPieceSize);
    return unread_.empty() ? succeed(turn, digester_->finish()) : io::Next::kAnotherTurn;
  }
  void release() noexcept override {}

  bool hasPieces() const noexcept override { return !unread_.empty(); }
  Bytes peekPiece(MutableBytes) noexcept override {
    if (digester_->length() < kSlowPieces * kPieceSize)
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
    return Bytes(unread_).take(kPieceSize);
  }
  void passPiece(size_t size) noexcept override { unread_.take(size); }

  Bytes unread_;
};

}  // namespace

void checkSlowTasks(Tally& tally) {
  const Parameters parameters = defaultParameters(*findAlgorithm("md5"));
  const Buffer content = pattern(kPieces * kPieceSize);
  std::vector<std::shared_ptr<SlowAtFirst>> jobs;
  for (size_t i = 0; i < 60; ++i) {
    jobs.push_back(std::make_shared<SlowAtFirst>(parameters, content));
    io::Job::submit({jobs.back()});
  }
  for (const auto& job : jobs) {
    while (!job->finished()) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    const auto name = [] { return std::string("a slow task"); };
    tally.expectEqual({job->leftThePool}, {true}, name);
    tally.expectEqual(job->result().digests[0], digestOf(parameters, content), name);
  }
}

}  // namespace meowh::test
