// These functions wrap the ARMv8.2 instructions for SHA-3 and SHA-512. They need the target
// MEOWH_ARM_SHA3. core/arm_crypto.h says why each has two spellings.
#pragma once

#include "core/kernel_prelude.h"
#include "core/target/region_only.h"

#if defined(__clang__) && __clang_major__ < 16 && !defined(__ARM_FEATURE_SHA3)
#define MEOWH_SHA3_INSTRUCTION(result, intrinsic, ...) __asm__(__VA_ARGS__)
#else
#define MEOWH_SHA3_INSTRUCTION(result, intrinsic, ...) result = intrinsic
#endif

namespace meowh::arm {
namespace {

MEOWH_INLINE uint64x2_t eor3(uint64x2_t a, uint64x2_t b, uint64x2_t c) {
  MEOWH_SHA3_INSTRUCTION(a, veor3q_u64(a, b, c), "eor3 %0.16b, %1.16b, %2.16b, %3.16b"
                         : "=w"(a)
                         : "w"(a), "w"(b), "w"(c));
  return a;
}

// Returns a ^ (b & ~c).
MEOWH_INLINE uint64x2_t bcax(uint64x2_t a, uint64x2_t b, uint64x2_t c) {
  MEOWH_SHA3_INSTRUCTION(a, vbcaxq_u64(a, b, c), "bcax %0.16b, %1.16b, %2.16b, %3.16b"
                         : "=w"(a)
                         : "w"(a), "w"(b), "w"(c));
  return a;
}

// Returns a ^ rotl<1>(b).
MEOWH_INLINE uint64x2_t rax1(uint64x2_t a, uint64x2_t b) {
  MEOWH_SHA3_INSTRUCTION(a, vrax1q_u64(a, b), "rax1 %0.2d, %1.2d, %2.2d"
                         : "=w"(a)
                         : "w"(a), "w"(b));
  return a;
}

// Returns rotr<N>(a ^ b).
template <int N>
MEOWH_INLINE uint64x2_t xar(uint64x2_t a, uint64x2_t b) {
  MEOWH_SHA3_INSTRUCTION(a, vxarq_u64(a, b, N), "xar %0.2d, %1.2d, %2.2d, %3"
                         : "=w"(a)
                         : "w"(a), "w"(b), "i"(N));
  return a;
}

MEOWH_INLINE uint64x2_t sha512su0(uint64x2_t words, uint64x2_t later) {
  MEOWH_SHA3_INSTRUCTION(words, vsha512su0q_u64(words, later), "sha512su0 %0.2d, %1.2d"
                         : "+w"(words)
                         : "w"(later));
  return words;
}

MEOWH_INLINE uint64x2_t sha512su1(uint64x2_t words, uint64x2_t latest, uint64x2_t middle) {
  MEOWH_SHA3_INSTRUCTION(words, vsha512su1q_u64(words, latest, middle),
                         "sha512su1 %0.2d, %1.2d, %2.2d"
                         : "+w"(words)
                         : "w"(latest), "w"(middle));
  return words;
}

// Returns T1 of two rounds. That of the first is in the high word, as is its part of `sums`.
MEOWH_INLINE uint64x2_t sha512h(uint64x2_t sums, uint64x2_t fg, uint64x2_t de) {
  MEOWH_SHA3_INSTRUCTION(sums, vsha512hq_u64(sums, fg, de), "sha512h %q0, %q1, %2.2d"
                         : "+w"(sums)
                         : "w"(fg), "w"(de));
  return sums;
}

// Adds T2 of two rounds, which gives the next a and b.
MEOWH_INLINE uint64x2_t sha512h2(uint64x2_t t1, uint64x2_t cd, uint64x2_t ab) {
  MEOWH_SHA3_INSTRUCTION(t1, vsha512h2q_u64(t1, cd, ab), "sha512h2 %q0, %q1, %2.2d"
                         : "+w"(t1)
                         : "w"(cd), "w"(ab));
  return t1;
}

}  // namespace
}  // namespace meowh::arm
