#include "algorithms/blake2/kernels.h"
#include "core/compiler.h"

#if MEOWH_X64
#define MEOWH_TARGET MEOWH_AVX2
#include "core/target/begin.h"

#include "core/simd/avx2.h"

#include "algorithms/blake2/avx2_rows.h"
#include "algorithms/blake2/rounds.h"

namespace meowh::blake2 {

void compressBAvx2(uint64_t* chain, const uint8_t* blocks, size_t count) {
  compressInRows<WideRow>(chain, blocks, count);
}

void compressSAvx2(uint32_t* chain, const uint8_t* blocks, size_t count) {
  compressInRows<NarrowRow>(chain, blocks, count);
}

void lanesBAvx2(void* const* chains, const uint8_t* const* inputs, size_t count, size_t stride) {
  compressLanes<Avx2<uint64_t>>(chains, inputs, count, stride);
}

void lanesSAvx2(void* const* chains, const uint8_t* const* inputs, size_t count, size_t stride) {
  compressLanes<Avx2<uint32_t>>(chains, inputs, count, stride);
}

}  // namespace meowh::blake2

#include "core/target/end.h"
#endif
