#include "core/kernel_prelude.h"
#include "sha1/constants.h"
#include "sha1/kernels.h"

#if MEOWH_ARM64
#include "block_loops/lanes.h"
#include "core/simd/neon.h"
#include "sha1/rounds.h"

namespace meowh::sha1 {

void compressLanesNeon(void* const* chains, const uint8_t* const* inputs, size_t count, size_t) {
  compressLanes<Rounds, Neon<uint32_t>>(chains, inputs, count);
}

}  // namespace meowh::sha1
#endif
