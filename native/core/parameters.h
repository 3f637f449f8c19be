#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>

#include "core/bytes.h"
#include "core/secret.h"
#include "core/target/shared.h"

namespace meowh {

struct Algorithm;
struct LaneKernel;

// The options whose values are bytes. Saved states know them by their names.
enum class Option {
  kKey,
  kSalt,
  kPersonalization,
  kNonce,
  kCustomization,
  kFunctionName,
  kSeed,
  kContext
};
inline constexpr size_t kOptionCount = 8;
inline constexpr const char* kOptionNames[kOptionCount] = {
    "key", "salt", "personalization", "nonce", "customization", "functionName", "seed", "context"};

// The options whose values are whole numbers from a range. Saved states know these by name too.
enum class NumberOption { kDomain, kChunkSize };
inline constexpr size_t kNumberOptionCount = 2;
inline constexpr const char* kNumberOptionNames[kNumberOptionCount] = {"domain", "chunkSize"};

// Limits that keep one call's time and memory in bounds. docs/security.md lists them.
inline constexpr size_t kMaxOutputSize = size_t{128} << 20;
inline constexpr size_t kMaxOptionSize = size_t{16} << 20;

// This says how to hash many messages at once.
enum class LaneChoice {
  // The caller named no kernel, so the best one for this CPU runs.
  kAutomatic,
  // The caller named a kernel without lanes, so the messages go one at a time.
  kOneAtATime,
  // The caller named a lane kernel.
  kNamed,
};

// Parameters hold everything that decides a digest, apart from the message. Providers see only
// validated ones.
struct Parameters {
  const Algorithm* algorithm = nullptr;
  // This is the hash inside HMAC. Where it is set, `size` and `kernel` apply to it.
  const Algorithm* hash = nullptr;
  // This is the digest's size in bytes. For an XOF it is only the default amount, and must not
  // change the output.
  size_t size = 0;
  // This is the index of a row in the kernel table.
  size_t kernel = 0;
  LaneChoice laneChoice = LaneChoice::kAutomatic;
  // This is read only under LaneChoice::kNamed.
  const LaneKernel* namedLaneKernel = nullptr;
  // Zero means the algorithm's default.
  uint32_t rounds = 0;
  std::optional<uint64_t> totalLength;
  std::array<std::optional<SecretBytes>, kOptionCount> options;
  std::array<std::optional<uint64_t>, kNumberOptionCount> numbers;
  // The caller gives a tuple, one whole item with each update.
  bool asItems = false;

  bool has(Option option) const { return options[static_cast<size_t>(option)].has_value(); }

  // Returns the option's bytes, which are empty when it is absent.
  Bytes operator[](Option option) const {
    return has(option) ? Bytes(*options[static_cast<size_t>(option)]) : Bytes();
  }

  void set(Option option, Bytes value) {
    options[static_cast<size_t>(option)].emplace(value.begin(), value.end());
  }

  // Returns the option's value, or the algorithm's default when it is absent.
  uint64_t number(NumberOption option) const;

  // Under a context, the message is key material and the digest is a key.
  bool involvesKey() const { return has(Option::kKey) || has(Option::kContext); }

  // Says whether one message can be hashed in segments, on several threads.
  bool forks() const;

  // Returns the algorithm whose sizes and kernels apply.
  const Algorithm& base() const { return hash != nullptr ? *hash : *algorithm; }
};

// Throws an error that says what the algorithm allows. Required options may still be absent.
void validate(const Parameters& parameters);
void validateLength(const Algorithm& algorithm, Option option, size_t size);

// Throws unless one call may hash `count` messages. The TypeScript code calls this too, as only it
// knows the count of a call that reaches the back end in several batches.
void validateMessageCount(const Algorithm& algorithm, uint64_t count);

// Checks a digest size. The TypeScript code calls this too, so that the rule is written only once.
bool allowsBits(const Algorithm& algorithm, uint64_t bits);
std::string describeBits(const Algorithm& algorithm);
[[noreturn]] void refuseBits(const Algorithm& algorithm, const std::string& bits);

// Returns the name of a required option that is absent, or null.
const char* missingOption(const Parameters& parameters);

}  // namespace meowh
