#include "core/kernel_prelude.h"
#include "sm3/constants.h"
#include "sm3/kernels.h"

#if MEOWH_X64
MEOWH_TARGET_BEGIN(MEOWH_AVX512)
#include "block_loops/lanes.h"
#include "core/simd/avx512.h"
#include "sm3/rounds.h"

namespace meowh::sm3 {

void compressLanesAvx512(void* const* chains, const uint8_t* const* inputs, size_t count, size_t) {
  compressLanes<Rounds, Avx512<uint32_t>>(chains, inputs, count);
}

}  // namespace meowh::sm3
MEOWH_TARGET_END
#endif
