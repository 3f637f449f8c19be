#include "core/kernel_prelude.h"
#include "md5/constants.h"
#include "md5/kernels.h"

#if MEOWH_X64
MEOWH_TARGET_BEGIN(MEOWH_AVX512)
#include "block_loops/lanes.h"
#include "core/simd/avx512.h"
#include "md5/rounds.h"

namespace meowh::md5 {

void compressLanesAvx512(void* const* chains, const uint8_t* const* inputs, size_t count, size_t) {
  compressLanes<Rounds, Avx512<uint32_t>>(chains, inputs, count);
}

}  // namespace meowh::md5
MEOWH_TARGET_END
#endif
