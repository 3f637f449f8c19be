// A spec ends an argument list: the algorithm's index, the size in bytes, and then a number and a
// value for each option. lib/core/algorithms/spec.ts writes them.
#pragma once

#include "calls/instance.h"
#include "core/hasher.h"

namespace meowh::calls {

// Numbers below kOptionCount are those of `Option`.
enum SpecField : size_t {
  // The fields of `NumberOption` start here.
  kFirstNumberField = kOptionCount,
  kHashField = kFirstNumberField + kNumberOptionCount,
  kRoundsField,
  kTotalLengthField,
  kKernelField,
  // As kKernelField, for a hasher of many files, which may also name a lane kernel.
  kAnyKernelField,
  kFieldCount
};

inline constexpr size_t kMaxSpecLength = 2 + 2 * kFieldCount;

struct KernelChoice {
  // Empty where none is asked for.
  std::string name;
  bool mayHaveLanes = false;
};

// Text is encoded straight into memory that will be wiped, as it may be a key.
SecretBytes readSecretText(const Call& call, const char* name, Value value);

// Applies the options from argument `first` on, except for the kernel.
KernelChoice readOptions(const Call& call, size_t first, Parameters& parameters);

// Only a call that hashes many messages may name a lane kernel.
enum class Messages { kOne, kMany };

Parameters readSpec(const Call& call, size_t first, Messages messages = Messages::kOne);

// The cached hasher for an algorithm, a size and the hash that it wraps. Its key is empty.
const Hasher& wrappingHasher(const Call& call, size_t first);

Hasher& cachePlainHasher(const Call& call, size_t algorithm, size_t size);

// The cached hasher for a spec without options.
MEOWH_INLINE Hasher& plainHasher(const Call& call, size_t first, size_t maxSize = kMaxOutputSize) {
  auto& cache = call.instance().plainHashers;
  const auto algorithm =
      static_cast<size_t>(call.integer(call[first], "The algorithm", cache.size() - 1));
  const auto size = static_cast<size_t>(call.integer(call[first + 1], "The size", maxSize));
  std::optional<Hasher>& cached = cache[algorithm];
  return cached && cached->parameters().size == size ? *cached
                                                     : cachePlainHasher(call, algorithm, size);
}

// A restarted hasher for the spec. It is a cached one, or else lives in `storage`.
inline Hasher& hasherFor(const Call& call, size_t first, std::optional<Hasher>& storage) {
  return call.count() == first + 2 ? plainHasher(call, first)
                                   : storage.emplace(readSpec(call, first));
}

}  // namespace meowh::calls
