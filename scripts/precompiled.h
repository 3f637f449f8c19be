// System headers that nearly every source reads, and that take half the time of compiling it. The
// prebuilds and test/native precompile them. binding.gyp does not, so it finds a missing #include.
#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

// GCC's x64 intrinsics need the pragmas of core/kernel_prelude.h.
#if defined(__x86_64__) && defined(__clang__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif
