#pragma once

#include "algorithms/blake/constants.h"
#include "core/compiler.h"
#include "core/kernel.h"
#include "core/target/shared.h"

namespace meowh::blake2 {

using blake::initialWord;
using blake::kBlockSize;

// A chain holds the eight hash words and then these extra words, so that each lane has its own copy
// of them. A kernel adds the size of a whole block to the counter before it compresses that block.
enum ChainWord : size_t { kCounterLow = 8, kCounterHigh, kFinalFlag, kLastNodeFlag, kChainWords };

// Prepares a chain for a last block of `size` bytes, allowing for the fact that the kernel always
// counts a whole block.
template <class Word>
void markFinal(Word* chain, size_t size) {
  const auto padding = static_cast<Word>(kBlockSize<Word> - size);
  chain[kCounterHigh] -= chain[kCounterLow] < padding ? 1 : 0;
  chain[kCounterLow] -= padding;
  chain[kFinalFlag] = ~Word{0};
}

template <class Word>
using Compress = void (*)(Word* chain, const uint8_t* blocks, size_t count);

std::remove_pointer_t<Compress<uint64_t>> compressBPortable, compressBAvx2;
std::remove_pointer_t<Compress<uint32_t>> compressSPortable, compressSAvx2;

// With rows in vectors, each instruction waits for the one before, which takes two cycles on Zen 5.
inline constexpr Preference kWhereVectorsAreQuick = notWith(cpu::kZen5);

// These take the distance between a lane's blocks for the block size. In BLAKE2bp and BLAKE2sp, the
// blocks of the other leaves lie in between.
using Lanes = std::remove_pointer_t<LaneFunction>;
Lanes lanesBAvx512, lanesBAvx2, lanesBVector128, lanesSAvx512, lanesSAvx2, lanesSVector128;

struct LeafLanes {
  // This is null for a kernel that takes the leaves one at a time.
  LaneFunction run;
  size_t lanes;
};

template <class Word>
struct Tables;

template <>
struct Tables<uint64_t> {
  static constexpr Kernel<Compress<uint64_t>> kKernels[] = {
#if MEOWH_X64
    {"avx2", cpu::kAvx2, compressBAvx2, kWhereVectorsAreQuick},
#endif
    {"portable", cpu::kNone, compressBPortable},
  };
  // The leaves of BLAKE2bp and BLAKE2sp fill 256 bits, so wider vectors would be half empty.
  static constexpr Kernel<LeafLanes> kLeafKernels[] = {
#if MEOWH_X64
    {"avx2",
     cpu::kAvx2,
     { lanesBAvx2,
       4 }},
#elif MEOWH_VECTOR128
    {MEOWH_VECTOR128_NAME,
     cpu::kVector128,
     { lanesBVector128,
       2 }},
#endif
    {"portable", cpu::kNone, {nullptr, 1}},
  };
#if MEOWH_X64
  static constexpr LaneKernel kLanes[] = {
      {{"avx512x8", cpu::kAvx512}, 8, 3, lanesBAvx512},
      {{"avx2x4", cpu::kAvx2}, 4, 3, lanesBAvx2},
  };
#elif MEOWH_VECTOR128
  static constexpr LaneKernel kLanes[] = {
      {kVector128x2, 2, 2, lanesBVector128},
  };
#else
  static constexpr Span<const LaneKernel> kLanes = {};
#endif
};

template <>
struct Tables<uint32_t> {
  static constexpr Kernel<Compress<uint32_t>> kKernels[] = {
#if MEOWH_X64
    {"avx2", cpu::kAvx2, compressSAvx2, kWhereVectorsAreQuick},
#endif
    {"portable", cpu::kNone, compressSPortable},
  };
  static constexpr Kernel<LeafLanes> kLeafKernels[] = {
#if MEOWH_X64
    {"avx2",
     cpu::kAvx2,
     { lanesSAvx2,
       8 }},
#elif MEOWH_VECTOR128
    {MEOWH_VECTOR128_NAME,
     cpu::kVector128,
     { lanesSVector128,
       4 }},
#endif
    {"portable", cpu::kNone, {nullptr, 1}},
  };
#if MEOWH_X64
  static constexpr LaneKernel kLanes[] = {
      {{"avx512x16", cpu::kAvx512}, 16, 3, lanesSAvx512},
      {{"avx2x8", cpu::kAvx2}, 8, 3, lanesSAvx2},
  };
#elif MEOWH_VECTOR128
  static constexpr LaneKernel kLanes[] = {
      {kVector128x4, 4, 3, lanesSVector128},
  };
#else
  static constexpr Span<const LaneKernel> kLanes = {};
#endif
};

}  // namespace meowh::blake2
