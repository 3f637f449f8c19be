#include "algorithms/sha2/constants.h"
#include "algorithms/sha2/kernels.h"
#include "core/compiler.h"

#if MEOWH_X64
#define MEOWH_TARGET MEOWH_AVX2
#include "core/target/begin.h"

#include "algorithms/block_loops/batches.h"
#include "algorithms/block_loops/message_per_lane.h"
#include "algorithms/sha2/block_pairs.h"
#include "algorithms/sha2/records.h"
#include "algorithms/sha2/rounds.h"
#include "core/simd/avx2.h"

namespace meowh::sha2 {

void compress256Avx2(uint32_t* chain, const uint8_t* blocks, size_t count) {
  compressBatches<Rounds<uint32_t>, Avx2<uint32_t>>(chain, blocks, count, compress256Portable);
}

void compress256LanesAvx2(void* const* chains, const uint8_t* const* inputs, size_t count, size_t) {
  compressLanes<Rounds<uint32_t>, Avx2<uint32_t>>(chains, inputs, count);
}

void digestRecords256Avx2(const RecordGroups& groups) {
  digestRecordsInLanes<Avx2<uint32_t>>(groups);
}

void compress512Bmi2(uint64_t* chain, const uint8_t* blocks, size_t count) {
  compressBlocks<Rounds<uint64_t>>(chain, blocks, count);
}

void compress512Avx2(uint64_t* chain, const uint8_t* blocks, size_t count) {
  compressInPairs(chain, blocks, count);
}

void compress512LanesAvx2(void* const* chains, const uint8_t* const* inputs, size_t count, size_t) {
  compressLanes<Rounds<uint64_t>, Avx2<uint64_t>>(chains, inputs, count);
}

}  // namespace meowh::sha2

#include "core/target/end.h"
#endif
