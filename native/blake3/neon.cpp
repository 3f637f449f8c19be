#include "blake3/kernels.h"
#include "core/kernel_prelude.h"

#if MEOWH_ARM64
#include "blake3/lane_rounds.h"
#include "core/simd/neon.h"

namespace meowh::blake3 {

void hashNodesNeon(const Chain& key, const uint8_t* input, size_t count, uint64_t counter,
                   uint32_t flags, Chain* chains) {
  hashNodesInLanes<Neon<uint32_t>>(key, input, count, counter, flags, chains);
}

void expandNeon(const Chain& chain, const uint8_t* block, uint64_t counter, uint32_t size,
                uint32_t flags, uint8_t* output) {
  expandInLanes<Neon<uint32_t>>(chain, block, counter, size, flags, output);
}

}  // namespace meowh::blake3
#endif
