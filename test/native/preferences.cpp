// Which kernel a CPU gets, for CPUs that are not at hand. Compiling this file is the check.
#include <string_view>

#include "algorithms/blake2/kernels.h"
#include "algorithms/keccak/kernels.h"
#include "algorithms/sha1/kernels.h"
#include "algorithms/sha2/kernels.h"

using namespace meowh;
using namespace meowh::cpu;

template <class Row, size_t N>
constexpr std::string_view choice(const Row (&rows)[N], Features features) {
  for (const Row& row : rows) {
    if (row.info.suits(features)) return row.info.name;
  }
  return "none";
}

static_assert(identifyAmd(0x00830F10) == kZen2, "EPYC 7002");
static_assert(identifyAmd(0x00870F10) == kZen2, "Ryzen 3000");
static_assert(identifyAmd(0x00800F82) == kNone, "Ryzen 2000, which is Zen+");
static_assert(identifyAmd(0x00A50F00) == kNone, "Ryzen 5000G, which is Zen 3");
static_assert(identifyAmd(0x00B00F21) == kZen5, "EPYC 9005");

#if MEOWH_X64
constexpr Features kWithSha = kSse41 | kAvx2 | kShaNi;
static_assert(choice(sha1::kLaneKernels, kWithSha | kZen2) == "avx2x8");
static_assert(choice(sha1::kLaneKernels, kWithSha) == "shanix2");
static_assert(choice(sha1::kLaneKernels, kSse41 | kAvx2) == "avx2x8");
static_assert(choice(sha1::kLaneKernels, kSse41 | kShaNi | kZen2) == "shanix2", "held to SSE");
static_assert(sha1::kLaneKernels[1].breakEvenOn(kWithSha | kZen2) == 5);
static_assert(sha1::kLaneKernels[1].breakEvenOn(kSse41 | kAvx2) == 4);
static_assert(choice(sha2::kLaneKernels256, kWithSha | kZen2) == "shanix2");
static_assert(choice(blake2::Tables<uint64_t>::kKernels, kWithSha | kZen2) == "avx2");
static_assert(choice(blake2::Tables<uint32_t>::kKernels, kWithSha | kZen5) == "portable");
#elif defined(MEOWH_ARM_SHA3)
constexpr Features kGraviton3 = kNeon | kArmSha1 | kArmSha2 | kArmSha512 | kArmSha3;
static_assert(choice(sha2::kKernels512, kGraviton3) == "armv8");
static_assert(choice(sha2::kKernels512, kNeon | kArmSha2) == "portable");
static_assert(choice(sha2::kLaneKernels512, kNeon) == "none");
static_assert(choice(keccak::kKernels, kGraviton3) == "portable");
static_assert(choice(keccak::kKernels, kGraviton3 | kApple) == "armv8");
static_assert(choice(keccak::kLaneKernels<24>, kGraviton3 | kApple) == "armv8x2");
#endif
