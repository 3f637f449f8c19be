#include "core/kernel_prelude.h"
#include "keccak/kernels.h"

#if MEOWH_ARM64
#include "core/simd/neon.h"
#include "keccak/lane_rounds.h"

namespace meowh::keccak {

void absorbNeonx2(void* const* states, const uint8_t* const* inputs, size_t count, size_t rate,
                  size_t rounds) {
  absorbInLanes<Neon<uint64_t>>(states, inputs, count, rate, rounds);
}

}  // namespace meowh::keccak
#endif
