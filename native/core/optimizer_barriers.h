// These barriers stop the optimizer from rearranging code in ways that make it slower.
#pragma once

#include "core/compiler.h"
#include "core/target/per_target.h"

namespace meowh {
namespace {

// Returns the same word, pointer or vector, but stops the optimizer from merging the expression
// that computed it with the one that uses it. When compilers are free to regroup sums, they
// lengthen the chain of dependent instructions, or repeat additions.
template <class Value>
MEOWH_INLINE Value keepGrouped(Value value) {
#if defined(__GNUC__) || defined(__clang__)
  if constexpr (std::is_scalar_v<Value>) {
    __asm__("" : "+r"(value));
  } else {
    auto raw = value.raw;
#if MEOWH_X64
    __asm__("" : "+v"(raw));
#elif MEOWH_ARM64
    __asm__("" : "+w"(raw));
#endif
    return Value{raw};
  }
#endif
  return value;
}

// Makes the compiler load these words from the array again at their next use. It would otherwise
// keep copies of them, and spill those to the stack.
template <class Word, size_t Count>
MEOWH_INLINE void rereadLater([[maybe_unused]] Word (&words)[Count]) {
#if defined(__GNUC__) || defined(__clang__)
  __asm__("" : "+m"(words));
#endif
}

// Does the same for everything in memory that other code could reach.
MEOWH_INLINE void rereadAllLater() {
#if defined(__GNUC__) || defined(__clang__)
  __asm__ volatile("" ::: "memory");
#endif
}

}  // namespace
}  // namespace meowh
