// A kernel table lists the code that an algorithm can run, best first. Nothing else holds that
// list.
#pragma once

#include <cstddef>
#include <cstdint>

#include "core/compiler.h"
#include "core/cpu.h"
#include "core/target/shared.h"

namespace meowh {

// Where a kernel is slower than the next choice, so that it runs only when it is asked for by name.
struct Preference {
  // It is passed over on a CPU with any of these features or identities, unless it has one of
  // those.
  Features notWith = cpu::kNone;
  Features butOn = cpu::kNone;
};

inline constexpr Preference kNever{~cpu::kNone};
constexpr Preference notWith(Features features, Features butOn = cpu::kNone) {
  return {features, butOn};
}
constexpr Preference onlyOn(Features identities) { return {~cpu::kNone, identities}; }

struct KernelInfo {
  const char* name;
  Features required;
  Preference preference = {};

  bool usable() const { return cpu::allows(required); }
  constexpr bool suits(Features cpu) const {
    return (cpu & required) == required &&
           ((cpu & preference.notWith) == 0 || (cpu & preference.butOn) != 0);
  }
  constexpr KernelInfo preferred(Preference where) const { return {name, required, where}; }
};

// A table is a constexpr array of these that ends with {"portable", cpu::kNone, ...}.
template <class Function>
struct Kernel {
  KernelInfo info;
  Function run;

  constexpr Kernel(const char* name, Features required, Function function, Preference where = {})
      : info{name, required, where}, run(function) {}
};

// This is a view of a table with any function type, for code that only lists and chooses kernels.
class KernelTable {
 public:
  constexpr KernelTable() = default;
  template <class Row, size_t N>
  constexpr KernelTable(const Row (&rows)[N]) : rows_(rows), size_(N), infoAt_(infoAt<Row>) {}

  size_t size() const { return size_; }
  const KernelInfo& operator[](size_t index) const { return infoAt_(rows_, index); }

  // Returns the first row at or after `first` that suits the CPU. The portable row ends the search.
  size_t preferred(size_t first = 0) const {
    while (!(*this)[first].suits(cpu::allowed())) ++first;
    return first;
  }

 private:
  template <class Row>
  static const KernelInfo& infoAt(const void* rows, size_t index) {
    return static_cast<const Row*>(rows)[index].info;
  }

  const void* rows_ = nullptr;
  size_t size_ = 0;
  const KernelInfo& (*infoAt_)(const void*, size_t) = nullptr;
};

inline constexpr size_t kMaxLanes = 32;
inline constexpr size_t kMaxChainSize = 256;

// Compresses `count` blocks, one or more, of each of several messages. chains[i] is what the
// provider's chain() returned, and inputs[i] has no particular alignment.
using LaneFunction = void (*)(void* const* chains, const uint8_t* const* inputs, size_t count,
                              size_t blockSize);

// Lane tables are best first too, but need no portable row. Names end in the lane count: "avx2x8".
struct LaneKernel {
  KernelInfo info;
  size_t lanes;
  // With fewer messages than this, the single-stream kernel is faster.
  size_t breakEven;
  LaneFunction run;
  // This replaces breakEven on the CPUs that the preference names with `butOn`.
  size_t breakEvenThere = breakEven;

  constexpr size_t breakEvenOn(Features cpu) const {
    return (cpu & info.preference.butOn) != 0 ? breakEvenThere : breakEven;
  }
};

#if MEOWH_VECTOR128
inline constexpr KernelInfo kVector128x2{MEOWH_VECTOR128_NAME "x2", cpu::kVector128};
inline constexpr KernelInfo kVector128x4{MEOWH_VECTOR128_NAME "x4", cpu::kVector128};
inline constexpr KernelInfo kVector128x8{MEOWH_VECTOR128_NAME "x8", cpu::kVector128};
#endif

}  // namespace meowh
