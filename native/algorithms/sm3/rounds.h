// These rounds follow GB/T 32905-2016, section 5.3.
#pragma once

#include "algorithms/block_loops/scalar.h"
#include "algorithms/sm3/constants.h"
#include "core/target/per_target.h"

namespace meowh::sm3 {
namespace {

struct Rounds {
  using Word = uint32_t;
  static constexpr size_t kChainWords = 8;
  static constexpr ByteOrder kOrder = ByteOrder::kBig;

  template <class V>
  static MEOWH_INLINE V p0(V x) {
    // Each scalar round waits for this result, which is ready sooner when the order of the XORs is
    // fixed.
    if constexpr (std::is_unsigned_v<V>) return keepGrouped(x ^ rotl<9>(x)) ^ rotl<17>(x);
    return xor3(x, rotl<9>(x), rotl<17>(x));
  }

  template <class V>
  static MEOWH_INLINE V p1(V x) {
    return xor3(x, rotl<15>(x), rotl<23>(x));
  }

  // Returns the next word of the schedule, where back(n) is the one n places before it.
  template <class Back>
  static MEOWH_INLINE auto expand(Back back) {
    return xor3(back(6), rotl<7>(back(13)), p1(xor3(back(16), back(9), rotl<15>(back(3)))));
  }

  // Runs round j, where `i` is j mod 16, `word` is word j of the schedule and `ahead` is word j +
  // 4.
  template <bool Opening, class V>
  static MEOWH_INLINE void round(V* state, size_t i, V constant, V word, V ahead) {
    V *left = state, *right = state + 4;
    const V a = left[(16 - i) % 4], c = left[(18 - i) % 4];
    const V e = right[(16 - i) % 4], g = right[(18 - i) % 4];
    V &b = left[(17 - i) % 4], &d = left[(19 - i) % 4];
    V &f = right[(17 - i) % 4], &h = right[(19 - i) % 4];
    const V turned = rotl<12>(a);
    const V ss1 = rotl<7>(keepGrouped(turned + constant) + e);
    h = p0(keepGrouped(keepGrouped(h + word) + (Opening ? xor3(g, f, e) : choose(e, f, g))) + ss1);
    d = keepGrouped(keepGrouped(d + (word ^ ahead)) +
                    (Opening ? xor3(c, b, a) : majority(a, b, c))) +
        (ss1 ^ turned);
    b = rotl<9>(b);
    f = rotl<19>(f);
  }

  // `words` holds 16 words of the schedule, and each is replaced four rounds before it is needed.
  template <class V>
  static MEOWH_INLINE void compress(V* chain, V* words) {
    const auto ahead = [&](size_t i) MEOWH_INLINE_LAMBDA {
      return words[(i + 4) % 16] =
                 expand([&](size_t n) MEOWH_INLINE_LAMBDA { return words[(i + 4 - n) % 16]; });
    };
    const Word* constants = constantsFor<V>(kRoundConstants.data());
    V state[8];
    copyWords<8>(state, chain);
    unroll<16>([&](size_t i) MEOWH_INLINE_LAMBDA {
      round<true>(state, i, V(constants[i]), words[i], i < 12 ? words[i + 4] : ahead(i));
    });
    for (size_t j = 16; j < 64; j += 16) {
      unroll<16>([&](size_t i) MEOWH_INLINE_LAMBDA {
        round<false>(state, i, V(constants[j + i]), words[i], ahead(i));
      });
    }
    unroll<8>([&](size_t i) MEOWH_INLINE_LAMBDA { chain[i] = keepGrouped(chain[i] ^ state[i]); });
  }
};

}  // namespace
}  // namespace meowh::sm3
