// Keccak-p[1600] over words or vectors. Include this inside the target region.
#pragma once

#include "core/unroll.h"
#include "keccak/constants.h"

namespace meowh::keccak {
namespace {

// Instruction sets with three-input logic specialize this.
template <class V>
struct Logic {
  static constexpr bool kTernary = false;
  static MEOWH_INLINE V chi(V a, V b, V c) { return a ^ andNot(b, c); }
};

// Overwrites `from`.
template <class V>
MEOWH_INLINE void applyRound(V* from, V* to, uint64_t constant) {
  V parity[5], effect[5];
  unroll<5>([&](auto x) MEOWH_INLINE_LAMBDA {
    parity[x] = xor3(xor3(from[x], from[x + 5], from[x + 10]), from[x + 15], from[x + 20]);
  });
  unroll<5>([&](auto x) MEOWH_INLINE_LAMBDA {
    const V left = parity[(x + 4) % 5], right = rotl<1>(parity[(x + 1) % 5]);
    if constexpr (Logic<V>::kTernary) {
      unroll<5>([&](auto y)
                    MEOWH_INLINE_LAMBDA { from[x + 5 * y] = xor3(from[x + 5 * y], left, right); });
    } else {
      effect[x] = left ^ right;
    }
  });
  unroll<5>([&](auto y) MEOWH_INLINE_LAMBDA {
    V row[5];
    unroll<5>([&](auto x) MEOWH_INLINE_LAMBDA {
      constexpr size_t kSource = piSource(decltype(x)::value, decltype(y)::value);
      V word = from[kSource];
      if constexpr (!Logic<V>::kTernary) word = word ^ effect[kSource % 5];
      row[x] = rotl<kRhoOffsets[kSource]>(word);
    });
    unroll<5>([&](auto x) MEOWH_INLINE_LAMBDA {
      to[x + 5 * y] = Logic<V>::chi(row[x], row[(x + 1) % 5], row[(x + 2) % 5]);
    });
  });
  to[0] = to[0] ^ V(constant);
}

// A reduced permutation is the last `rounds` rounds of the full one.
template <class V>
MEOWH_INLINE void permute(V* state, size_t rounds) {
  for (size_t round = kFullRounds - rounds; round < kFullRounds; round += 2) {
    V between[kStateWords];
    applyRound(state, between, kRoundConstants[round]);
    applyRound(between, state, kRoundConstants[round + 1]);
  }
}

template <class V>
MEOWH_INLINE void absorbWords(V* state, const uint8_t* blocks, size_t count, size_t rate,
                              size_t rounds) {
  for (; count != 0; --count, blocks += rate) {
    unroll<kMaxRate / 8>([&](auto word) MEOWH_INLINE_LAMBDA {
      if (word < 9 || 8 * word < rate)
        state[word] = state[word] ^ V(loadWord<uint64_t>(blocks + 8 * word));
    });
    permute(state, rounds);
  }
}

}  // namespace
}  // namespace meowh::keccak
