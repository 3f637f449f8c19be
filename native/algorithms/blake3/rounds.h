// This is BLAKE3's compression function, over words or vectors of them.
#pragma once

#include "algorithms/blake3/kernels.h"
#include "core/optimizer_barriers.h"
#include "core/target/per_target.h"
#include "core/unroll.h"
#include "core/words.h"

namespace meowh::blake3 {
namespace {

// Does a quarter of the specification's function G: one rotation, and the sums that lead to it.
template <size_t Quarter, class V>
MEOWH_INLINE void mixQuarter(V& a, V& b, V& c, V& d, V word) {
  constexpr unsigned kRotations[] = {16, 12, 8, 7};
  if constexpr (Quarter % 2 == 0) {
    a = keepGrouped(a + word) + b;
    d = rotr<kRotations[Quarter]>(d ^ a);
  } else {
    c = c + d;
    b = rotr<kRotations[Quarter]>(b ^ c);
  }
}

template <class V>
MEOWH_INLINE void startState(V* v, const V* chain, V counterLow, V counterHigh, uint32_t size,
                             uint32_t flags) {
  unroll<8>([&](auto i) MEOWH_INLINE_LAMBDA { v[i] = chain[i]; });
  unroll<4>([&](auto i) MEOWH_INLINE_LAMBDA { v[8 + i] = V(kIv[i]); });
  v[12] = counterLow;
  v[13] = counterHigh;
  v[14] = V(size);
  v[15] = V(flags);
}

constexpr size_t kHalfRounds = 2 * kRounds;

// Four mixes need more registers than AVX2 has, and only clang chooses well what to spill.
#if defined(__clang__)
constexpr size_t kAvx2Mixes = 4;
#else
constexpr size_t kAvx2Mixes = 2;
#endif

// A round mixes the four columns, and then the four diagonals. Vector code interleaves the mixes,
// because GCC does not do so by itself. Scalar code has the registers for only one.
template <size_t Half, class V, class Message>
MEOWH_INLINE void halfRound(V* v, const Message& message) {
  unroll<16>([&](auto step) MEOWH_INLINE_LAMBDA {
    constexpr size_t kStep = decltype(step)::value, kSlant = Half % 2;
    constexpr size_t kAtOnce = std::is_integral_v<V> ? 1 : sizeof(V) == 32 ? kAvx2Mixes : 4;
    constexpr size_t kColumn = kStep / (4 * kAtOnce) * kAtOnce + kStep % kAtOnce,
                     kQuarter = kStep / kAtOnce % 4;
    constexpr size_t kWord = kSchedule[Half / 2][8 * kSlant + 2 * kColumn + kQuarter / 2];
    mixQuarter<kQuarter>(v[kColumn], v[4 + (kColumn + kSlant) % 4],
                         v[8 + (kColumn + 2 * kSlant) % 4], v[12 + (kColumn + 3 * kSlant) % 4],
                         message[kWord]);
  });
}

// Leaves the next chaining value in v[0..7], and the rest of an output block in v[8..15].
template <class V, class Message>
MEOWH_INLINE void compressWords(V* v, const V* chain, const Message& message, V counterLow,
                                V counterHigh, uint32_t size, uint32_t flags) {
  startState(v, chain, counterLow, counterHigh, size, flags);
  unroll<kHalfRounds>([&](auto half)
                          MEOWH_INLINE_LAMBDA { halfRound<decltype(half)::value>(v, message); });
  unroll<8>([&](auto i) MEOWH_INLINE_LAMBDA {
    v[i] = v[i] ^ v[8 + i];
    v[8 + i] = v[8 + i] ^ chain[i];
  });
}

// This reads a block's words, the same in every lane.
template <class V>
struct BlockWords {
  const uint8_t* block;

  MEOWH_INLINE V operator[](size_t index) const { return V(loadWord<uint32_t>(block + 4 * index)); }
};

}  // namespace
}  // namespace meowh::blake3
