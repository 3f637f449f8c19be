#include "core/kernel_prelude.h"
#include "panama/kernels.h"

#include "panama/rounds.h"

namespace meowh::panama {

const Functions kPortable = {push<ByteOrder::kLittle>, push<ByteOrder::kBig>, pull};

}  // namespace meowh::panama
