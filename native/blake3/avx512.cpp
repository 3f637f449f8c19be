#include "blake3/kernels.h"
#include "core/kernel_prelude.h"

#if MEOWH_X64
MEOWH_TARGET_BEGIN(MEOWH_AVX512)
#include "blake3/lane_rounds.h"
#include "core/simd/avx512.h"

namespace meowh::blake3 {

void hashNodesAvx512(const Chain& key, const uint8_t* input, size_t count, uint64_t counter,
                     uint32_t flags, Chain* chains) {
  hashNodesInLanes<Avx512<uint32_t>>(key, input, count, counter, flags, chains);
}

void expandAvx512(const Chain& chain, const uint8_t* block, uint64_t counter, uint32_t size,
                  uint32_t flags, uint8_t* output) {
  expandInLanes<Avx512<uint32_t>>(chain, block, counter, size, flags, output);
}

}  // namespace meowh::blake3
MEOWH_TARGET_END
#endif
