#include "algorithms/sm3/constants.h"
#include "algorithms/sm3/kernels.h"
#include "core/compiler.h"

#if MEOWH_X64
#define MEOWH_TARGET MEOWH_AVX2
#include "core/target/begin.h"

#include "algorithms/block_loops/batches.h"
#include "algorithms/block_loops/message_per_lane.h"
#include "algorithms/sm3/batch_rounds.h"
#include "core/simd/avx2.h"

namespace meowh::sm3 {

void compressAvx2(uint32_t* chain, const uint8_t* blocks, size_t count) {
  compressBatches<BatchRounds, Avx2<uint32_t>>(chain, blocks, count, compressPortable);
}

void compressLanesAvx2(void* const* chains, const uint8_t* const* inputs, size_t count, size_t) {
  compressLanes<Rounds, Avx2<uint32_t>>(chains, inputs, count);
}

}  // namespace meowh::sm3

#include "core/target/end.h"
#endif
