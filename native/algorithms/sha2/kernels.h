#pragma once

#include "core/kernel.h"
#include "core/merkle_damgard.h"
#include "core/target/shared.h"

namespace meowh::sha2 {

std::remove_pointer_t<CompressFunction<uint32_t>> compress256Portable, compress256ShaNi,
    compress256Avx2, compress256Armv8;
std::remove_pointer_t<LaneFunction> compress256LanesAvx512, compress256LanesShaNi,
    compress256LanesAvx2, compress256LanesVector128;

// These give 32-byte digests of records that are whole blocks long.
using RecordFunction = void (*)(const RecordGroups&);
std::remove_pointer_t<RecordFunction> digestRecords256Avx512, digestRecords256ShaNi,
    digestRecords256Avx2;

// Returns the function that has the same instructions and lanes as a lane kernel, or null.
inline RecordFunction recordFunctionOf([[maybe_unused]] const LaneKernel& kernel) {
#if MEOWH_X64
  if (kernel.run == compress256LanesAvx512) return digestRecords256Avx512;
  if (kernel.run == compress256LanesShaNi) return digestRecords256ShaNi;
  if (kernel.run == compress256LanesAvx2) return digestRecords256Avx2;
#endif
  return nullptr;
}

inline constexpr Kernel<CompressFunction<uint32_t>> kKernels256[] = {
#if MEOWH_X64
    {"shani", cpu::kSse41 | cpu::kShaNi, compress256ShaNi},
    {"avx2", cpu::kAvx2, compress256Avx2},
#elif MEOWH_ARM64
    {"armv8", cpu::kArmSha2, compress256Armv8},
#endif
    {"portable", cpu::kNone, compress256Portable},
};

#if MEOWH_X64
inline constexpr LaneKernel kLaneKernels256[] = {
    {{"avx512x16", cpu::kAvx512}, 16, 6, compress256LanesAvx512},
    {{"shanix2", cpu::kSse41 | cpu::kShaNi}, 2, 2, compress256LanesShaNi},
    {{"avx2x8", cpu::kAvx2, notWith(cpu::kShaNi)}, 8, 4, compress256LanesAvx2},
};
#elif MEOWH_VECTOR128
// This break-even point is an estimate.
inline constexpr LaneKernel kLaneKernels256[] = {
    {kVector128x4.preferred(notWith(cpu::kArmSha2)), 4, 4, compress256LanesVector128},
};
#else
inline constexpr Span<const LaneKernel> kLaneKernels256{};
#endif

std::remove_pointer_t<CompressFunction<uint64_t>> compress512Portable, compress512Avx512,
    compress512Avx2, compress512Bmi2, compress512Armv8;
std::remove_pointer_t<LaneFunction> compress512LanesAvx512, compress512LanesAvx2,
    compress512LanesVector128;

inline constexpr Kernel<CompressFunction<uint64_t>> kKernels512[] = {
#if MEOWH_X64
    {"avx512", cpu::kAvx512, compress512Avx512},
    {"avx2", cpu::kAvx2, compress512Avx2},
    {"bmi2", cpu::kAvx2, compress512Bmi2},
#elif defined(MEOWH_ARM_SHA3)
    {"armv8", cpu::kArmSha512, compress512Armv8},
#endif
    {"portable", cpu::kNone, compress512Portable},
};

#if MEOWH_X64
inline constexpr LaneKernel kLaneKernels512[] = {
    {{"avx512x8", cpu::kAvx512}, 8, 2, compress512LanesAvx512},
    {{"avx2x4", cpu::kAvx2}, 4, 3, compress512LanesAvx2},
};
#elif MEOWH_VECTOR128
// Two lanes without a rotate instruction are unlikely to beat scalar code.
inline constexpr LaneKernel kLaneKernels512[] = {
    {kVector128x2.preferred(kNever), 2, 2, compress512LanesVector128},
};
#else
inline constexpr Span<const LaneKernel> kLaneKernels512{};
#endif

}  // namespace meowh::sha2
