// Runs every kind of job on the pool from several threads, with cancellations, for TSan to watch.
#include <sys/resource.h>
#include <unistd.h>

#include <cstring>
#include <future>
#include <random>
#include <thread>

#include "core/lane_scheduler.h"
#include "io/jobs/batch_job.h"
#include "io/jobs/file_job.h"
#include "io/jobs/gathering.h"
#include "io/jobs/listing_job.h"
#include "io/jobs/memory_job.h"
#include "io/jobs/parts_job.h"
#include "support.h"

namespace meowh::test {
namespace {

// The second is long enough for several cores and a spool file.
constexpr size_t kSizes[] = {3000, 6 << 20};
constexpr size_t kJobsPerClient = 25, kBatchSize = 40, kPartSize = 300000;
constexpr const char* kAlgorithms[] = {"md5",  "md5", "meow", "blake3", "k12", "parallelhash128",
                                       "crc32"};

struct Sample {
  Buffer content;
  std::string path = "/tmp/meowh-threads-XXXXXX";

  explicit Sample(size_t size) : content(pattern(size)) {
    const int descriptor = mkstemp(path.data());
    if (write(descriptor, content.data(), size) != static_cast<ssize_t>(size)) std::abort();
    close(descriptor);
  }
  Sample(const Sample&) = delete;
  ~Sample() { unlink(path.c_str()); }
};

struct Outcome {
  Buffer actual, expected;
};

const auto cache = std::make_shared<io::DigestCache>(6);

// Plays the part of one JavaScript thread.
class Client {
 public:
  Client(unsigned seed, const Sample& small, const Sample& large)
      : random_(seed), small_(small), large_(large) {}

  std::vector<Outcome> run() {
    std::vector<Outcome> outcomes;
    for (size_t turn = 0; turn < kJobsPerClient; ++turn) {
      outcomes.push_back({{followAndList(small_)}, {true}});
      // Of several algorithms, the last one is checked.
      std::vector<Hasher> hashers;
      for (size_t count = random_() % 4 == 0 ? 2 : 1; count != 0; --count) {
        const char* name = kAlgorithms[random_() % std::size(kAlgorithms)];
        hashers.emplace_back(defaultParameters(*findAlgorithm(name)));
      }
      const Parameters& parameters = hashers.back().parameters();
      const size_t kind = random_() % 5;
      const Sample& sample = kind == 0 || random_() % 3 == 0 ? small_ : large_;
      const auto job = start(kind, hashers, sample);
      const bool cancelled = await(*job);
      if (cancelled && job->failure()) continue;
      // The digest that is checked is that of the last message, or of the last part.
      Bytes message = sample.content;
      if (kind == 4) message.take(message.size / kPartSize * kPartSize);
      Buffer actual;
      if (!job->failure()) {
        const Buffer& all = (kind == 4 ? job->result().partDigests : job->result().digests).back();
        actual.assign(all.end() - static_cast<ptrdiff_t>(parameters.size), all.end());
      }
      outcomes.push_back({actual, digestOf(parameters, message)});
    }
    return outcomes;
  }

 private:
  std::shared_ptr<io::Job> submit(std::shared_ptr<io::Job> job) {
    job->start(random_() % 4 == 0 ? "rare" : "common");
    return job;
  }

  // All clients share a cache that is too small for them, and one may be saving it at any time.
  std::optional<io::CacheUser> cacheFor(const std::vector<Hasher>& hashers) {
    if (random_() % 3 != 0) return std::nullopt;
    Buffer saved(300);
    cache->startSaving();
    cache->load({saved.data(), cache->saveMore(saved)});
    std::vector<io::DigestCache::Recipe> recipes;
    for (const Hasher& hasher : hashers) {
      const char* const name = hasher.parameters().algorithm->name;
      std::copy_n(name, std::strlen(name), recipes.emplace_back().begin());
    }
    return io::CacheUser(cache, std::move(recipes));
  }

  // Returns whether the answer is right, or else was cancelled.
  bool followAndList(const Sample& sample) {
    const auto job = submit(std::make_shared<io::ListingJob>(
        std::vector<io::ListingJob::Question>{{sample.path, true}, {"/dev/", false}}, true));
    const bool cancelled = await(*job);
    return job->failure() ? cancelled : job->result().answers.at(0) == std::string("f\0", 2);
  }

  std::shared_ptr<io::Job> start(size_t kind, const std::vector<Hasher>& hashers,
                                 const Sample& sample) {
    io::FileRequest request;
    request.path = sample.path;
    io::Digester digester(hashers, "/tmp");
    switch (kind) {
      case 0:
        return submit(std::make_shared<io::BatchJob>(std::vector(kBatchSize, sample.path), hashers,
                                                     true, cacheFor(hashers)));
      case 1:
        return submit(std::make_shared<io::FileJob>(std::move(request), std::move(digester),
                                                    cacheFor(hashers)));
      case 2:
        return startFeed(std::move(digester), sample);
      case 3:
        return submit(
            std::make_shared<io::MemoryJob>(sample.content, std::move(digester), io::kAllThreads));
      default:
        return submit(
            std::make_shared<io::PartsJob>(std::move(request), hashers, "/tmp", kPartSize));
    }
  }

  std::shared_ptr<io::Job> startFeed(io::Digester digester, const Sample& sample) {
    const auto job = std::make_shared<io::FeedJob>(std::move(digester), io::kAllThreads);
    // These share the job's lanes, and are cancelled on the way.
    std::vector<std::shared_ptr<io::FeedJob>> company;
    for (size_t count = random_() % 5; count != 0; --count) {
      io::Digester md5({Hasher(defaultParameters(*findAlgorithm("md5")))}, "");
      company.push_back(std::make_shared<io::FeedJob>(std::move(md5), io::kAllThreads));
    }
    io::Gathering gathering;
    // Like a stream that cannot be paused, this leaves it to the job to hold it back.
    for (Bytes rest(sample.content); !rest.empty();) {
      const Bytes chunk = rest.take(1 + random_() % io::kPieceSize);
      gathering.feed(job, chunk);
      for (const auto& other : company) {
        gathering.feed(other, Bytes(chunk).take(random_() % 20000));
        if (random_() % 50 == 0) other->cancel();
      }
      if (random_() % 4 == 0) gathering.handOver();
    }
    gathering.end(job);
    gathering.handOver();
    for (const auto& other : company) other->cancel();
    return job;
  }

  // Returns whether it cancelled the job.
  bool await(io::Job& job) {
    size_t notices = 0;
    job.setListener([&] { ++notices; });
    const bool cancelling = random_() % 4 == 0;
    const auto cancelAt = io::Clock::now() + std::chrono::microseconds(random_() % 3000);
    while (!job.finished()) {
      if (cancelling && io::Clock::now() > cancelAt) job.cancel();
      std::this_thread::sleep_for(std::chrono::microseconds(100));
    }
    // TSan objects to the reuse of this frame unless the listener is over for good.
    job.setListener(nullptr);
    notices = 0;
    return cancelling;
  }

  std::mt19937 random_;
  const Sample &small_, &large_;
};

// All kernels give the same digest, so only a spy can tell which one a batch runs.
bool batchUsesLanes(const Sample& sample, bool namesLaneKernel) {
  static bool called;
  static constexpr LaneKernel kSpy[] = {
      {{"spyx4", cpu::kNone}, 4, 2, [](void* const*, const uint8_t* const*, size_t, size_t) {
         called = true;
       }}};
  const Algorithm spied = findAlgorithm("md5")->lanes(kSpy);
  Parameters parameters = defaultParameters(spied);
  parameters.laneChoice = namesLaneKernel ? LaneChoice::kNamed : LaneChoice::kOneAtATime;
  parameters.namedLaneKernel = &kSpy[0];
  // Left to itself, the batch would do the opposite: lanes for many files, and none for one.
  io::BatchJob job(std::vector(namesLaneKernel ? 1 : kBatchSize, sample.path), {Hasher(parameters)},
                   false);
  io::Scratch scratch;
  called = false;
  while (!job.finished()) job.run(io::Turn(scratch));
  return called;
}

}  // namespace
}  // namespace meowh::test

int main() {
  using namespace meowh::test;
  const Sample small(kSizes[0]), large(kSizes[1]);
  // This leaves so few places that the clients' jobs must wait for them.
  const rlimit few{24, 24};
  if (setrlimit(RLIMIT_NOFILE, &few) != 0) std::abort();
  const auto samplesSettle = std::chrono::steady_clock::now() + std::chrono::milliseconds(2100);
  Tally tally;
  for (const bool lanes : {false, true}) {
    tally.expectEqual({batchUsesLanes(small, lanes)}, {lanes},
                      [] { return std::string("a named kernel"); });
  }
  checkLaneSharing(tally);
  checkGathering(tally);
  checkSlowTasks(tally);
  checkAlternatingReads(tally);
  std::this_thread::sleep_until(samplesSettle);
  // One client leaves a thread free to help; more make the jobs take turns.
  for (const unsigned clients : {1, 6}) {
    std::vector<std::future<std::vector<Outcome>>> runs;
    for (unsigned seed = 0; seed < clients; ++seed) {
      runs.push_back(
          std::async(std::launch::async, [&, seed] { return Client(seed, small, large).run(); }));
    }
    for (auto& run : runs) {
      for (const Outcome& outcome : run.get())
        tally.expectEqual(outcome.actual, outcome.expected, [] { return std::string("a job"); });
    }
  }
  tally.expectEqual({cache->hits != 0}, {true}, [] { return std::string("the cache's hits"); });
  return tally.finish();
}
