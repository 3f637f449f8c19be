#include "core/kernel_prelude.h"
#include "sha2/constants.h"
#include "sha2/kernels.h"

#if MEOWH_ARM64
#include "block_loops/lanes.h"
#include "core/simd/neon.h"
#include "sha2/rounds.h"

namespace meowh::sha2 {

void compress256LanesNeon(void* const* chains, const uint8_t* const* inputs, size_t count, size_t) {
  compressLanes<Rounds<uint32_t>, Neon<uint32_t>>(chains, inputs, count);
}

void compress512LanesNeon(void* const* chains, const uint8_t* const* inputs, size_t count, size_t) {
  compressLanes<Rounds<uint64_t>, Neon<uint64_t>>(chains, inputs, count);
}

}  // namespace meowh::sha2
#endif
