// These are the rules for algorithms that need a message's length before its first byte.
#pragma once

#include "core/algorithm.h"
#include "core/target/shared.h"

namespace meowh {

// Tells whether the length must still come from somewhere, as the option totalLength did not give
// it. The items of a tuple come whole, so they bring their own.
inline bool awaitsLength(const Parameters& parameters) {
  return parameters.algorithm->needsLength && !parameters.totalLength && !parameters.asItems;
}

inline bool allowsLength(const Parameters& parameters, uint64_t length) {
  return parameters.totalLength.value_or(length) == length;
}

inline bool allowsLengthSoFar(const Parameters& parameters, uint64_t soFar) {
  return soFar <= parameters.totalLength.value_or(soFar);
}

[[noreturn]] void refuseLength(const Parameters& parameters, uint64_t length);
[[noreturn]] void refuseUnknownLength(const Parameters& parameters);

inline void checkWholeLength(const Parameters& parameters, uint64_t length) {
  if (!allowsLength(parameters, length)) refuseLength(parameters, length);
}

// `shown` goes into the error in place of `soFar`, where more of the message is known to follow.
inline void checkLengthSoFar(const Parameters& parameters, uint64_t soFar, uint64_t shown = 0) {
  if (!allowsLengthSoFar(parameters, soFar))
    refuseLength(parameters, shown > soFar ? shown : soFar);
}

// Restarts `provider`, and tells it the message's length if that is known. The option totalLength
// takes precedence over `length`.
inline void startMessage(Provider& provider, const Parameters& parameters,
                         std::optional<uint64_t> length = std::nullopt) {
  provider.restart();
  if (parameters.totalLength) length = parameters.totalLength;
  if (length) provider.expectLength(*length);
}

}  // namespace meowh
