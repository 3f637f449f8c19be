#include "core/parameters.h"

#include <string>

#include "core/algorithm.h"
#include "core/error.h"

namespace meowh {
namespace {

using std::to_string;

[[noreturn]] void failUnsupported(const Algorithm& algorithm, const char* option) {
  fail(ErrorKind::kTypeError, "ERR_MEOWH_UNSUPPORTED_OPTION",
       std::string(algorithm.name) + " has no option '" + option + "'");
}

std::string describe(const Choices& choices) {
  std::string text;
  for (size_t i = 0; i < choices.count; ++i) {
    if (i != 0) text += i + 1 == choices.count ? " or " : ", ";
    text += to_string(choices.values[i]);
  }
  return text;
}

std::string describe(const LengthRule& rule) {
  std::string text;
  if (rule.step == 1 && rule.min != rule.max) text = to_string(rule.min) + " to ";
  for (size_t size = rule.min; rule.step != 1 && size < rule.max; size += rule.step)
    text += to_string(size) + (size + rule.step == rule.max ? " or " : ", ");
  return text + to_string(rule.max) + " bytes";
}

void validateSize(const Algorithm& algorithm, uint64_t size) {
  // An XOF may also be asked for no output at all.
  if (!allowsBits(algorithm, 8 * size) && !(algorithm.extendable && size == 0))
    refuseBits(algorithm, to_string(8 * size));
}

void validateItems(const Parameters& parameters) {
  const Algorithm& algorithm = *parameters.algorithm;
  if (!algorithm.takesItems) {
    fail(ErrorKind::kTypeError, "ERR_MEOWH_UNSUPPORTED_OPERATION",
         std::string(algorithm.name) +
             " cannot tell items apart; hashTuple() needs a TupleHash, such as 'tuplehash128'");
  }
  if (parameters.totalLength) {
    fail(ErrorKind::kTypeError, "ERR_MEOWH_UNSUPPORTED_OPTION",
         "hashTuple() has no option 'totalLength', as each item has its own length");
  }
}

void validateInnerHash(const Parameters& parameters) {
  const Algorithm& algorithm = *parameters.algorithm;
  if (parameters.hash == nullptr) {
    if (!algorithm.wrapsHash) return;
    fail(ErrorKind::kTypeError, "ERR_MEOWH_MISSING_OPTION",
         std::string(algorithm.name) + " needs the option 'hash', such as 'sha256'");
  }
  if (!algorithm.wrapsHash) failUnsupported(algorithm, "hash");
  const Algorithm& hash = *parameters.hash;
  if (hash.takesItems) {
    fail(ErrorKind::kTypeError, "ERR_MEOWH_UNSUPPORTED_OPERATION",
         std::string(algorithm.name) + " is not defined over " + hash.name +
             ", which hashes a list of items; see hashTuple()");
  }
  if (hash.extendable || hash.mac || hash.security == Security::kNonCryptographic) {
    fail(ErrorKind::kRangeError, "ERR_MEOWH_INVALID_OPTION",
         std::string("hash is '") + hash.name + "'; " + algorithm.name +
             " needs a fixed-size cryptographic hash, such as 'sha256'");
  }
}

void validateRounds(const Algorithm& algorithm, uint32_t rounds) {
  if (rounds == 0 || algorithm.roundChoices.contains(rounds)) return;
  if (algorithm.roundChoices.count == 0) failUnsupported(algorithm, "rounds");
  fail(ErrorKind::kRangeError, "ERR_MEOWH_INVALID_OPTION",
       "rounds is " + to_string(rounds) + "; " + algorithm.name + " takes " +
           describe(algorithm.roundChoices));
}

void validateNumber(const Algorithm& algorithm, size_t index, uint64_t value) {
  const NumberRule& rule = algorithm.numbers[index];
  if (!rule.accepted) failUnsupported(algorithm, kNumberOptionNames[index]);
  if (value >= rule.min && value <= rule.max) return;
  fail(ErrorKind::kRangeError, "ERR_MEOWH_OUT_OF_RANGE",
       std::string(kNumberOptionNames[index]) + " is " + to_string(value) + "; " + algorithm.name +
           " takes " + to_string(rule.min) + " to " + to_string(rule.max));
}

}  // namespace

uint64_t Parameters::number(NumberOption option) const {
  const auto index = static_cast<size_t>(option);
  return numbers[index].value_or(algorithm->numbers[index].byDefault);
}

bool Parameters::forks() const {
  return algorithm->forks && (algorithm->forksUnder == nullptr || algorithm->forksUnder(*this));
}

bool allowsBits(const Algorithm& algorithm, uint64_t bits) {
  if (bits % 8 != 0 || bits == 0 || bits > kAnyBits) return false;
  return algorithm.extendable || algorithm.sizes.allows(bits);
}

std::string describeBits(const Algorithm& algorithm) {
  const SizeRule& rule = algorithm.sizes;
  if (algorithm.extendable) return "a multiple of 8, up to " + to_string(kAnyBits);
  if (rule.choices.count != 0) return describe(rule.choices);
  return "a multiple of 8 from " + to_string(rule.minBits) + " to " + to_string(rule.maxBits) +
         (rule.exceptBits != 0 ? ", except " + to_string(rule.exceptBits) : "");
}

void refuseBits(const Algorithm& algorithm, const std::string& bits) {
  fail(ErrorKind::kRangeError, "ERR_MEOWH_INVALID_SIZE",
       std::string(algorithm.name) + " has no size of " + bits + " bits; bits must be " +
           describeBits(algorithm));
}

void validateLength(const Algorithm& algorithm, Option option, size_t size) {
  const auto index = static_cast<size_t>(option);
  const LengthRule& rule = algorithm.options[index];
  if (!rule.accepted) failUnsupported(algorithm, kOptionNames[index]);
  if (size >= rule.min && size <= rule.max && (size - rule.min) % rule.step == 0) return;
  fail(ErrorKind::kRangeError, "ERR_MEOWH_INVALID_LENGTH",
       std::string(kOptionNames[index]) + " has " + to_string(size) + " bytes; " + algorithm.name +
           " takes " + describe(rule));
}

void validateMessageCount(const Algorithm& algorithm, uint64_t count) {
  if (count <= 1 || !algorithm.oneTimeNonce) return;
  fail(ErrorKind::kError, "ERR_MEOWH_NONCE_REUSED",
       std::string(algorithm.name) +
           " authenticates one message for each nonce, so it takes only one input or one file, and "
           "neither parts nor a folder");
}

void validate(const Parameters& parameters) {
  const Algorithm& algorithm = *parameters.algorithm;
  if (parameters.asItems) validateItems(parameters);
  validateInnerHash(parameters);
  validateSize(parameters.base(), parameters.size);
  for (size_t index = 0; index < kOptionCount; ++index) {
    const auto option = static_cast<Option>(index);
    if (parameters.has(option)) validateLength(algorithm, option, parameters[option].size);
  }
  if (parameters.has(Option::kKey) && parameters.has(Option::kContext)) {
    fail(ErrorKind::kTypeError, "ERR_MEOWH_INVALID_OPTION",
         std::string(algorithm.name) +
             " takes a key or a context, but not both; under a context, the key material is the "
             "input");
  }
  for (size_t index = 0; index < kNumberOptionCount; ++index) {
    if (parameters.numbers[index]) validateNumber(algorithm, index, *parameters.numbers[index]);
  }
  validateRounds(algorithm, parameters.rounds);
  if (parameters.totalLength && !algorithm.needsLength) failUnsupported(algorithm, "totalLength");
}

const char* missingOption(const Parameters& parameters) {
  for (size_t index = 0; index < kOptionCount; ++index) {
    if (parameters.algorithm->options[index].required && !parameters.options[index]) {
      return kOptionNames[index];
    }
  }
  return nullptr;
}

}  // namespace meowh
