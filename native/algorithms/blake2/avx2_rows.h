// This is BLAKE2's compression function for one message, with each row of the state in a vector.
#pragma once

#include "algorithms/blake2/kernels.h"
#include "core/optimizer_barriers.h"
#include "core/simd/avx2.h"
#include "core/target/region_only.h"

namespace meowh::blake2 {
namespace {

using WideRow = Avx2<uint64_t>;

// Half of an Avx2<uint32_t> would do, but the wider shuffles are slower on AMD's cores.
struct NarrowRow {
  using Word = uint32_t;
  __m128i raw;

  MEOWH_INLINE NarrowRow(__m128i value) : raw(value) {}
  MEOWH_INLINE explicit NarrowRow(Word everyLane)
      : raw(_mm_set1_epi32(static_cast<int>(everyLane))) {}
  static MEOWH_INLINE NarrowRow load(const void* from) {
    return _mm_loadu_si128(static_cast<const __m128i*>(from));
  }
  MEOWH_INLINE void store(void* to) const { _mm_storeu_si128(static_cast<__m128i*>(to), raw); }
  MEOWH_INLINE NarrowRow operator+(NarrowRow other) const { return _mm_add_epi32(raw, other.raw); }
  MEOWH_INLINE NarrowRow operator^(NarrowRow other) const { return _mm_xor_si128(raw, other.raw); }
};

using meowh::rotr;
template <unsigned N>
MEOWH_INLINE NarrowRow rotr(NarrowRow x) {
  if constexpr (N % 8 == 0) {
    const NarrowRow order = keepGrouped(x.load(kByteRotationOrder<uint32_t, 4 - N / 8>.data()));
    return _mm_shuffle_epi8(x.raw, order.raw);
  }
  return _mm_or_si128(_mm_srli_epi32(x.raw, N), _mm_slli_epi32(x.raw, 32 - N));
}

// Word i of the result is word i + N of `row`.
template <int N, class Row>
MEOWH_INLINE Row turn(Row row) {
  constexpr int kOrder = _MM_SHUFFLE((N + 3) % 4, (N + 2) % 4, (N + 1) % 4, N);
  if constexpr (std::is_same_v<Row, WideRow>) {
    return _mm256_permute4x64_epi64(row.raw, kOrder);
  } else {
    return _mm_shuffle_epi32(row.raw, kOrder);
  }
}

// Word i of the result is that of argument i. Blends leave the shuffle units free for the rounds.
MEOWH_INLINE WideRow oneOfEach(WideRow a, WideRow b, WideRow c, WideRow d) {
  return _mm256_blend_epi32(_mm256_blend_epi32(a.raw, b.raw, 0x0C),
                            _mm256_blend_epi32(c.raw, d.raw, 0xC0), 0xF0);
}
MEOWH_INLINE NarrowRow oneOfEach(NarrowRow a, NarrowRow b, NarrowRow c, NarrowRow d) {
  return _mm_blend_epi32(_mm_blend_epi32(a.raw, b.raw, 2), _mm_blend_epi32(c.raw, d.raw, 8), 12);
}

template <class Row>
struct Rows {
  using Word = typename Row::Word;
  static constexpr bool kWide = sizeof(Word) == 8;

  const uint8_t* block;
  Row a, b, c, d;

  // The diagonals become columns when three of the rows are turned. `b` is the one that stays,
  // because it is ready last, and needed first.
  MEOWH_INLINE void round(const uint8_t* order) {
    mix<0>(order[0], order[2], order[4], order[6]);
    mix<1>(order[1], order[3], order[5], order[7]);
    a = turn<3>(a), d = turn<2>(d), c = turn<1>(c);
    mix<0>(order[14], order[8], order[10], order[12]);
    mix<1>(order[15], order[9], order[11], order[13]);
    a = turn<1>(a), d = turn<2>(d), c = turn<3>(c);
  }

  // Does half of the function G in each column, with these words of the block.
  template <size_t Half, class... Index>
  MEOWH_INLINE void mix(Index... word) {
    constexpr unsigned kRotations[2][4] = {{16, 12, 8, 7}, {32, 24, 16, 63}};
    // Loading a word again is cheaper than the spills that would keep it.
    block = keepGrouped(block);
    const Row words = oneOfEach(keepGrouped(Row(loadWord<Word>(block + word * sizeof(Word))))...);
    a = keepGrouped(a + words) + b;
    d = rotr<kRotations[kWide][2 * Half]>(d ^ a);
    c = c + d;
    b = rotr<kRotations[kWide][2 * Half + 1]>(b ^ c);
  }
};

template <class Row, class Word>
MEOWH_INLINE void compressInRows(Word* chain, const uint8_t* blocks, size_t count) {
  Word initial[8];
  unroll<8>([&](auto i) MEOWH_INLINE_LAMBDA { initial[i] = initialWord<Word>(i); });
  Row low = Row::load(chain), high = Row::load(chain + 4);
  for (; count != 0; --count, blocks += kBlockSize<Word>) {
    chain[kCounterLow] += kBlockSize<Word>;
    chain[kCounterHigh] += chain[kCounterLow] < kBlockSize<Word> ? 1 : 0;
    // One wide load of these words would have to wait for the two stores above.
    const Row counterAndFlags = oneOfEach(Row(chain[kCounterLow]), Row(chain[kCounterHigh]),
                                          Row(chain[kFinalFlag]), Row(chain[kLastNodeFlag]));
    Rows<Row> rows{blocks, low, high, Row::load(initial), Row::load(initial + 4) ^ counterAndFlags};
    unroll<Rows<Row>::kWide ? 12 : 10>(
        [&](size_t round) MEOWH_INLINE_LAMBDA { rows.round(blake::kSigma[round % 10]); });
    low = low ^ rows.a ^ rows.c;
    high = high ^ rows.d ^ rows.b;
  }
  low.store(chain);
  high.store(chain + 4);
}

}  // namespace
}  // namespace meowh::blake2
