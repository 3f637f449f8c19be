// This block loop is for SHA-512 with AVX2. The halves of a vector each hold two words of one
// block's schedule. The rounds of the first block run beside the work on both schedules, and those
// of the second run alone. block_loops/batches.h would need more registers than OrderedRound512
// leaves.
#pragma once

#include "algorithms/sha2/ordered_round.h"
#include "algorithms/sha2/rounds.h"
#include "core/simd/avx2.h"
#include "core/target/region_only.h"

namespace meowh::sha2 {
namespace {

class PairSchedule {
 public:
  using Sha = Rounds<uint64_t>;
  using V = Avx2<uint64_t>;
  using Inputs = uint64_t[2 * Sha::kScheduleWords];

  MEOWH_INLINE PairSchedule(Inputs& inputs, const uint8_t* first, const uint8_t* second)
      : inputs_(inputs) {
    unroll<8>([&](size_t i) MEOWH_INLINE_LAMBDA {
      const __m256i low = _mm256_castsi128_si256(loadTwo(first + 16 * i));
      publish(0, 2 * i, byteSwap(V(_mm256_inserti128_si256(low, loadTwo(second + 16 * i), 1))));
    });
  }

  // Makes words t + i and t + i + 1 of both blocks. Here and below, 16 divides t.
  MEOWH_INLINE void extend(size_t t, size_t i) {
    publish(t, i, Sha::expand([&](size_t n) MEOWH_INLINE_LAMBDA -> V {
              const size_t at = (i + 16 - n) / 2;
              if (n % 2 == 0) return window_[at % 8];
              return _mm256_alignr_epi8(window_[(at + 1) % 8].raw, window_[at % 8].raw, 8);
            }));
  }

  // Returns K(t + i) + W(t + i) of block 0 or 1.
  MEOWH_INLINE const uint64_t& input(size_t block, size_t t, size_t i) const {
    return inputs_[2 * t + i / 2 * 4 + 2 * block + i % 2];
  }

 private:
  static MEOWH_INLINE __m128i loadTwo(const void* from) {
    return _mm_loadu_si128(static_cast<const __m128i*>(from));
  }

  MEOWH_INLINE void publish(size_t t, size_t i, V words) {
    window_[i / 2] = words;
    const V constants = _mm256_broadcastsi128_si256(loadTwo(&Constants<uint64_t>::kRound[t + i]));
    (words + constants).store(inputs_ + 2 * (t + i));
  }

  // The inputs stand outside this object, so that the window can stay in registers.
  Inputs& inputs_;
  V window_[8];
};

MEOWH_INLINE void compressInPairs(uint64_t* chain, const uint8_t* blocks, size_t count) {
  using Sha = PairSchedule::Sha;
  alignas(32) PairSchedule::Inputs inputs;
  for (; count != 0; count -= 2, blocks += 256) {
    PairSchedule schedule(inputs, blocks, count == 1 ? blocks : blocks + 128);
    uint64_t state[8];
    const auto runRounds = [&](size_t block, size_t t, bool extending) MEOWH_INLINE_LAMBDA {
      Sha::sixteenRounds<OrderedRound512>(state,
                                          [&](size_t i) MEOWH_INLINE_LAMBDA -> const uint64_t& {
                                            if (extending && i % 2 == 0) schedule.extend(t + 16, i);
                                            return schedule.input(block, t, i);
                                          });
    };
    copyWords<8>(state, chain);
    // Unrolled, these loops would not fit the cache of decoded instructions.
    MEOWH_KEEP_LOOP
    for (size_t t = 0; t < 64; t += 16) runRounds(0, t, true);
    runRounds(0, 64, false);
    addWords<8>(chain, state);
    if (count == 1) break;
    copyWords<8>(state, chain);
    MEOWH_KEEP_LOOP
    for (size_t t = 0; t < 80; t += 16) runRounds(1, t, false);
    addWords<8>(chain, state);
  }
}

}  // namespace
}  // namespace meowh::sha2
