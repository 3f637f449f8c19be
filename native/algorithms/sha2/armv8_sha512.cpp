#include "algorithms/sha2/constants.h"
#include "algorithms/sha2/kernels.h"
#include "core/compiler.h"

#ifdef MEOWH_ARM_SHA3
#define MEOWH_TARGET MEOWH_ARM_SHA3
#include "core/target/begin.h"

#include "core/arm_sha3.h"
#include "core/optimizer_barriers.h"
#include "core/unroll.h"

namespace meowh::sha2 {
namespace {

// Returns the high word of `first` and the low word of `second`.
MEOWH_INLINE uint64x2_t straddle(uint64x2_t first, uint64x2_t second) {
  return vextq_u64(first, second, 1);
}

}  // namespace

// Each vector holds two neighbouring words, and each step is two rounds.
void compress512Armv8(uint64_t* chain, const uint8_t* blocks, size_t count) {
  uint64x2_t chained[4];
  unroll<4>([&](size_t i) MEOWH_INLINE_LAMBDA { chained[i] = vld1q_u64(chain + 2 * i); });
  for (; count != 0; --count, blocks += 128) {
    uint64x2_t ab = chained[0], cd = chained[1], ef = chained[2], gh = chained[3], window[8];
    const uint64_t* constants = keepGrouped(Constants<uint64_t>::kRound.data());
    unroll<40>([&](size_t step) MEOWH_INLINE_LAMBDA {
      const auto later = [&](size_t n) MEOWH_INLINE_LAMBDA { return window[(step + n) % 8]; };
      uint64x2_t& words = window[step % 8];
      if (step < 8) {
        words = vreinterpretq_u64_u8(vrev64q_u8(vld1q_u8(blocks + 16 * step)));
      } else {
        words = arm::sha512su0(words, later(1));
        words = arm::sha512su1(words, later(7), straddle(later(4), later(5)));
      }
      const uint64x2_t input = vaddq_u64(words, vld1q_u64(constants + 2 * step));
      const uint64x2_t sums = vaddq_u64(straddle(input, input), gh);
      const uint64x2_t t1 = arm::sha512h(sums, straddle(ef, gh), straddle(cd, ef));
      const uint64x2_t nextAb = arm::sha512h2(t1, cd, ab);
      gh = ef;
      ef = vaddq_u64(cd, t1);
      cd = ab;
      ab = nextAb;
    });
    const uint64x2_t state[] = {ab, cd, ef, gh};
    unroll<4>([&](size_t i) MEOWH_INLINE_LAMBDA { chained[i] = vaddq_u64(chained[i], state[i]); });
  }
  unroll<4>([&](size_t i) MEOWH_INLINE_LAMBDA { vst1q_u64(chain + 2 * i, chained[i]); });
}

}  // namespace meowh::sha2

#include "core/target/end.h"
#endif
