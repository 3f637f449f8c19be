#include "core/kernel_prelude.h"
#include "keccak/kernels.h"
#include "keccak/rounds.h"

namespace meowh::keccak {

void absorbPortable(uint64_t* state, const uint8_t* blocks, size_t count, size_t rate,
                    size_t rounds) {
  absorbWords(state, blocks, count, rate, rounds);
}

}  // namespace meowh::keccak
