#pragma once

#include "core/kernel.h"
#include "core/merkle_damgard.h"

namespace meowh::sha2 {

void compress256Portable(uint32_t* chain, const uint8_t* blocks, size_t count);
void compress512Portable(uint64_t* chain, const uint8_t* blocks, size_t count);

inline constexpr Kernel<CompressFunction<uint32_t>> kKernels256[] = {
    {"portable", cpu::kNone, compress256Portable},
};

inline constexpr Kernel<CompressFunction<uint64_t>> kKernels512[] = {
    {"portable", cpu::kNone, compress512Portable},
};

}  // namespace meowh::sha2
