#include "core/lane_scheduler.h"

#include <algorithm>

#include "core/lane_arguments.h"
#include "core/prefetch.h"

namespace meowh {
namespace {

class LaneScheduler {
 public:
  LaneScheduler(const Provider& prototype, size_t blockSize, const LaneKernel& kernel,
                MessageSource& source)
      : prototype_(prototype), blockSize_(blockSize), kernel_(kernel), source_(source) {}

  void run() {
    size_t busy = 0;
    while (busy < kernel_.lanes && openMessage(busy)) findWork(busy++);
    while (busy >= kernel_.breakEven) busy -= compressTogether();
    for (size_t index = 0; index < kernel_.lanes; ++index) {
      for (Lane& lane = lanes_[index]; lane.work; findWork(index))
        lane.provider->compress(lane.work);
    }
  }

 private:
  struct Lane {
    std::unique_ptr<Provider> provider;
    void* chain = nullptr;
    Bytes piece;
    // This is empty only when the source has no message left for this lane.
    Blocks work;
    bool padded = false;
    uint8_t padding[kMaxPaddingSize];
  };

  bool openMessage(size_t index) {
    uint64_t length;
    if (!source_.open(index, length)) return false;
    Lane& lane = lanes_[index];
    if (!lane.provider) lane.provider = prototype_.clone();
    lane.provider->restart();
    lane.chain = lane.provider->chain();
    lane.padded = false;
    return true;
  }

  // Gives new work to a lane that has none left: its next blocks, its padding or its next message.
  void findWork(size_t index) {
    Lane& lane = lanes_[index];
    lane.work = {};
    if (lane.padded) {
      lane.provider->output(source_.digestOf(index));
      if (!openMessage(index)) return;
    }
    while (!lane.work) {
      if (lane.piece.empty()) lane.piece = source_.read(index);
      lane.padded = lane.piece.empty();
      lane.work = lane.padded ? lane.provider->finalBlocks(lane.padding)
                              : lane.provider->nextBlocks(lane.piece);
    }
  }

  // Runs until the shortest work ends, and returns how many lanes then fell idle.
  size_t compressTogether() {
    LaneArguments arguments;
    for (size_t index = 0; index < kernel_.lanes; ++index) {
      if (lanes_[index].work) arguments.add(lanes_[index].chain, lanes_[index].work);
    }
    const size_t count = arguments.run(kernel_, blockSize_, idleChain_);

    size_t retired = 0;
    for (size_t index = 0; index < kernel_.lanes; ++index) {
      Blocks& work = lanes_[index].work;
      if (!work) continue;
      work = {work.data + count * blockSize_, work.count - count};
      if (!work) findWork(index);
      if (!work) ++retired;
    }
    return retired;
  }

  const Provider& prototype_;
  const size_t blockSize_;
  const LaneKernel& kernel_;
  MessageSource& source_;
  Lane lanes_[kMaxLanes];
  uint64_t idleChain_[kMaxChainSize / 8] = {};
};

class MemorySource final : public MessageSource {
 public:
  MemorySource(Span<const Bytes> messages, MutableBytes digests)
      : messages_(messages), digests_(digests), digestSize_(digests.size / messages.size) {}

  bool open(size_t lane, uint64_t& length) override {
    if (messages_.empty()) return false;
    unread_[lane] = messages_.take(1)[0];
    outputs_[lane] = digests_.take(digestSize_);
    length = unread_[lane].size;
    // Kernels prefetch only within a message, so the start of a message is fetched here. A cache
    // miss in one lane would hold up all the others.
    for (size_t offset = 0; !messages_.empty() && offset <= kLaneLookahead;
         offset += kCacheLineSize)
      prefetch(messages_[0].data, offset);
    return true;
  }
  Bytes read(size_t lane) override { return unread_[lane].take(SIZE_MAX); }
  MutableBytes digestOf(size_t lane) override { return outputs_[lane]; }

 private:
  Span<const Bytes> messages_;
  MutableBytes digests_;
  const size_t digestSize_;
  Bytes unread_[kMaxLanes];
  MutableBytes outputs_[kMaxLanes];
};

}  // namespace

const LaneKernel* preferredLaneKernel(const Algorithm& algorithm, size_t messages) {
  for (const LaneKernel& kernel : algorithm.laneKernels) {
    const Features cpu = cpu::allowed();
    if (kernel.info.suits(cpu) && messages >= kernel.breakEvenOn(cpu)) return &kernel;
  }
  return nullptr;
}

std::optional<LaneKernel> laneKernelFor(const Parameters& parameters, size_t messages) {
  if (parameters.laneChoice == LaneChoice::kOneAtATime) return std::nullopt;
  if (parameters.laneChoice == LaneChoice::kNamed) {
    LaneKernel kernel = *parameters.namedLaneKernel;
    // Whoever names a kernel wants it to run, however few the inputs.
    kernel.breakEven = 1;
    return kernel;
  }
  const LaneKernel* preferred = preferredLaneKernel(parameters.base(), messages);
  if (preferred == nullptr) return std::nullopt;
  LaneKernel kernel = *preferred;
  kernel.breakEven = kernel.breakEvenOn(cpu::allowed());
  return kernel;
}

void hashMessages(const Provider& prototype, size_t blockSize, const LaneKernel* kernel,
                  MessageSource& source) {
  if (kernel != nullptr) return LaneScheduler(prototype, blockSize, *kernel, source).run();
  const std::unique_ptr<Provider> provider = prototype.clone();
  for (uint64_t length; source.open(0, length);) {
    provider->restart();
    provider->expectLength(length);
    for (Bytes piece; !(piece = source.read(0)).empty();) provider->update(piece);
    provider->finish(source.digestOf(0));
  }
}

void hashMessages(const Provider& prototype, size_t blockSize, const LaneKernel* kernel,
                  Span<const Bytes> messages, MutableBytes digests) {
  if (messages.empty()) return;
  MemorySource source(messages, digests);
  hashMessages(prototype, blockSize, kernel, source);
}

}  // namespace meowh
