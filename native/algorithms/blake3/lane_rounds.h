// These functions compute one tree node, or one output block, in each lane of a vector.
#pragma once

#include "algorithms/blake3/rounds.h"
#include "core/prefetch.h"
#include "core/simd/transposed.h"
#include "core/target/per_target.h"

namespace meowh::blake3 {
namespace {

template <class Vector>
struct Counters {
  Vector low, high;

  MEOWH_INLINE Counters(uint64_t first, uint64_t step) {
    uint32_t lows[Vector::kLanes], highs[Vector::kLanes];
    for (size_t lane = 0; lane < Vector::kLanes; ++lane) {
      lows[lane] = static_cast<uint32_t>(first + lane * step);
      highs[lane] = static_cast<uint32_t>((first + lane * step) >> 32);
    }
    low = Vector::load(lows);
    high = Vector::load(highs);
  }
};

template <class Vector>
void hashNodesInLanes(const Chain& key, const uint8_t* input, size_t count, uint64_t counter,
                      uint32_t flags, Chain* chains) {
  const bool parents = (flags & kParent) != 0;
  const size_t nodeSize = parents ? kBlockSize : kChunkSize;
  const Counters<Vector> counters(counter, parents ? 0 : 1);
  const uint8_t* inputs[Vector::kLanes];
  void* outputs[Vector::kLanes];
  Chain discarded;
  for (size_t lane = 0; lane < Vector::kLanes; ++lane) {
    inputs[lane] = input + (lane < count ? lane * nodeSize : 0);
    outputs[lane] = lane < count ? chains + lane : &discarded;
  }

  Vector chain[8], messages[2][16];
  unroll<8>([&](auto i) MEOWH_INLINE_LAMBDA { chain[i] = Vector(key[i]); });
  loadBlockWords(messages[0], inputs, 0);
  for (size_t offset = 0; offset < nodeSize; offset += kBlockSize) {
    const size_t slot = offset / kBlockSize % 2;
    Vector v[16];
    startState(v, chain, counters.low, counters.high, kBlockSize,
               parents ? flags : flags | chunkFlags(offset));
    unroll<kHalfRounds>([&](auto half) MEOWH_INLINE_LAMBDA {
      if constexpr (sizeof(Vector) == 32) rereadLater(messages);
      halfRound<decltype(half)::value>(v, messages[slot]);
      // Each round waits for the one before, which leaves the CPU time to transpose the next block.
      if constexpr (decltype(half)::value == 1) {
        if (offset + kBlockSize < nodeSize)
          loadBlockWords(messages[1 - slot], inputs, offset + kBlockSize);
      }
      // The CPU's own prefetcher cannot follow these short streams, so fetch the next call's input.
      if constexpr (decltype(half)::value == 6) {
        unroll<Vector::kLanes>([&](auto line) MEOWH_INLINE_LAMBDA {
          prefetch(input, (nodeSize + offset) * Vector::kLanes + line * kCacheLineSize);
        });
      }
    });
    unroll<8>([&](auto i) MEOWH_INLINE_LAMBDA { chain[i] = v[i] ^ v[8 + i]; });
  }
  storeTransposed<8>(outputs, chain);
}

template <class Vector>
void expandInLanes(const Chain& chain, const uint8_t* block, uint64_t counter, uint32_t size,
                   uint32_t flags, uint8_t* output) {
  const Counters<Vector> counters(counter, 1);
  Vector chains[8], v[16];
  unroll<8>([&](auto i) MEOWH_INLINE_LAMBDA { chains[i] = Vector(chain[i]); });
  compressWords(v, chains, BlockWords<Vector>{block}, counters.low, counters.high, size, flags);
  uint8_t* outputs[Vector::kLanes];
  for (size_t lane = 0; lane < Vector::kLanes; ++lane) outputs[lane] = output + lane * kBlockSize;
  storeTransposed<16>(outputs, v);
}

template <class Vector, size_t BreakEven>
constexpr Functions kFunctionsOf = {Vector::kLanes, BreakEven, hashNodesInLanes<Vector>,
                                    expandInLanes<Vector>};

}  // namespace
}  // namespace meowh::blake3
