#pragma once

#include "byte_matrix/wide_pipe.h"
#include "core/kernel.h"
#include "kupyna/constants.h"

namespace meowh::kupyna {

extern const byte_matrix::PipeWidths kPortable;

inline constexpr Kernel<const byte_matrix::PipeWidths*> kKernels[] = {
    {"portable", cpu::kNone, &kPortable},
};

}  // namespace meowh::kupyna
