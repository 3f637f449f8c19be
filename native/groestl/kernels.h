#pragma once

#include "byte_matrix/wide_pipe.h"
#include "core/kernel.h"
#include "groestl/constants.h"

namespace meowh::groestl {

extern const byte_matrix::PipeWidths kPortable;

inline constexpr Kernel<const byte_matrix::PipeWidths*> kKernels[] = {
    {"portable", cpu::kNone, &kPortable},
};

}  // namespace meowh::groestl
