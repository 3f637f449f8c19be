// For macOS builds by zig, whose C++ library would export these, and whose linker cannot hide them.
// The names are mangled by hand, since a compiler lets no one give the operators another
// visibility.
#include <cstdlib>
#include <new>

#pragma GCC visibility push(hidden)
extern "C" {

void* _ZnwmSt11align_val_t(size_t size, size_t alignment) {
  void* memory;
  if (posix_memalign(&memory, alignment < 16 ? 16 : alignment, size == 0 ? 1 : size) != 0)
    throw std::bad_alloc();
  return memory;
}
void* _Znwm(size_t size) { return _ZnwmSt11align_val_t(size, 16); }
void* _Znam(size_t size) { return _Znwm(size); }

void _ZdlPv(void* memory) { std::free(memory); }
void _ZdlPvm(void* memory, size_t) { std::free(memory); }
void _ZdaPv(void* memory) { std::free(memory); }
void _ZdlPvSt11align_val_t(void* memory, size_t) { std::free(memory); }
void _ZdlPvmSt11align_val_t(void* memory, size_t, size_t) { std::free(memory); }
}
#pragma GCC visibility pop
