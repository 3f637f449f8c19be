// This is StandardRound of sha2/rounds.h for SHA-512, as x64 instructions in a fixed order. A core
// with four integer units is full in every cycle, and loses a sixth in the order that compilers
// choose.
#pragma once

#include "algorithms/sha2/low_latency_round.h"
#include "core/target/region_only.h"

namespace meowh::sha2 {
namespace {

#if defined(__GNUC__) || defined(__clang__)
struct OrderedRound512 {
  // One round's a ^ b is the next one's b ^ c.
  uint64_t bXorC = 0;

  template <class Input>
  MEOWH_INLINE void run(uint64_t a, uint64_t b, uint64_t c, uint64_t& d, uint64_t e, uint64_t f,
                        uint64_t g, uint64_t& h, Input input, size_t i) {
    uint64_t majority = i == 0 ? b ^ c : bXorC, sigma, turned, bits;
    __asm__(
        "add %[input], %[h]\n"
        "rorx $18, %[e], %[turned]\n"
        "mov %[f], %[bits]\n"
        "and %[e], %[bits]\n"
        "rorx $14, %[e], %[sigma]\n"
        "add %[bits], %[h]\n"
        "xor %[turned], %[sigma]\n"
        "andn %[g], %[e], %[bits]\n"
        "rorx $41, %[e], %[turned]\n"
        "add %[bits], %[h]\n"
        "mov %[a], %[bits]\n"
        "xor %[turned], %[sigma]\n"
        "xor %[b], %[bits]\n"
        "rorx $34, %[a], %[turned]\n"
        "and %[bits], %[majority]\n"
        "add %[sigma], %[h]\n"
        "rorx $28, %[a], %[sigma]\n"
        "xor %[turned], %[sigma]\n"
        "xor %[b], %[majority]\n"
        "rorx $39, %[a], %[turned]\n"
        "add %[h], %[d]\n"
        "xor %[turned], %[sigma]\n"
        "add %[majority], %[h]\n"
        "add %[sigma], %[h]"
        : [d] "+r"(d), [h] "+&r"(h), [majority] "+&r"(majority), [sigma] "=&r"(sigma),
          [turned] "=&r"(turned), [bits] "=&r"(bits)
        : [a] "r"(a), [b] "r"(b), [e] "r"(e), [f] "r"(f), [g] "r"(g), [input] "m"(input(i))
        : "cc");
    bXorC = bits;
  }
};
#else
using OrderedRound512 = LowLatencyRound<uint64_t>;
#endif

}  // namespace
}  // namespace meowh::sha2
