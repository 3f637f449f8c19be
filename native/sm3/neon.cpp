#include "core/kernel_prelude.h"
#include "sm3/constants.h"
#include "sm3/kernels.h"

#if MEOWH_ARM64
#include "block_loops/lanes.h"
#include "core/simd/neon.h"
#include "sm3/rounds.h"

namespace meowh::sm3 {

void compressLanesNeon(void* const* chains, const uint8_t* const* inputs, size_t count, size_t) {
  compressLanes<Rounds, Neon<uint32_t>>(chains, inputs, count);
}

}  // namespace meowh::sm3
#endif
