#include "blake/kernels.h"
#include "core/kernel_prelude.h"

#include "blake/rounds.h"

namespace meowh::blake {

const Functions kPortable = {compress<uint32_t>, compress<uint64_t>};

}  // namespace meowh::blake
