// These macros cover what GCC, Clang and MSVC spell differently.
#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "meowh supports little-endian CPUs only: it would compute wrong digests on this one"
#endif

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define MEOWH_X64 1
#elif defined(__aarch64__) || defined(_M_ARM64)
#define MEOWH_ARM64 1
#define MEOWH_VECTOR128_NAME "neon"
#elif defined(__wasm__)
#define MEOWH_WASM 1
#define MEOWH_VECTOR128_NAME "simd128"
#endif

// These two share the kernels that are written for core/simd/vector128.h.
#if MEOWH_ARM64 || MEOWH_WASM
#define MEOWH_VECTOR128 1
#endif

#if defined(__GNUC__) || defined(__clang__)
#define MEOWH_INLINE inline __attribute__((always_inline))
#define MEOWH_INLINE_LAMBDA __attribute__((always_inline))
#define MEOWH_KEEP_LOOP _Pragma("GCC unroll 1")
#define MEOWH_NOINLINE __attribute__((noinline))
#else
#define MEOWH_INLINE __forceinline
#define MEOWH_INLINE_LAMBDA
#define MEOWH_KEEP_LOOP
#define MEOWH_NOINLINE __declspec(noinline)
#endif

// Only core/target/begin.h and core/target/end.h use these, to open and close a target region.
#define MEOWH_PRAGMA(text) _Pragma(#text)
#if defined(__clang__)
#define MEOWH_PUSH_TARGET(sets) \
  MEOWH_PRAGMA(clang attribute push(__attribute__((target(sets))), apply_to = function))
#define MEOWH_POP_TARGET MEOWH_PRAGMA(clang attribute pop)
#elif defined(__GNUC__)
#define MEOWH_PUSH_TARGET(sets) MEOWH_PRAGMA(GCC push_options) MEOWH_PRAGMA(GCC target sets)
#define MEOWH_POP_TARGET MEOWH_PRAGMA(GCC pop_options)
#else
#define MEOWH_PUSH_TARGET(sets)
#define MEOWH_POP_TARGET
#endif

// These targets match the features kAvx2 and kAvx512 of core/cpu.h. To add instruction sets, append
// a string, as in MEOWH_AVX2 ",vaes".
#define MEOWH_AVX2 "avx2,bmi,bmi2"
#if defined(__clang__) &&                                                                 \
    (defined(__apple_build_version__) ? __clang_major__ >= 17 : __clang_major__ >= 18) && \
    __clang_major__ < 22
#define MEOWH_AVX512 MEOWH_AVX2 ",avx512f,avx512vl,avx512bw,avx512dq,evex512"
#else
#define MEOWH_AVX512 MEOWH_AVX2 ",avx512f,avx512vl,avx512bw,avx512dq"
#endif
#if defined(__clang__)
#define MEOWH_ARM_CRYPTO "crypto"
#else
#define MEOWH_ARM_CRYPTO "+crypto"
#endif
// The instructions for SHA-3 and SHA-512 share one target. It is undefined for a compiler that is
// not known to have their intrinsics.
#if MEOWH_ARM64 && defined(__clang__)
#define MEOWH_ARM_SHA3 "sha3"
// GCC needs ARMv8.2 for them, and a target that has everything which the compiler's flags allow.
#elif MEOWH_ARM64 && (defined(__ARM_FEATURE_DOTPROD) || defined(__ARM_FEATURE_JCVT) || \
                      defined(__ARM_FEATURE_FP16_SCALAR_ARITHMETIC))
#define MEOWH_ARM_SHA3 "+sha3"
#elif MEOWH_ARM64 && (defined(__GNUC__) || _MSC_VER >= 1940)
#define MEOWH_ARM_SHA3 "arch=armv8.2-a+crypto+sha3"
#endif
