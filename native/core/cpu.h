// This file tells which instructions this process may use.
#pragma once

#include <cstdint>

#include "core/bytes.h"
#include "core/target/shared.h"

namespace meowh {

using Features = uint32_t;

namespace cpu {

inline constexpr Features kNone = 0;
inline constexpr Features kSse41 = 1 << 0;  // This includes SSSE3.
inline constexpr Features kAesNi = 1 << 1;
inline constexpr Features kShaNi = 1 << 2;
inline constexpr Features kAvx2 = 1 << 3;  // This includes BMI1 and BMI2.
inline constexpr Features kVaes = 1 << 4;
inline constexpr Features kGfni = 1 << 5;
inline constexpr Features kAvx512 = 1 << 6;  // This means F, VL, BW, DQ and all of kAvx2.
inline constexpr Features kAvx512Vbmi = 1 << 7;
inline constexpr Features kNeon = 1 << 8;
inline constexpr Features kArmAes = 1 << 9;
inline constexpr Features kArmSha1 = 1 << 10;
inline constexpr Features kArmSha2 = 1 << 11;
inline constexpr Features kPclmul = 1 << 12;  // With SSE4.2.
inline constexpr Features kVpclmul = 1 << 13;
inline constexpr Features kAvx512Vnni = 1 << 14;
inline constexpr Features kArmPmull = 1 << 15;
inline constexpr Features kArmCrc = 1 << 16;
inline constexpr Features kArmSha512 = 1 << 17;
inline constexpr Features kArmSha3 = 1 << 18;
// Every arm64 CPU has NEON, and the WebAssembly module does not load without SIMD128.
inline constexpr Features kVector128 = kNeon;

// These are no instructions. They tell apart CPUs on which different kernels are the fastest.
inline constexpr Features kZen2 = 1 << 28;
inline constexpr Features kZen5 = 1 << 29;
inline constexpr Features kApple = 1 << 30;
inline constexpr Features kIdentities = kZen2 | kZen5 | kApple;

// `signature` is EAX of CPUID's leaf 1.
constexpr Features identifyAmd(uint32_t signature) {
  const uint32_t family = (signature >> 8 & 0xF) + (signature >> 20 & 0xFF);
  const uint32_t model = (signature >> 12 & 0xF0) | (signature >> 4 & 0xF);
  if (family == 0x17 && model >= 0x30) return kZen2;
  return family == 0x1A ? kZen5 : kNone;
}

struct NamedFeatures {
  const char* name;
  Features features;
};

Span<const NamedFeatures> featureNames();

// Returns what both the CPU and the operating system support, and the CPU's identity.
Features detected();

// Returns detected(), capped by MEOWH_MAX_BACKEND. Throws if that variable names no back end.
Features allowed();

inline bool allows(Features required) { return (allowed() & required) == required; }

}  // namespace cpu
}  // namespace meowh
