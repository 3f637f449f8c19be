// What the native checks share.
#pragma once

#include <cstdio>
#include <string>
#include <vector>

#include "core/hasher.h"
#include "core/lane_scheduler.h"
#include "core/registry.h"
#include "core/saved_state.h"

namespace meowh::test {

using Buffer = std::vector<uint8_t>;

inline Buffer pattern(size_t size) {
  Buffer bytes(size);
  for (size_t i = 0; i < size; ++i) bytes[i] = static_cast<uint8_t>(i % 251);
  return bytes;
}

inline std::string toHex(const Buffer& bytes) {
  std::string text;
  for (const uint8_t byte : bytes)
    text += {"0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 15]};
  return text;
}

inline Buffer digestOf(const Parameters& parameters, Bytes message) {
  Buffer digest(parameters.size);
  Hasher(parameters).digestOnly(message, digest);
  return digest;
}

inline Buffer digestOfTuple(const Parameters& parameters, const std::vector<Buffer>& items) {
  Hasher hasher(parameters);
  for (const Buffer& item : items) hasher.update(item);
  Buffer digest(parameters.size);
  hasher.digest(digest);
  return digest;
}

// Default parameters, with all that the algorithm requires.
inline Parameters sampleParameters(const Algorithm& algorithm) {
  Parameters parameters =
      defaultParameters(algorithm, algorithm.wrapsHash ? findAlgorithm("sha256") : nullptr);
  for (size_t index = 0; index < kOptionCount; ++index) {
    const LengthRule& rule = algorithm.options[index];
    const Buffer value = pattern(rule.usual);
    if (rule.required) parameters.set(static_cast<Option>(index), value);
  }
  return parameters;
}

// A hasher that will take `length` bytes in pieces.
inline Hasher streamingHasher(Parameters parameters, uint64_t length) {
  if (parameters.algorithm->needsLength) parameters.totalLength = length;
  return Hasher(std::move(parameters));
}

inline std::vector<size_t> usableKernels(const Algorithm& algorithm) {
  std::vector<size_t> rows;
  for (size_t row = 0; row < algorithm.kernels.size(); ++row) {
    if (algorithm.kernels[row].usable()) rows.push_back(row);
  }
  return rows;
}

class Tally {
 public:
  // `describe` runs only on a failure, as most checks are far cheaper than their description.
  template <class Describe>
  void expectEqual(const Buffer& actual, const Buffer& expected, Describe describe) {
    if (actual == expected) {
      ++passed_;
    } else if (++failed_ <= kMaxReported) {
      std::printf("FAIL %s\n  expected %.128s\n  actual   %.128s\n", describe().c_str(),
                  toHex(expected).c_str(), toHex(actual).c_str());
    }
  }

  // Prints the totals and returns the exit status. Checking nothing is a failure.
  int finish() const {
    std::printf("%zu passed, %zu failed\n", passed_, failed_);
    return failed_ == 0 && passed_ != 0 ? 0 : 1;
  }

 private:
  static constexpr size_t kMaxReported = 20;
  size_t passed_ = 0, failed_ = 0;
};

void checkVectorFile(const std::string& path, Tally& tally);
void checkBounds(const Algorithm& algorithm, Tally& tally);
void checkLaneSharing(Tally& tally);
void checkGathering(Tally& tally);
void checkSlowTasks(Tally& tally);
void checkAlternatingReads(Tally& tally);
void printSpeeds(const Algorithm& algorithm);

}  // namespace meowh::test
