// This file has BLAKE2bp and BLAKE2sp. The message's blocks are dealt
// out in turn to four or eight leaves, and a root hashes the leaves' results.
#include <algorithm>

#include "algorithms/blake2/parameter_block.h"
#include "core/registry.h"

namespace meowh::blake2 {
namespace {

// A row is one block for each leaf.
constexpr size_t kRowSize = 512;
// A kernel with fewer lanes than leaves makes several passes, over rows that stay in the cache.
constexpr size_t kRowsPerPass = 32;

template <class Word>
class ParallelBlake2 {
  static constexpr size_t kBlock = kBlockSize<Word>, kLeaves = kRowSize / kBlock;
  static constexpr size_t kHashSize = ParameterBlock<Word>::kFullSize;
  // A block may be the final one of its leaf until that leaf gets another byte. So a row waits
  // until the next row reaches the last leaf.
  static constexpr size_t kMaxPending = 2 * kRowSize - kBlock;

 public:
  explicit ParallelBlake2(const Parameters& parameters)
      : kernel_(Tables<Word>::kLeafKernels[parameters.kernel].run),
        compress_(singleKernel(kernel_)) {
    const ParameterBlock<Word> block(parameters, parameters.size, 0);
    block.forTreeNode(kLeaves, 1, 0).initialize(root_);
    const Bytes key = parameters[Option::kKey];
    for (size_t leaf = 0; leaf < kLeaves; ++leaf) {
      block.forTreeNode(kLeaves, 0, leaf).initialize(leaves_[leaf]);
      copyBytes(pending_ + leaf * kBlock, key);
    }
    // Every leaf starts with the key's block, which makes a row before the message.
    pendingSize_ = key.empty() ? 0 : kRowSize;
  }

  void update(Bytes input) {
    while (pendingSize_ != 0 && input.size > kMaxPending - pendingSize_) {
      if (pendingSize_ < kRowSize) append(input.take(kRowSize - pendingSize_));
      compressRows(pending_, 1);
      pendingSize_ -= kRowSize;
      std::memcpy(pending_, pending_ + kRowSize, pendingSize_);
    }
    while (input.size > kMaxPending) {
      const size_t count = std::min((input.size - kMaxPending - 1) / kRowSize + 1, kRowsPerPass);
      compressRows(input.take(count * kRowSize).data, count);
    }
    append(input);
  }

  void finish(MutableBytes digest) {
    finishLeaves();
    uint8_t hashes[kLeaves * kHashSize];
    for (size_t leaf = 0; leaf < kLeaves; ++leaf)
      std::memcpy(hashes + leaf * kHashSize, leaves_[leaf], kHashSize);
    compress_(root_, hashes, sizeof hashes / kBlock - 1);
    markFinal(root_, kBlock);
    root_[kLastNodeFlag] = ~Word{0};
    compress_(root_, std::end(hashes) - kBlock, 1);
    std::memcpy(digest.data, root_, digest.size);
  }

  void archive(StateArchive& archive) {
    // The leaves take whole rows, so their counters are equal.
    Word low = leaves_[0][kCounterLow], high = leaves_[0][kCounterHigh];
    archive(low, high);
    for (Word* leaf : leaves_) {
      archive.bytes(leaf, kHashSize);
      leaf[kCounterLow] = low;
      leaf[kCounterHigh] = high;
    }
    // A state is restored into a fresh one, where only a key's row can be pending.
    const size_t leastPending = (low | high) != 0 ? kMaxPending - kRowSize + 1 : pendingSize_;
    archive.bounded(pendingSize_, kMaxPending);
    archive.bytes(pending_, pendingSize_);
    archive.require(low % kBlock == 0 && pendingSize_ >= leastPending);
  }

 private:
  // The portable kernel for leaves goes with the portable one for single blocks, which comes last.
  static Compress<Word> singleKernel(LeafLanes leaves) {
    const KernelTable table(Tables<Word>::kKernels);
    return Tables<Word>::kKernels[leaves.run ? table.preferred() : table.size() - 1].run;
  }

  void append(Bytes input) {
    copyBytes(pending_ + pendingSize_, input);
    pendingSize_ += input.size;
  }

  void compressRows(const uint8_t* rows, size_t count) {
    if (kernel_.run == nullptr) {
      for (size_t block = 0; block < count * kLeaves; ++block)
        compress_(leaves_[block % kLeaves], rows + block * kBlock, 1);
      return;
    }
    void* chains[kLeaves];
    const uint8_t* inputs[kLeaves];
    for (size_t leaf = 0; leaf < kLeaves; ++leaf) {
      chains[leaf] = leaves_[leaf];
      inputs[leaf] = rows + leaf * kBlock;
    }
    for (size_t first = 0; first < kLeaves; first += kernel_.lanes)
      kernel_.run(chains + first, inputs + first, count, kRowSize);
  }

  // Each leaf has up to two pending blocks. A leaf that never got a byte still has a final block.
  void finishLeaves() {
    uint8_t finalRow[kRowSize] = {};
    for (size_t leaf = 0; leaf < kLeaves; ++leaf) {
      Bytes rest(pending_, pendingSize_);
      rest.take(leaf * kBlock);
      if (rest.size > kRowSize) compress_(leaves_[leaf], rest.take(kRowSize).data, 1);
      const Bytes last = rest.take(kBlock);
      copyBytes(finalRow + leaf * kBlock, last);
      markFinal(leaves_[leaf], last.size);
    }
    leaves_[kLeaves - 1][kLastNodeFlag] = ~Word{0};
    compressRows(finalRow, 1);
  }

  LeafLanes kernel_;
  Compress<Word> compress_;
  Word leaves_[kLeaves][kChainWords], root_[kChainWords];
  size_t pendingSize_;
  uint8_t pending_[kMaxPending] = {};
};

template <class Word>
constexpr Algorithm row(const char* name) {
  constexpr uint32_t kFullSize = ParameterBlock<Word>::kFullSize;
  return Algorithm(name, "BLAKE2 paper (ACNS 2013)", Security::kCryptographic)
      .bitRange(8 * kFullSize, 8, 8 * kFullSize)
      .block(kBlockSize<Word>)
      .takes(Option::kKey, 0, kFullSize, kFullSize)
      .template providedBy<ParallelBlake2<Word>>(Tables<Word>::kLeafKernels);
}

constexpr Algorithm kAlgorithms[] = {row<uint64_t>("blake2bp"), row<uint32_t>("blake2sp")};
const Registration registration(kAlgorithms);

}  // namespace
}  // namespace meowh::blake2
