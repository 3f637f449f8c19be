// This is the permutation Keccak-p[1600], over words or vectors of them.
#pragma once

#include "algorithms/keccak/constants.h"
#include "core/target/per_target.h"
#include "core/unroll.h"
#include "core/words.h"

namespace meowh::keccak {
namespace {

// Instruction sets that do one of these three in a single step overload it.
template <class V>
MEOWH_INLINE V chi(V a, V b, V c) {
  return a ^ andNot(b, c);
}

template <class V>
MEOWH_INLINE V thetaEffect(V leftParity, V rightParity) {
  return leftParity ^ rotl<1>(rightParity);
}

template <unsigned N, class V>
MEOWH_INLINE V thetaAndRho(V word, V effect) {
  return rotl<N>(word ^ effect);
}

// Sixteen registers cannot hold the state. Clang's scalar code is an eighth faster when it has to
// read and write one row at a time than when it chooses what to spill.
template <class V>
MEOWH_INLINE void keepInMemory([[maybe_unused]] const V* from, [[maybe_unused]] V* to) {
#if defined(__clang__) && MEOWH_X64
  if constexpr (std::is_integral_v<V>) __asm__ volatile("" : : "r"(from), "r"(to) : "memory");
#endif
}

template <class V>
MEOWH_INLINE void applyRound(const V* from, V* to, uint64_t constant) {
  V parity[5], theta[5];
  unroll<5>([&](auto x) MEOWH_INLINE_LAMBDA {
    parity[x] = xor3(xor3(from[x], from[x + 5], from[x + 10]), from[x + 15], from[x + 20]);
  });
  unroll<5>([&](auto x) MEOWH_INLINE_LAMBDA {
    theta[x] = thetaEffect(parity[(x + 4) % 5], parity[(x + 1) % 5]);
  });
  unroll<5>([&](auto y) MEOWH_INLINE_LAMBDA {
    keepInMemory(from, to);
    V row[5];
    unroll<5>([&](auto x) MEOWH_INLINE_LAMBDA {
      constexpr size_t kSource = piSource(decltype(x)::value, decltype(y)::value);
      row[x] = thetaAndRho<kRhoOffsets[kSource]>(from[kSource], theta[kSource % 5]);
    });
    unroll<5>([&](auto x) MEOWH_INLINE_LAMBDA {
      to[x + 5 * y] = chi(row[x], row[(x + 1) % 5], row[(x + 2) % 5]);
    });
  });
  to[0] = to[0] ^ V(constant);
}

// A reduced permutation is the last `rounds` rounds of the full one.
template <class V>
MEOWH_INLINE void permute(V* state, size_t rounds) {
  for (size_t round = kFullRounds - rounds; round < kFullRounds; ++round) {
    V between[kStateWords];
    applyRound(state, between, kRoundConstants[round]);
#if MEOWH_WASM
    // The copy costs nothing here, and V8 spills less in a loop of one round.
    unroll<kStateWords>([&](size_t i) MEOWH_INLINE_LAMBDA { state[i] = between[i]; });
#else
    applyRound(between, state, kRoundConstants[++round]);
#endif
  }
}

template <class V>
MEOWH_INLINE void absorbWords(V* state, const uint8_t* blocks, size_t count, size_t rate,
                              size_t rounds) {
  for (; count != 0; --count, blocks += rate) {
    unroll<kMaxRate / 8>([&](auto word) MEOWH_INLINE_LAMBDA {
      if (8 * word >= rateFor(512) && 8 * word >= rate) return;
      state[word] = state[word] ^ V(loadWord<uint64_t>(blocks + 8 * word));
    });
    permute(state, rounds);
  }
}

}  // namespace
}  // namespace meowh::keccak
