#include "core/kernel_prelude.h"
#include "panama/kernels.h"

#include "panama/rounds.h"

namespace meowh::panama {

const Functions kPortable = {run<Step::kPush>, run<Step::kPush, ByteOrder::kBig>, run<Step::kPull>};

}  // namespace meowh::panama
