// The compression function over words or vectors. Include this inside the target region.
#pragma once

#include "blake3/kernels.h"
#include "core/unroll.h"
#include "core/words.h"

namespace meowh::blake3 {
namespace {

// Half of G on all four columns, or all four diagonals. Taking each step on all four in turn puts
// independent instructions side by side.
template <size_t Round, size_t Diagonal, size_t Half, class V, class Message>
MEOWH_INLINE void mixHalf(V* v, const Message& message) {
  const auto b = [](size_t i) MEOWH_INLINE_LAMBDA { return 4 + (i + Diagonal) % 4; };
  const auto c = [](size_t i) MEOWH_INLINE_LAMBDA { return 8 + (i + 2 * Diagonal) % 4; };
  const auto d = [](size_t i) MEOWH_INLINE_LAMBDA { return 12 + (i + 3 * Diagonal) % 4; };
  unroll<4>([&](auto i) MEOWH_INLINE_LAMBDA {
    constexpr size_t kWord = kSchedule[Round][8 * Diagonal + 2 * decltype(i)::value + Half];
    v[i] = v[i] + message[kWord] + v[b(i)];
  });
  unroll<4>([&](auto i)
                MEOWH_INLINE_LAMBDA { v[d(i)] = rotr < Half == 0 ? 16 : 8 > (v[d(i)] ^ v[i]); });
  unroll<4>([&](auto i) MEOWH_INLINE_LAMBDA { v[c(i)] = v[c(i)] + v[d(i)]; });
  unroll<4>([&](auto i)
                MEOWH_INLINE_LAMBDA { v[b(i)] = rotr < Half == 0 ? 12 : 7 > (v[b(i)] ^ v[c(i)]); });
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
  unroll<4 * kRounds>([&](auto step) MEOWH_INLINE_LAMBDA {
    constexpr size_t kStep = decltype(step)::value;
    mixHalf<kStep / 4, kStep / 2 % 2, kStep % 2>(v, message);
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

MEOWH_INLINE void compressBlock(const Chain& chain, const uint8_t* block, uint64_t counter,
                                uint32_t size, uint32_t flags, uint8_t* output) {
  uint32_t v[16];
  compressWords(v, chain.data(), BlockWords<uint32_t>{block}, static_cast<uint32_t>(counter),
                static_cast<uint32_t>(counter >> 32), size, flags);
  unroll<16>([&](auto i) MEOWH_INLINE_LAMBDA { storeWord(output + 4 * i, v[i]); });
}

}  // namespace
}  // namespace meowh::blake3
