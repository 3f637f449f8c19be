#include "algorithms/md5/constants.h"
#include "algorithms/md5/kernels.h"
#include "core/compiler.h"

#if MEOWH_X64
#define MEOWH_TARGET MEOWH_AVX512
#include "core/target/begin.h"

#include "algorithms/block_loops/message_per_lane.h"
#include "algorithms/block_loops/two_groups.h"
#include "algorithms/md5/rounds.h"
#include "core/simd/avx512.h"

namespace meowh::md5 {

MEOWH_NOINLINE void compressLanesAvx512(void* const* chains, const uint8_t* const* inputs,
                                        size_t count, size_t) {
  compressLanes<Rounds, Avx512<uint32_t>>(chains, inputs, count);
}

void compressTwoGroupsAvx512(void* const* chains, const uint8_t* const* inputs, size_t count,
                             size_t blockSize) {
  if (secondGroupIsIdle<Avx512<uint32_t>>(chains))
    return compressLanesAvx512(chains, inputs, count, blockSize);
  compressTwoGroups<RoundsWith<true>, Avx512<uint32_t>>(chains, inputs, count);
}

}  // namespace meowh::md5

#include "core/target/end.h"
#endif
