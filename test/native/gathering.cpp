// Streams that are fed in step, and so must fill the lanes of one thread.
#include "io/jobs/gathering.h"

#include <thread>

#include "support.h"

namespace meowh::test {
namespace {

constexpr size_t kLanes = 8, kRounds = 20, kChunkSize = 100032;

std::atomic<size_t> blocksInFullLanes{0};

// All kernels give the same digest, so only a spy can tell how full the lanes are.
// This one runs only for as many messages as it has lanes.
void spy(void* const*, const uint8_t* const*, size_t blocks, size_t) {
  blocksInFullLanes += blocks;
}

}  // namespace

void checkGathering(Tally& tally) {
  static constexpr LaneKernel kSpy[] = {{{"spyx8", cpu::kNone}, kLanes, kLanes, spy}};
  static const Algorithm spied = findAlgorithm("md5")->lanes(kSpy);
  const Buffer chunk = pattern(kChunkSize);
  std::vector<std::shared_ptr<io::FeedJob>> jobs;
  for (size_t i = 0; i < kLanes; ++i) {
    io::Digester digester({Hasher(defaultParameters(spied))}, "");
    jobs.push_back(std::make_shared<io::FeedJob>(std::move(digester), io::kAllThreads));
  }
  const auto forAllUntil = [&](auto holds) {
    for (const auto& job : jobs) {
      while (!holds(*job)) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
  };
  io::Gathering gathering;
  for (size_t round = 1; round <= kRounds; ++round) {
    for (const auto& job : jobs) gathering.feed(job, chunk);
    gathering.handOver();
    forAllUntil([&](const io::Job& job) { return job.bytesHashed() == round * kChunkSize; });
  }
  for (const auto& job : jobs) gathering.end(job);
  gathering.handOver();
  forAllUntil([](const io::Job& job) { return job.finished(); });
  // A round may miss the lanes if it comes before all jobs have left the pool from the last one.
  tally.expectEqual({blocksInFullLanes >= kRounds / 2 * kChunkSize / 64}, {true},
                    [] { return std::string("streams in full lanes"); });
}

}  // namespace meowh::test
