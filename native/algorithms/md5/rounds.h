// These rounds follow RFC 1321, section 3.4.
#pragma once

#include "algorithms/block_loops/scalar.h"
#include "algorithms/md5/constants.h"
#include "core/target/per_target.h"

namespace meowh::md5 {
namespace {

// AVX-512 does any function of three vectors at once. That pays where two groups keep it busy.
template <bool FewestOperations>
struct RoundsWith {
  using Word = uint32_t;
  static constexpr size_t kChainWords = 4, kSteps = 64;
  static constexpr ByteOrder kOrder = ByteOrder::kLittle;
  static constexpr const Word* kConstants = kSines;

  // Each step waits for `b`, so speed is set by how few operations come after it.
  template <size_t Round, class V>
  static MEOWH_INLINE V addMixed(V sum, V b, V c, V d) {
    if constexpr (Round == 0) {
      return sum + choose(b, c, d);
    } else if constexpr (Round == 1 && FewestOperations) {
      return sum + choose(d, b, c);
    } else if constexpr (Round == 2 && FewestOperations) {
      return sum + xor3(b, c, d);
    } else if constexpr (Round == 1) {
      // The two halves of the choice share no bit, so they can be added one by one.
      return keepGrouped(sum + andNot(d, c)) + (b & d);
    } else if constexpr (Round == 2) {
      return sum + (b ^ keepGrouped(c ^ d));
    } else {
      return sum + (c ^ (b | ~d));
    }
  }

  template <size_t Step, class V>
  static MEOWH_INLINE void step(V* state, const V* words, const Word* sines) {
    constexpr RoundShape kShape = kRoundShapes[Step / 16];
    V& a = state[(64 - Step) % 4];
    const V b = state[(65 - Step) % 4], c = state[(66 - Step) % 4], d = state[(67 - Step) % 4];
    const V early =
        keepGrouped(a + words[(kShape.first + kShape.stride * Step) % 16] + V(sines[Step]));
    a = b + rotl<kShape.rotations[Step % 4]>(addMixed<Step / 16>(early, b, c, d));
  }

  template <class V>
  static MEOWH_INLINE void compress(V* chain, const V* words) {
    V state[4];
    copyWords<4>(state, chain);
    const Word* sines = constantsFor<V>(kSines);
    unroll<kSteps>([&](auto i)
                       MEOWH_INLINE_LAMBDA { step<decltype(i)::value>(state, words, sines); });
    addWords<4>(chain, state);
  }
};

using Rounds = RoundsWith<false>;

}  // namespace
}  // namespace meowh::md5
