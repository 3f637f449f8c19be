#pragma once

#include "core/kernel.h"
#include "core/merkle_damgard.h"
#include "core/target/shared.h"

namespace meowh::sha1 {

std::remove_pointer_t<CompressFunction<uint32_t>> compressPortable, compressShaNi, compressAvx2,
    compressArmv8;
std::remove_pointer_t<LaneFunction> compressLanesAvx512, compressLanesShaNi, compressLanesAvx2,
    compressLanesVector128;

inline constexpr Kernel<CompressFunction<uint32_t>> kKernels[] = {
#if MEOWH_X64
    {"shani", cpu::kSse41 | cpu::kShaNi, compressShaNi},
    {"avx2", cpu::kAvx2, compressAvx2},
#elif MEOWH_ARM64
    {"armv8", cpu::kArmSha1, compressArmv8},
#endif
    {"portable", cpu::kNone, compressPortable},
};

#if MEOWH_X64
inline constexpr LaneKernel kLaneKernels[] = {
    {{"avx512x16", cpu::kAvx512}, 16, 4, compressLanesAvx512},
    // With all lanes full, this kernel beats the next by a sixth on Zen 2, and ties on Zen 5.
    {{"avx2x8", cpu::kAvx2, notWith(cpu::kShaNi, cpu::kZen2)}, 8, 4, compressLanesAvx2, 5},
    {{"shanix2", cpu::kSse41 | cpu::kShaNi}, 2, 2, compressLanesShaNi},
};
#elif MEOWH_VECTOR128
// This break-even point is an estimate.
inline constexpr LaneKernel kLaneKernels[] = {
    {kVector128x4.preferred(notWith(cpu::kArmSha1)), 4, 4, compressLanesVector128},
};
#else
inline constexpr Span<const LaneKernel> kLaneKernels{};
#endif

}  // namespace meowh::sha1
