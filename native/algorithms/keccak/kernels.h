#pragma once

#include "algorithms/keccak/constants.h"
#include "core/compiler.h"
#include "core/kernel.h"
#include "core/target/shared.h"

namespace meowh::keccak {

// XORs each of `count` blocks into the state and permutes it. `rate` is 72, 104, 136, 144 or 168,
// and `rounds` is even.
using Absorb = void(uint64_t* state, const uint8_t* blocks, size_t count, size_t rate,
                    size_t rounds);
// Does the same for several states, one in each lane.
using AbsorbLanes = void(void* const* states, const uint8_t* const* inputs, size_t count,
                         size_t rate, size_t rounds);

Absorb absorbPortable, absorbBmi2, absorbAvx512, absorbArmv8;
AbsorbLanes absorbAvx512x8, absorbAvx2x4, absorbVector128x2, absorbArmv8x2;

// Arm's own cores have only one unit for the SHA-3 instructions, where Apple's have four.
inline constexpr Preference kWhereSha3IsFast = onlyOn(cpu::kApple);

inline constexpr Kernel<Absorb*> kKernels[] = {
#if MEOWH_X64
    {"avx512", cpu::kAvx512, absorbAvx512},
    {"bmi2", cpu::kAvx2, absorbBmi2},
#elif defined(MEOWH_ARM_SHA3)
    {"armv8", cpu::kArmSha3, absorbArmv8, kWhereSha3IsFast},
#endif
    {"portable", cpu::kNone, absorbPortable},
};

template <AbsorbLanes* Function, size_t Rounds>
void withRounds(void* const* states, const uint8_t* const* inputs, size_t count, size_t rate) {
  Function(states, inputs, count, rate, Rounds);
}

#if MEOWH_X64
template <size_t Rounds>
inline constexpr LaneKernel kLaneKernels[2] = {
    {{"avx512x8", cpu::kAvx512}, 8, 2, withRounds<absorbAvx512x8, Rounds>},
    {{"avx2x4", cpu::kAvx2}, 4, 2, withRounds<absorbAvx2x4, Rounds>},
};
#elif defined(MEOWH_ARM_SHA3)
template <size_t Rounds>
inline constexpr LaneKernel kLaneKernels[2] = {
    {{"armv8x2", cpu::kArmSha3, kWhereSha3IsFast}, 2, 2, withRounds<absorbArmv8x2, Rounds>},
    {kVector128x2, 2, 2, withRounds<absorbVector128x2, Rounds>},
};
#elif MEOWH_VECTOR128
template <size_t Rounds>
inline constexpr LaneKernel kLaneKernels[1] = {
    {kVector128x2, 2, 2, withRounds<absorbVector128x2, Rounds>},
};
#else
template <size_t Rounds>
inline constexpr Span<const LaneKernel> kLaneKernels = {};
#endif

inline constexpr size_t kMaxTreeLanes = 8;

struct TreeFunctions {
  Absorb* absorb;
  // This is null for a kernel that has only one lane.
  AbsorbLanes* absorbLanes;
  size_t lanes;
};

inline constexpr Kernel<TreeFunctions> kTreeKernels[] = {
#if MEOWH_X64
    {"avx512", cpu::kAvx512, {absorbAvx512, absorbAvx512x8, 8}},
    {"avx2", cpu::kAvx2, {absorbBmi2, absorbAvx2x4, 4}},
#elif defined(MEOWH_ARM_SHA3)
    {"armv8", cpu::kArmSha3, {absorbArmv8, absorbArmv8x2, 2}, kWhereSha3IsFast},
#endif
#if MEOWH_VECTOR128
    {MEOWH_VECTOR128_NAME, cpu::kVector128, {absorbPortable, absorbVector128x2, 2}},
#endif
    {"portable", cpu::kNone, {absorbPortable, nullptr, 1}},
};

}  // namespace meowh::keccak
