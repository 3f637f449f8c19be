// BLAKE-256 with scalar rounds, whose message words the otherwise idle vector units prepare.
#include "blake/kernels.h"
#include "core/kernel_prelude.h"

#if MEOWH_X64
MEOWH_TARGET_BEGIN(MEOWH_AVX2)
#include "core/simd/avx2.h"

#include "blake/rounds.h"

namespace meowh::blake {
namespace {

using Vector = Avx2<uint32_t>;

struct ScheduleTables {
  // The index of a message word, with the sign bit set for the second half of the block.
  uint32_t sources[10][16];
  uint32_t constants[10][16];
};

constexpr ScheduleTables makeScheduleTables() {
  ScheduleTables tables{};
  for (size_t round = 0; round < 10; ++round) {
    for (size_t i = 0; i < 16; ++i) {
      tables.sources[round][i] = kSigma[round][i] | uint32_t{kSigma[round][i]} >> 3 << 31;
      tables.constants[round][i] = piWord<uint32_t>(kSigma[round][i ^ 1]);
    }
  }
  return tables;
}

alignas(32) constexpr ScheduleTables kTables = makeScheduleTables();

class VectorSchedule {
 public:
  MEOWH_INLINE explicit VectorSchedule(const uint8_t* block)
      : front_(byteSwap(Vector::load(block))), back_(byteSwap(Vector::load(block + 32))) {}

  MEOWH_INLINE void prepare(size_t round) {
    unroll<2>([&](auto half) MEOWH_INLINE_LAMBDA {
      const size_t first = 8 * half;
      const __m256i sources = Vector::load(kTables.sources[round] + first).raw;
      const Vector words = _mm256_castps_si256(
          _mm256_blendv_ps(_mm256_permutevar8x32_ps(_mm256_castsi256_ps(front_.raw), sources),
                           _mm256_permutevar8x32_ps(_mm256_castsi256_ps(back_.raw), sources),
                           _mm256_castsi256_ps(sources)));
      (words ^ Vector::load(kTables.constants[round] + first)).store(words_[round] + first);
    });
  }

  MEOWH_INLINE uint32_t at(size_t round, size_t i) const { return hidden_[round][i]; }

 private:
  Vector front_, back_;
  alignas(32) uint32_t words_[10][16];
  // Through `words_` itself, compilers extract each word from its vector rather than load it.
  const uint32_t (*hidden_)[16] = settled(&words_[0]);
};

}  // namespace

void compressNarrowAvx2(uint32_t* chain, const uint32_t* salt, uint64_t length,
                        const uint8_t* blocks, size_t count) {
  compress<VectorSchedule>(chain, salt, length, blocks, count);
}

}  // namespace meowh::blake
MEOWH_TARGET_END
#endif
