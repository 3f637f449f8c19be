#include "blake3/kernels.h"
#include "blake3/rounds.h"

namespace meowh::blake3 {

void compressPortable(const Chain& chain, const uint8_t* block, uint64_t counter, uint32_t size,
                      uint32_t flags, uint8_t* output) {
  compressBlock(chain, block, counter, size, flags, output);
}

}  // namespace meowh::blake3
