// Steps 2 and 6 of XXH32 and XXH64 in the xxHash specification.
#pragma once

#include "algorithms/block_loops/scalar.h"
#include "algorithms/xxhash/constants.h"
#include "core/target/per_target.h"

namespace meowh::xxhash {
namespace {

// A round, given its lane already multiplied by kLaneFactor.
template <class Word>
MEOWH_INLINE Word mixProduct(Word accumulator, Word product) {
  using Shape = RoundShape<Word>;
  // The barrier keeps the four accumulators out of one vector, whose multiplications take longer.
  return keepGrouped(rotl<Shape::kRotation>(accumulator + product) * Shape::kAccumulatorFactor);
}

template <class Word>
MEOWH_INLINE Word mixLane(Word accumulator, Word lane) {
  return mixProduct<Word>(accumulator, lane * RoundShape<Word>::kLaneFactor);
}

template <class Word>
MEOWH_INLINE void mixStripes(Word* accumulators, const uint8_t* stripes, size_t count) {
  Word state[4];
  copyWords<4>(state, accumulators);
#if MEOWH_WASM
  // V8 checks for an interrupt in each turn of a loop.
#pragma unroll 4
#endif
  for (; count != 0; --count, stripes += sizeof state) {
    unroll<4>([&](auto i) MEOWH_INLINE_LAMBDA {
      state[i] = mixLane(state[i], loadWord<Word>(stripes + i * sizeof(Word)));
    });
  }
  copyWords<4>(accumulators, state);
}

MEOWH_INLINE uint32_t avalanche32(uint32_t x) {
  x = (x ^ x >> 15) * kPrime32_2;
  x = (x ^ x >> 13) * kPrime32_3;
  return x ^ x >> 16;
}

MEOWH_INLINE uint64_t avalanche64(uint64_t x) {
  x = (x ^ x >> 33) * kPrime64_2;
  x = (x ^ x >> 29) * kPrime64_3;
  return x ^ x >> 32;
}

}  // namespace
}  // namespace meowh::xxhash
