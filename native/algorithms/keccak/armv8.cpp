#include "algorithms/keccak/kernels.h"
#include "core/compiler.h"

#ifdef MEOWH_ARM_SHA3
#define MEOWH_TARGET MEOWH_ARM_SHA3
#include "core/target/begin.h"

#include "algorithms/keccak/lane_rounds.h"
#include "core/arm_sha3.h"
#include "core/simd/neon.h"

namespace meowh {
namespace {

// The rounds find these overloads through their arguments, and prefer them to their own templates.
using TwoWords = Neon<uint64_t>;

MEOWH_INLINE TwoWords xor3(TwoWords a, TwoWords b, TwoWords c) {
  return a.fromWide(arm::eor3(a.wide(), b.wide(), c.wide()));
}

MEOWH_INLINE TwoWords chi(TwoWords a, TwoWords b, TwoWords c) {
  return a.fromWide(arm::bcax(a.wide(), c.wide(), b.wide()));
}

MEOWH_INLINE TwoWords thetaEffect(TwoWords leftParity, TwoWords rightParity) {
  return TwoWords::fromWide(arm::rax1(leftParity.wide(), rightParity.wide()));
}

template <unsigned N>
MEOWH_INLINE TwoWords thetaAndRho(TwoWords word, TwoWords effect) {
  return word.fromWide(arm::xar<(64 - N) % 64>(word.wide(), effect.wide()));
}

}  // namespace
}  // namespace meowh

namespace meowh::keccak {

// Both lanes hold the same state.
void absorbArmv8(uint64_t* state, const uint8_t* blocks, size_t count, size_t rate, size_t rounds) {
  TwoWords words[kStateWords];
  unroll<kStateWords>([&](auto i) MEOWH_INLINE_LAMBDA { words[i] = TwoWords(state[i]); });
  absorbWords(words, blocks, count, rate, rounds);
  unroll<kStateWords>([&](auto i) MEOWH_INLINE_LAMBDA { words[i].template store<1>(state + i); });
}

void absorbArmv8x2(void* const* states, const uint8_t* const* inputs, size_t count, size_t rate,
                   size_t rounds) {
  absorbInLanes<TwoWords>(states, inputs, count, rate, rounds);
}

}  // namespace meowh::keccak

#include "core/target/end.h"
#endif
