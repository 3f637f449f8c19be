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
constexpr size_t kScheduleWords = 10 * 16;

struct ScheduleTables {
  // The index of a message word, with the sign bit set for the second half of the block.
  uint32_t sources[kScheduleWords];
  uint32_t constants[kScheduleWords];
};

constexpr ScheduleTables makeScheduleTables() {
  ScheduleTables tables{};
  for (size_t i = 0; i < kScheduleWords; ++i) {
    const uint32_t source = kSigma[i / 16][i % 16];
    tables.sources[i] = source | source >> 3 << 31;
    tables.constants[i] = piWord<uint32_t>(kSigma[i / 16][(i % 16) ^ 1]);
  }
  return tables;
}

alignas(32) constexpr ScheduleTables kTables = makeScheduleTables();

// Inlined among the rounds, this halves their speed under clang.
MEOWH_NOINLINE void fillSchedule(uint32_t* words, const uint8_t* block) {
  const __m256 front = _mm256_castsi256_ps(byteSwap(Vector::load(block)).raw);
  const __m256 back = _mm256_castsi256_ps(byteSwap(Vector::load(block + 32)).raw);
  const ScheduleTables* tables = settled(&kTables);
  unroll<kScheduleWords / 8>([&](size_t i) MEOWH_INLINE_LAMBDA {
    const __m256i sources = Vector::load(tables->sources + 8 * i).raw;
    const Vector picked = _mm256_castps_si256(
        _mm256_blendv_ps(_mm256_permutevar8x32_ps(front, sources),
                         _mm256_permutevar8x32_ps(back, sources), _mm256_castsi256_ps(sources)));
    (picked ^ Vector::load(tables->constants + 8 * i)).store(words + 8 * i);
  });
}

class VectorSchedule {
 public:
  MEOWH_INLINE explicit VectorSchedule(const uint8_t* block) { fillSchedule(words_, block); }

  MEOWH_INLINE void startRound() { rereadLater(words_); }
  MEOWH_INLINE uint32_t at(size_t round, size_t i) const { return words_[16 * round + i]; }

 private:
  alignas(32) uint32_t words_[kScheduleWords];
};

}  // namespace

void compressNarrowAvx2(uint32_t* chain, const uint32_t* salt, uint64_t length,
                        const uint8_t* blocks, size_t count) {
  compress<VectorSchedule>(chain, salt, length, blocks, count);
}

}  // namespace meowh::blake
MEOWH_TARGET_END
#endif
