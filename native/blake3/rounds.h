// The compression function over words or vectors. Include this inside the target region.
#pragma once

#include "blake3/kernels.h"
#include "core/unroll.h"
#include "core/words.h"

namespace meowh::blake3 {
namespace {

// Stops the compiler from regrouping a sum. It would add the message word last, which lengthens
// the chain of dependent instructions that limits the speed.
template <class V>
MEOWH_INLINE V settled(V sum) {
#if MEOWH_X64 && (defined(__GNUC__) || defined(__clang__))
  if constexpr (std::is_integral_v<V>) {
    __asm__("" : "+r"(sum));
  } else {
    __asm__("" : "+v"(sum.raw));
  }
#endif
  return sum;
}

// The specification's G.
template <class V>
MEOWH_INLINE void mix(V& a, V& b, V& c, V& d, V first, V second) {
  a = settled(a + first) + b;
  d = rotr<16>(d ^ a);
  c = c + d;
  b = rotr<12>(b ^ c);
  a = settled(a + second) + b;
  d = rotr<8>(d ^ a);
  c = c + d;
  b = rotr<7>(b ^ c);
}

// Leaves the next chaining value in v[0..7], and the rest of an output block in v[8..15].
template <class V, class Message>
MEOWH_INLINE void compressWords(V* v, const V* chain, const Message& message, V counterLow,
                                V counterHigh, uint32_t size, uint32_t flags) {
  unroll<8>([&](auto i) MEOWH_INLINE_LAMBDA { v[i] = chain[i]; });
  unroll<4>([&](auto i) MEOWH_INLINE_LAMBDA { v[8 + i] = V(kIv[i]); });
  v[12] = counterLow;
  v[13] = counterHigh;
  v[14] = V(size);
  v[15] = V(flags);
  // A round mixes the four columns, then the four diagonals.
  unroll<8 * kRounds>([&](auto step) MEOWH_INLINE_LAMBDA {
    constexpr size_t kRound = decltype(step)::value / 8, kMix = decltype(step)::value % 8;
    constexpr size_t kColumn = kMix % 4, kSlant = kMix / 4;
    constexpr size_t kFirst = kSchedule[kRound][2 * kMix],
                     kSecond = kSchedule[kRound][2 * kMix + 1];
    mix(v[kColumn], v[4 + (kColumn + kSlant) % 4], v[8 + (kColumn + 2 * kSlant) % 4],
        v[12 + (kColumn + 3 * kSlant) % 4], message[kFirst], message[kSecond]);
  });
  unroll<8>([&](auto i) MEOWH_INLINE_LAMBDA {
    v[i] = v[i] ^ v[8 + i];
    v[8 + i] = v[8 + i] ^ chain[i];
  });
}

// A block's words, the same in every lane.
template <class V>
struct BlockWords {
  const uint8_t* block;

  MEOWH_INLINE V operator[](size_t index) const { return V(loadWord<uint32_t>(block + 4 * index)); }
};

}  // namespace
}  // namespace meowh::blake3
