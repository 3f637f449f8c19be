#pragma once

#include "blake3/constants.h"
#include "core/compiler.h"
#include "core/kernel.h"

namespace meowh::blake3 {

// Compresses one block, and writes 64 bytes of which the first 32 are the next chaining value.
using Compress = void(const Chain& chain, const uint8_t* block, uint64_t counter, uint32_t size,
                      uint32_t flags, uint8_t* output);
// Gives the chaining values of 1 to `lanes` adjacent nodes: parents if `flags` has kParent, or else
// whole chunks numbered from `counter`. `chains` may overlap `input`.
using HashNodes = void(const Chain& key, const uint8_t* input, size_t count, uint64_t counter,
                       uint32_t flags, Chain* chains);
// Compress for `lanes` counters in a row.
using Expand = Compress;

Compress compressPortable, compressBmi2;
HashNodes hashNodesAvx512, hashNodesAvx2, hashNodesNeon;
Expand expandAvx512, expandAvx2, expandNeon;

struct Functions {
  Compress* compress;
  size_t lanes = 1;
  // With fewer nodes than this, `compress` is faster than the two below.
  size_t breakEven = SIZE_MAX;
  HashNodes* hashNodes = nullptr;
  Expand* expand = nullptr;
};

inline constexpr Kernel<Functions> kKernels[] = {
#if MEOWH_X64
    {"avx512", cpu::kAvx512, {compressBmi2, 16, 3, hashNodesAvx512, expandAvx512}},
    {"avx2", cpu::kAvx2, {compressBmi2, 8, 3, hashNodesAvx2, expandAvx2}},
#elif MEOWH_ARM64
    {"neon", cpu::kNeon, {compressPortable, 4, 3, hashNodesNeon, expandNeon}},
#endif
    {"portable", cpu::kNone, {compressPortable}},
};

}  // namespace meowh::blake3
