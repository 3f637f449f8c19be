// This vector type has 8 or 4 lanes in a 256-bit register. It needs the target MEOWH_AVX2.
#pragma once

#include "core/optimizer_barriers.h"
#include "core/simd/transposed.h"
#include "core/target/region_only.h"

namespace meowh {
namespace {

template <class W>
struct Avx2 {
  using Word = W;
  static constexpr size_t kLanes = 32 / sizeof(Word);
  static constexpr bool kWide = sizeof(Word) == 8;

  __m256i raw;

  Avx2() = default;
  MEOWH_INLINE Avx2(__m256i value) : raw(value) {}
  MEOWH_INLINE explicit Avx2(Word everyLane)
      : raw(kWide ? _mm256_set1_epi64x(static_cast<long long>(everyLane))
                  : _mm256_set1_epi32(static_cast<int>(everyLane))) {}

  // These two touch only the first Count words of memory. AVX2's masked moves would do that too,
  // but are slow on AMD CPUs.
  template <size_t Count = kLanes>
  static MEOWH_INLINE Avx2 load(const void* from) {
    if constexpr (Count == kLanes) return _mm256_loadu_si256(static_cast<const __m256i*>(from));
    const auto* bytes = static_cast<const uint8_t*>(from);
    constexpr size_t kSize = Count * sizeof(Word), kLow = kSize < 16 ? kSize : 16;
    return _mm256_set_m128i(loadHalf<kSize - kLow>(bytes + kLow), loadHalf<kLow>(bytes));
  }
  template <size_t Count = kLanes>
  MEOWH_INLINE void store(void* to) const {
    if constexpr (Count == kLanes) return _mm256_storeu_si256(static_cast<__m256i*>(to), raw);
    std::memcpy(to, &raw, Count * sizeof(Word));
  }

  static MEOWH_INLINE void transpose(Avx2* rows) {
    // This transposes the words inside each 128-bit half first, and then the halves.
    constexpr size_t kGroup = kLanes / 2;
    transposeInHalves(rows);
    transposeInHalves(rows + kGroup);
    unroll<kGroup>([&](auto row) MEOWH_INLINE_LAMBDA {
      const __m256i a = rows[row].raw, b = rows[row + kGroup].raw;
      rows[row] = _mm256_permute2x128_si256(a, b, 0x20);
      rows[row + kGroup] = _mm256_permute2x128_si256(a, b, 0x31);
    });
  }

  // Does loadTransposed<16>() for 32-bit words, with fewer shuffles. Each register is filled from
  // two lanes, so the loads do one stage of the transpose.
  static MEOWH_INLINE void loadBlock(Avx2* words, const uint8_t* const* inputs, size_t offset) {
    static_assert(!kWide);
    unroll<4>([&](size_t quarter) MEOWH_INLINE_LAMBDA {
      const auto half = [&](size_t lane) MEOWH_INLINE_LAMBDA {
        return _mm_loadu_si128(reinterpret_cast<const __m128i*>(inputs[lane] + offset) + quarter);
      };
      Avx2* rows = words + 4 * quarter;
      unroll<4>([&](size_t lane) MEOWH_INLINE_LAMBDA {
        rows[lane] = _mm256_inserti128_si256(_mm256_castsi128_si256(half(lane)), half(lane + 4), 1);
      });
      transposeInHalves(rows);
    });
  }

 private:
  template <size_t Size>
  static MEOWH_INLINE __m128i loadHalf(const uint8_t* from) {
    if constexpr (Size == 16) return _mm_loadu_si128(reinterpret_cast<const __m128i*>(from));
    long long words[2] = {};
    std::memcpy(words, from, Size);
    return _mm_set_epi64x(words[1], words[0]);
  }

  static MEOWH_INLINE void transposeInHalves(Avx2* rows) {
    if constexpr (kWide) {
      const __m256i a = rows[0].raw, b = rows[1].raw;
      rows[0] = _mm256_unpacklo_epi64(a, b);
      rows[1] = _mm256_unpackhi_epi64(a, b);
    } else {
      const __m256i abLow = _mm256_unpacklo_epi32(rows[0].raw, rows[1].raw);
      const __m256i abHigh = _mm256_unpackhi_epi32(rows[0].raw, rows[1].raw);
      const __m256i cdLow = _mm256_unpacklo_epi32(rows[2].raw, rows[3].raw);
      const __m256i cdHigh = _mm256_unpackhi_epi32(rows[2].raw, rows[3].raw);
      rows[0] = _mm256_unpacklo_epi64(abLow, cdLow);
      rows[1] = _mm256_unpackhi_epi64(abLow, cdLow);
      rows[2] = _mm256_unpacklo_epi64(abHigh, cdHigh);
      rows[3] = _mm256_unpackhi_epi64(abHigh, cdHigh);
    }
  }
};

template <class W>
MEOWH_INLINE Avx2<W> operator+(Avx2<W> a, Avx2<W> b) {
  return a.kWide ? _mm256_add_epi64(a.raw, b.raw) : _mm256_add_epi32(a.raw, b.raw);
}
template <class W>
MEOWH_INLINE Avx2<W> operator^(Avx2<W> a, Avx2<W> b) {
  return _mm256_xor_si256(a.raw, b.raw);
}
template <class W>
MEOWH_INLINE Avx2<W> operator&(Avx2<W> a, Avx2<W> b) {
  return _mm256_and_si256(a.raw, b.raw);
}
template <class W>
MEOWH_INLINE Avx2<W> operator|(Avx2<W> a, Avx2<W> b) {
  return _mm256_or_si256(a.raw, b.raw);
}
template <class W>
MEOWH_INLINE Avx2<W> operator~(Avx2<W> a) {
  return a ^ Avx2<W>(~W{0});
}
template <class W>
MEOWH_INLINE Avx2<W> andNot(Avx2<W> inverted, Avx2<W> plain) {
  return _mm256_andnot_si256(inverted.raw, plain.raw);
}
template <class W>
MEOWH_INLINE Avx2<W> xor3(Avx2<W> a, Avx2<W> b, Avx2<W> c) {
  return a ^ b ^ c;
}
template <class W>
MEOWH_INLINE Avx2<W> choose(Avx2<W> mask, Avx2<W> ones, Avx2<W> zeros) {
  return zeros ^ (mask & (ones ^ zeros));
}
template <class W>
MEOWH_INLINE Avx2<W> majority(Avx2<W> a, Avx2<W> b, Avx2<W> c) {
  return b ^ ((a ^ b) & (b ^ c));
}

template <unsigned N, class W>
MEOWH_INLINE Avx2<W> shl(Avx2<W> x) {
  return x.kWide ? _mm256_slli_epi64(x.raw, N) : _mm256_slli_epi32(x.raw, N);
}
template <unsigned N, class W>
MEOWH_INLINE Avx2<W> shr(Avx2<W> x) {
  return x.kWide ? _mm256_srli_epi64(x.raw, N) : _mm256_srli_epi32(x.raw, N);
}
template <unsigned N, class W>
MEOWH_INLINE Avx2<W> rotl(Avx2<W> x) {
  constexpr unsigned kBits = 8 * sizeof(W), kShift = N % kBits;
  if constexpr (kShift == 0) {
    return x;
  } else if constexpr (kShift == 32) {
    return _mm256_shuffle_epi32(x.raw, _MM_SHUFFLE(2, 3, 0, 1));
  } else if constexpr (kShift % 8 == 0) {
    Avx2<W> order = x.load(kByteRotationOrder<W, kShift / 8>.data());
#if defined(__clang__)
    // If clang can see an order that moves pairs of bytes, it makes two shuffles of the one.
    order = keepGrouped(order);
#endif
    return _mm256_shuffle_epi8(x.raw, order.raw);
  } else if constexpr (kShift == 1) {
    // More units can add than can shift.
    return (x + x) | shr<kBits - 1>(x);
  } else {
    return shl<kShift>(x) | shr<kBits - kShift>(x);
  }
}
template <unsigned N, class W>
MEOWH_INLINE Avx2<W> rotr(Avx2<W> x) {
  return rotl<8 * sizeof(W) - N>(x);
}

template <class W>
MEOWH_INLINE Avx2<W> byteSwap(Avx2<W> x) {
  return _mm256_shuffle_epi8(x.raw, x.load(kByteSwapOrder<W>.data()).raw);
}

}  // namespace
}  // namespace meowh
