#include "core/cpu.h"

#include <cstdlib>
#include <string>

#include "core/compiler.h"
#include "core/error.h"

#if MEOWH_X64 && defined(_MSC_VER)
#include <immintrin.h>
#include <intrin.h>
#elif MEOWH_X64
#include <cpuid.h>
#elif MEOWH_ARM64 && defined(_WIN32)
#include <windows.h>
#elif MEOWH_ARM64 && defined(__linux__)
#include <sys/auxv.h>
#endif
#if defined(__APPLE__)
#include <sys/sysctl.h>

#include "core/darwin_release.h"
#endif

namespace meowh::cpu {
namespace {

constexpr NamedFeatures kFeatureNames[] = {
    {"sse4.1", kSse41},       {"aes", kAesNi},
    {"sha", kShaNi},          {"avx2", kAvx2},
    {"vaes", kVaes},          {"gfni", kGfni},
    {"avx512", kAvx512},      {"avx512vbmi", kAvx512Vbmi},
#if MEOWH_WASM
    {"simd128", kVector128},
#else
    {"neon", kNeon},
#endif
    {"aes", kArmAes},         {"sha1", kArmSha1},
    {"sha2", kArmSha2},       {"pclmulqdq", kPclmul},
    {"vpclmulqdq", kVpclmul}, {"avx512vnni", kAvx512Vnni},
    {"pmull", kArmPmull},     {"crc32", kArmCrc},
    {"sha512", kArmSha512},   {"sha3", kArmSha3},
};

constexpr Features kSseBackend = kSse41 | kAesNi | kShaNi | kPclmul;
constexpr Features kAvx2Backend = kSseBackend | kAvx2 | kVaes | kGfni | kVpclmul;
constexpr Features kArmCrypto = kArmAes | kArmPmull | kArmSha1 | kArmSha2;
constexpr NamedFeatures kBackends[] = {
    {"portable", kNone},
    {"sse", kSseBackend},
    {"avx2", kAvx2Backend},
    {"avx512", kAvx2Backend | kAvx512 | kAvx512Vbmi | kAvx512Vnni},
    {"neon", kNeon | kArmCrypto | kArmCrc | kArmSha512 | kArmSha3},
};

template <class... Bit>
constexpr bool hasBits(uint64_t word, Bit... bit) {
  return ((word >> bit & 1) && ...);
}

#if defined(__APPLE__)
bool hasOption(const char* name) {
  int value = 0;
  size_t size = sizeof value;
  return sysctlbyname(name, &value, &size, nullptr, 0) == 0 && value != 0;
}
#endif

#if MEOWH_X64

struct CpuidLeaf {
  uint32_t eax, ebx, ecx, edx;
};

CpuidLeaf cpuid(uint32_t leaf) {
  CpuidLeaf result{};
#if defined(_MSC_VER)
  int words[4];
  __cpuidex(words, static_cast<int>(leaf), 0);
  std::memcpy(&result, words, sizeof result);
#else
  __cpuid_count(leaf, 0, result.eax, result.ebx, result.ecx, result.edx);
#endif
  return result;
}

// Returns the register files that the operating system preserves across context switches.
uint64_t savedRegisters() {
#if defined(_MSC_VER) && !defined(__clang__)
  return _xgetbv(0);
#else
  uint32_t low, high;
  __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
  return uint64_t{high} << 32 | low;
#endif
}

bool savesZmm([[maybe_unused]] uint64_t saved) {
#if defined(__APPLE__)
  // macOS turns these registers on at their first use, so XCR0 does not show them yet.
  char release[64] = {};
  size_t size = sizeof release - 1;
  return hasOption("hw.optional.avx512f") &&
         sysctlbyname("kern.osrelease", release, &size, nullptr, 0) == 0 &&
         darwinPreservesMaskRegisters(release);
#else
  return hasBits(saved, 5, 6, 7);
#endif
}

// Bit numbers are from the Intel SDM, volume 2A, CPUID.
Features detect() {
  const CpuidLeaf basic = cpuid(1);
  const CpuidLeaf extended = cpuid(0).eax >= 7 ? cpuid(7) : CpuidLeaf{};
  if (!hasBits(basic.ecx, 9, 19)) return kNone;
  constexpr uint32_t kStartOfAuthenticAmd = 0x68747541;
  Features found = kSse41 | (cpuid(0).ebx == kStartOfAuthenticAmd ? identifyAmd(basic.eax) : kNone);
  if (hasBits(basic.ecx, 25)) found |= kAesNi;
  if (hasBits(extended.ebx, 29)) found |= kShaNi;
  if (hasBits(basic.ecx, 1, 20)) found |= kPclmul;

  const uint64_t saved = hasBits(basic.ecx, 27, 28) ? savedRegisters() : 0;
  if (!hasBits(saved, 1, 2) || !hasBits(extended.ebx, 3, 5, 8)) return found;
  found |= kAvx2;
  if (hasBits(extended.ecx, 9) && (found & kAesNi)) found |= kVaes;
  if (hasBits(extended.ecx, 8)) found |= kGfni;
  if (hasBits(extended.ecx, 10) && (found & kPclmul)) found |= kVpclmul;

  if (!savesZmm(saved) || !hasBits(extended.ebx, 16, 17, 30, 31)) return found;
  if (hasBits(extended.ecx, 1)) found |= kAvx512Vbmi;
  if (hasBits(extended.ecx, 11)) found |= kAvx512Vnni;
  return found | kAvx512;
}

#elif MEOWH_ARM64

constexpr Features when(bool present, Features features) { return present ? features : kNone; }

Features detect() {
#if defined(__APPLE__)
  return kNeon | kArmCrypto | kArmCrc | kApple |
         when(hasOption("hw.optional.armv8_2_sha512"), kArmSha512) |
         when(hasOption("hw.optional.armv8_2_sha3"), kArmSha3);
#elif defined(_WIN32)
  // Older SDKs lack PF_ARM_SHA3_INSTRUCTIONS_AVAILABLE and PF_ARM_SHA512_INSTRUCTIONS_AVAILABLE.
  constexpr DWORD kSha3 = 64, kSha512 = 65;
  const auto has = [](DWORD feature) { return IsProcessorFeaturePresent(feature) != 0; };
  return kNeon | when(has(PF_ARM_V8_CRYPTO_INSTRUCTIONS_AVAILABLE), kArmCrypto) |
         when(has(PF_ARM_V8_CRC32_INSTRUCTIONS_AVAILABLE), kArmCrc) | when(has(kSha3), kArmSha3) |
         when(has(kSha512), kArmSha512);
#elif defined(__linux__)
  // Bit numbers are those of the kernel's HWCAP_ constants.
  const uint64_t hwcap = getauxval(AT_HWCAP);
  const auto at = [&](int bit, Features features) { return when(hasBits(hwcap, bit), features); };
  // With HWCAP_CPUID, the kernel answers for the register that names the CPU's maker.
  constexpr uint64_t kAppleImplementer = 0x61;
  uint64_t midr = 0;
  if (hasBits(hwcap, 11)) __asm__ volatile("mrs %0, midr_el1" : "=r"(midr));
  return kNeon | at(3, kArmAes) | at(4, kArmPmull) | at(5, kArmSha1) | at(6, kArmSha2) |
         at(7, kArmCrc) | at(17, kArmSha3) | at(21, kArmSha512) |
         when((midr >> 24 & 0xFF) == kAppleImplementer, kApple);
#else
  return kNeon;
#endif
}

#elif MEOWH_WASM

Features detect() { return kVector128; }

#else

Features detect() { return kNone; }

#endif

Features backendCap() {
#if MEOWH_WASM
  const char* requested = nullptr;
#else
  const char* requested = std::getenv("MEOWH_MAX_BACKEND");
#endif
  if (requested == nullptr || *requested == '\0') return ~kNone;
  for (const NamedFeatures& backend : kBackends) {
    if (std::strcmp(backend.name, requested) == 0) return backend.features;
  }
  fail(ErrorKind::kRangeError, "ERR_MEOWH_INVALID_BACKEND",
       std::string("MEOWH_MAX_BACKEND is '") + requested +
           "'; it must be portable, sse, avx2, avx512 or neon");
}

}  // namespace

Span<const NamedFeatures> featureNames() { return kFeatureNames; }

Features detected() {
  static const Features features = detect();
  return features;
}

Features allowed() {
  static const Features features = detected() & (backendCap() | kIdentities);
  return features;
}

}  // namespace meowh::cpu
