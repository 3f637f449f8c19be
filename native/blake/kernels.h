#pragma once

#include "blake/constants.h"
#include "core/compiler.h"
#include "core/kernel.h"

namespace meowh::blake {

// The counter of block i, from 0, is `length` plus i blocks. It is in bytes here.
template <class Word>
using Compress = void(Word* chain, const Word* salt, uint64_t length, const uint8_t* blocks,
                      size_t count);

struct Functions {
  Compress<uint32_t>* narrow;
  Compress<uint64_t>* wide;
};

extern const Functions kPortable;

// BMI2 gains nothing here, and a vector message schedule halves the speed under clang.
inline constexpr Kernel<const Functions*> kKernels[] = {
    {"portable", cpu::kNone, &kPortable},
};

}  // namespace meowh::blake
