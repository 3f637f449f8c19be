#include "byte_matrix/lookup.h"
#include "byte_matrix/wide_pipe_rounds.h"
#include "groestl/kernels.h"

namespace meowh::groestl {

const byte_matrix::PipeWidths kPortable = byte_matrix::kPipeWidthsOf<byte_matrix::WordMatrix, P, Q>;

}  // namespace meowh::groestl
