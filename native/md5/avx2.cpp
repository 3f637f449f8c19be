#include "core/kernel_prelude.h"
#include "md5/constants.h"
#include "md5/kernels.h"

#if MEOWH_X64
MEOWH_TARGET_BEGIN(MEOWH_AVX2)
#include "core/simd/avx2.h"
#include "md5/two_groups.h"

namespace meowh::md5 {

void compressLanesAvx2(void* const* chains, const uint8_t* const* inputs, size_t count, size_t) {
  compressTwoGroups<Avx2<uint32_t>>(chains, inputs, count);
}

}  // namespace meowh::md5
MEOWH_TARGET_END
#endif
