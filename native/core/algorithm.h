// An Algorithm is one row of the registry. It holds all that the binding, the docs and the tests
// know about an algorithm.
#pragma once

#include <initializer_list>
#include <memory>

#include "core/kernel.h"
#include "core/parameters.h"
#include "core/provider.h"
#include "core/target/shared.h"
#include "core/words.h"

namespace meowh {

enum class Security { kCryptographic, kBroken, kNonCryptographic };

struct Choices {
  uint32_t values[4] = {};
  size_t count = 0;

  constexpr Choices() = default;
  constexpr Choices(std::initializer_list<uint32_t> list) {
    for (const uint32_t value : list) values[count++] = value;
  }

  constexpr bool contains(uint64_t value) const {
    for (size_t i = 0; i < count; ++i) {
      if (values[i] == value) return true;
    }
    return false;
  }
};

// The allowed sizes are either a few choices, or every multiple of 8 in a range.
struct SizeRule {
  uint32_t defaultBits = 0;
  Choices choices;
  uint32_t minBits = 0, maxBits = 0, exceptBits = 0;

  constexpr bool allows(uint64_t bits) const {
    if (choices.count != 0) return choices.contains(bits);
    return bits >= minBits && bits <= maxBits && bits != exceptBits;
  }
};

struct LengthRule {
  bool accepted = false, required = false;
  size_t min = 0, max = 0, usual = 0;
  // The allowed lengths are this far apart.
  size_t step = 1;
};

struct NumberRule {
  bool accepted = false;
  uint64_t min = 0, max = 0, byDefault = 0;
};

inline constexpr uint32_t kAnyBits = 8 * kMaxOutputSize;
inline constexpr size_t kAnyLength = kMaxOptionSize;

// Gives the checksum of two parts joined. All three checksums are digests, so they are big-endian.
using CombineFunction = void (*)(Bytes first, Bytes second, uint64_t secondLength,
                                 MutableBytes joined);

struct Algorithm {
  const char* name;
  const char* standard;
  Security security;
  // Aliases are separated by spaces. A spelling that differs only in case, punctuation or a size
  // suffix needs no alias.
  const char* aliases = "";
  SizeRule sizes;
  bool extendable = false;
  uint64_t maxSqueezed = UINT64_MAX;
  size_t (*blockSizeFor)(size_t digestSize) = nullptr;
  size_t fixedBlockSize = 0;
  ByteOrder byteOrder = ByteOrder::kLittle;
  LengthRule options[kOptionCount] = {};
  NumberRule numbers[kNumberOptionCount] = {};
  Choices roundChoices;
  // This is zero unless the seed is a number. Such a seed arrives as its little-endian bytes.
  uint32_t seedBits = 0;
  // Inputs whose address is a multiple of this are hashed fastest.
  size_t alignment = 1;
  bool mac = false, wrapsHash = false, needsLength = false, oneTimeNonce = false;
  // The bare name means the default size, so a digest of another size is no variant of it.
  bool nameImpliesSize = false;
  // One message can be hashed in segments, on several threads.
  bool forks = false;
  // Null unless that holds only under some parameters.
  bool (*forksUnder)(const Parameters&) = nullptr;
  // The input is a tuple. A message is its only item, unless the parameters say `asItems`.
  bool takesItems = false;
  // Where this algorithm needs the length first, errors suggest the algorithm named here instead.
  const char* withoutLength = "";
  std::unique_ptr<Provider> (*create)(const Parameters&) = nullptr;
  // Null unless the digests of two parts decide the digest of the whole.
  CombineFunction combine = nullptr;
  KernelTable kernels;
  Span<const LaneKernel> laneKernels;

  constexpr Algorithm(const char* algorithmName, const char* definedIn, Security status)
      : name(algorithmName), standard(definedIn), security(status) {}

  size_t blockSize(size_t digestSize) const {
    return blockSizeFor != nullptr ? blockSizeFor(digestSize) : fixedBlockSize;
  }

  // The functions below build a row. Each call sets one property.

  template <class Field>
  constexpr Algorithm with(Field Algorithm::*field, Field value) const {
    Algorithm row = *this;
    row.*field = value;
    return row;
  }

  constexpr Algorithm alias(const char* names) const { return with(&Algorithm::aliases, names); }
  // The first size is the default.
  constexpr Algorithm bits(Choices choices) const {
    return with(&Algorithm::sizes, SizeRule{choices.values[0], choices, 0, 0, 0});
  }
  constexpr Algorithm bitRange(uint32_t usual, uint32_t min, uint32_t max,
                               uint32_t except = 0) const {
    return with(&Algorithm::sizes, SizeRule{usual, {}, min, max, except});
  }
  constexpr Algorithm xof(uint32_t defaultLength, uint64_t maxOutput = UINT64_MAX) const {
    return bits({8 * defaultLength})
        .with(&Algorithm::extendable, true)
        .with(&Algorithm::maxSqueezed, maxOutput);
  }
  constexpr Algorithm block(size_t size) const { return with(&Algorithm::fixedBlockSize, size); }
  constexpr Algorithm blockBySize(size_t (*sizeFor)(size_t digestSize)) const {
    return with(&Algorithm::blockSizeFor, sizeFor);
  }
  constexpr Algorithm bigEndian() const { return with(&Algorithm::byteOrder, ByteOrder::kBig); }
  constexpr Algorithm takes(Option option, size_t min, size_t max, size_t usual = 0) const {
    Algorithm row = *this;
    row.options[static_cast<size_t>(option)] = {true, false, min, max, usual != 0 ? usual : min};
    return row;
  }
  constexpr Algorithm needs(Option option, size_t min, size_t max, size_t usual = 0) const {
    Algorithm row = takes(option, min, max, usual);
    row.options[static_cast<size_t>(option)].required = true;
    return row;
  }
  constexpr Algorithm inStepsOf(Option option, size_t step) const {
    Algorithm row = *this;
    row.options[static_cast<size_t>(option)].step = step;
    return row;
  }
  constexpr Algorithm takesNumber(NumberOption option, uint64_t min, uint64_t max,
                                  uint64_t byDefault) const {
    Algorithm row = *this;
    row.numbers[static_cast<size_t>(option)] = {true, min, max, byDefault};
    return row;
  }
  // The first number of rounds is the default.
  constexpr Algorithm rounds(Choices choices) const {
    return with(&Algorithm::roundChoices, choices);
  }
  constexpr Algorithm overItems() const { return with(&Algorithm::takesItems, true); }
  constexpr Algorithm forkingOnlyIf(bool (*condition)(const Parameters&)) const {
    return with(&Algorithm::forksUnder, condition);
  }
  constexpr Algorithm asMac() const { return with(&Algorithm::mac, true); }
  constexpr Algorithm overHash() const { return with(&Algorithm::wrapsHash, true); }
  constexpr Algorithm lengthFirst(const char* alternative) const {
    return with(&Algorithm::needsLength, true).with(&Algorithm::withoutLength, alternative);
  }
  constexpr Algorithm numberSeed(uint32_t bits) const {
    return takes(Option::kSeed, bits / 8, bits / 8).with(&Algorithm::seedBits, bits);
  }
  constexpr Algorithm aligned(size_t bytes) const { return with(&Algorithm::alignment, bytes); }
  constexpr Algorithm sizeInName() const { return with(&Algorithm::nameImpliesSize, true); }
  constexpr Algorithm nonceOnce() const { return with(&Algorithm::oneTimeNonce, true); }
  constexpr Algorithm combinedBy(CombineFunction function) const {
    return with(&Algorithm::combine, function);
  }
  constexpr Algorithm lanes(Span<const LaneKernel> table) const {
    return with(&Algorithm::laneKernels, table);
  }
  template <class State>
  constexpr Algorithm providedBy(KernelTable table) const {
    return with(&Algorithm::create, &createProvider<State>)
        .with(&Algorithm::kernels, table)
        .with(&Algorithm::forks, kForks<State>);
  }

 private:
  template <class State>
  static std::unique_ptr<Provider> createProvider(const Parameters& parameters) {
    return std::make_unique<ProviderOf<State>>(parameters);
  }
};

}  // namespace meowh
