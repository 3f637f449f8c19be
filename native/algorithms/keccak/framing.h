// The functions of SP 800-185 frame their strings and sizes in these ways (section 2.3).
#pragma once

#include "algorithms/keccak/encoded_integer.h"
#include "algorithms/keccak/sponge.h"
#include "core/algorithm.h"
#include "core/target/shared.h"

namespace meowh::keccak {

// Absorbs what goes before a string of `size` bytes.
inline void absorbStringLength(Sponge& sponge, uint64_t size) {
  sponge.update(EncodedInteger::left(8 * size).bytes());
}

// Absorbs what the standard calls encode_string.
inline void absorbString(Sponge& sponge, Bytes string) {
  absorbStringLength(sponge, string.size);
  sponge.update(string);
}

// Absorbs the strings inside one bytepad to the rate.
inline void absorbPrefix(Sponge& sponge, std::initializer_list<Bytes> strings) {
  sponge.update(EncodedInteger::left(sponge.rate()).bytes());
  for (const Bytes string : strings) absorbString(sponge, string);
  sponge.fillBlockWithZeros();
}

// This ends the input. An XOF gives zero, so that its output does not depend on how much is read.
inline EncodedInteger encodedOutputBits(const Parameters& parameters) {
  return EncodedInteger::right(parameters.algorithm->extendable ? 0
                                                                : uint64_t{8} * parameters.size);
}

}  // namespace meowh::keccak
