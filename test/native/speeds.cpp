// Kernel speeds without Node, for tuning and profiling. Published figures come from `npm run
// bench`.
#include <algorithm>
#include <chrono>

#include "support.h"

namespace meowh::test {
namespace {

// The best of many short runs, which other work on the machine disturbs least.
template <class Work>
double gigabytesPerSecond(size_t bytes, Work work) {
  using Clock = std::chrono::steady_clock;
  const auto deadline = Clock::now() + std::chrono::milliseconds(200);
  std::chrono::duration<double> best = std::chrono::hours(1);
  for (auto start = Clock::now(); start < deadline; start = Clock::now()) {
    work();
    best = std::min<std::chrono::duration<double>>(best, Clock::now() - start);
  }
  return static_cast<double>(bytes) / best.count() / 1e9;
}

}  // namespace

void printSpeeds(const Algorithm& algorithm) {
  Parameters parameters = sampleParameters(algorithm);
  const Buffer data = pattern(2 << 20);
  Buffer digest(parameters.size);
  for (const size_t row : usableKernels(parameters.base())) {
    Parameters chosen = parameters;
    chosen.kernel = row;
    const Bytes message(data.data(), 1 << 20);
    std::printf("%-14s %-12s %7.3f GB/s\n", algorithm.name, parameters.base().kernels[row].name,
                gigabytesPerSecond(message.size, [&] { digestOf(chosen, message); }));
  }

  std::vector<Bytes> messages;
  size_t total = 0;
  for (size_t i = 0; i < 120; total += messages.back().size, ++i) {
    messages.push_back({data.data() + total, 4096 + i * 7919 % 24576});
  }
  const Hasher hasher(parameters);
  Buffer digests(messages.size() * parameters.size);
  for (const LaneKernel& kernel : parameters.base().laneKernels) {
    if (!kernel.info.usable()) continue;
    const double speed = gigabytesPerSecond(total, [&] {
      hashMessages(hasher.prototype(messages.size()), hasher.blockSize(), &kernel, messages,
                   digests);
    });
    std::printf("%-14s %-12s %7.3f GB/s\n", algorithm.name, kernel.info.name, speed);
  }
}

}  // namespace meowh::test
