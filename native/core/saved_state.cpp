#include "core/saved_state.h"

#include <algorithm>
#include <string>

#include "core/registry.h"

namespace meowh {
namespace {

constexpr uint16_t kVersion = 2;
constexpr size_t kMaxNameSize = 64;

// Version 1 stored these options by position.
constexpr Option kVersion1Options[] = {
    Option::kKey,   Option::kSalt,          Option::kPersonalization,
    Option::kNonce, Option::kCustomization, Option::kFunctionName,
    Option::kSeed};

[[noreturn]] void refuse(const std::string& reason) {
  fail(ErrorKind::kError, "ERR_MEOWH_INVALID_STATE", "The saved state " + reason);
}

Bytes bytesOf(std::string_view text) {
  return {reinterpret_cast<const uint8_t*>(text.data()), text.size()};
}

void writeBlob(StateArchive& archive, Bytes bytes) {
  archive.bounded(bytes.size, kMaxOptionSize);
  archive.bytes(const_cast<uint8_t*>(bytes.data), bytes.size);
}

SecretBytes readBlob(StateArchive& archive, size_t maxSize = kMaxOptionSize) {
  size_t size = 0;
  archive.bounded(size, std::min(maxSize, archive.unread()));
  SecretBytes bytes(size);
  archive.bytes(bytes.data(), size);
  return bytes;
}

// A name may go into an error message, so it must be printable.
std::string readName(StateArchive& archive) {
  const SecretBytes name = readBlob(archive, kMaxNameSize);
  archive.require(
      std::all_of(name.begin(), name.end(), [](uint8_t c) { return c > ' ' && c <= '~'; }));
  return std::string(name.begin(), name.end());
}

// Null for an empty name.
const Algorithm* readAlgorithm(StateArchive& archive) {
  const std::string name = readName(archive);
  const Algorithm* algorithm = findAlgorithm(name);
  if (algorithm != nullptr || name.empty()) return algorithm;
  refuse("is of the algorithm '" + name + "', which this release does not have");
}

bool readPresence(StateArchive& archive) {
  bool present = false;
  archive.bounded(present, 1);
  return present;
}

void readVersion1Parameters(StateArchive& archive, Parameters& parameters) {
  parameters.hash = readAlgorithm(archive);
  archive.bounded(parameters.size, kMaxOutputSize);
  archive(parameters.rounds);
  if (readPresence(archive)) archive(parameters.totalLength.emplace());
  for (const Option option : kVersion1Options) {
    if (readPresence(archive)) parameters.options[static_cast<size_t>(option)] = readBlob(archive);
  }
}

uint64_t readNumber(StateArchive& archive, uint64_t max) {
  const SecretBytes bytes = readBlob(archive, sizeof(uint64_t));
  archive.require(bytes.size() == sizeof(uint64_t) && loadWord<uint64_t>(bytes.data()) <= max);
  return loadWord<uint64_t>(bytes.data());
}

void readOption(StateArchive& archive, const std::string& tag, Parameters& parameters) {
  const auto number = std::find(std::begin(kNumberOptionNames), std::end(kNumberOptionNames), tag);
  if (number != std::end(kNumberOptionNames)) {
    parameters.numbers[static_cast<size_t>(number - kNumberOptionNames)] =
        readNumber(archive, UINT64_MAX);
  } else if (tag == "hash") {
    parameters.hash = readAlgorithm(archive);
  } else if (tag == "rounds") {
    parameters.rounds = static_cast<uint32_t>(readNumber(archive, UINT32_MAX));
  } else if (tag == "totalLength") {
    parameters.totalLength = readNumber(archive, UINT64_MAX);
  } else {
    const auto known = std::find(std::begin(kOptionNames), std::end(kOptionNames), tag);
    // Every option changes the digest, so one that is unknown cannot be passed over.
    if (known == std::end(kOptionNames))
      refuse("has the option '" + tag + "', which this release does not have");
    parameters.options[static_cast<size_t>(known - kOptionNames)] = readBlob(archive);
  }
}

void readParameters(StateArchive& archive, Parameters& parameters) {
  archive.bounded(parameters.size, kMaxOutputSize);
  std::vector<std::string> seen;
  for (std::string tag; !(tag = readName(archive)).empty(); seen.push_back(tag)) {
    archive.require(std::find(seen.begin(), seen.end(), tag) == seen.end());
    readOption(archive, tag, parameters);
  }
}

void writeParameters(StateArchive& archive, const Parameters& parameters) {
  const auto writeOption = [&](const char* tag, Bytes value) {
    writeBlob(archive, bytesOf(tag));
    writeBlob(archive, value);
  };
  const auto writeNumber = [&](const char* tag, uint64_t number) {
    uint8_t bytes[sizeof number];
    storeWord(bytes, number);
    writeOption(tag, bytes);
  };
  writeBlob(archive, bytesOf(parameters.algorithm->name));
  size_t size = parameters.size;
  archive.bounded(size, kMaxOutputSize);
  if (parameters.hash != nullptr) writeOption("hash", bytesOf(parameters.hash->name));
  if (parameters.rounds != 0) writeNumber("rounds", parameters.rounds);
  if (parameters.totalLength) writeNumber("totalLength", *parameters.totalLength);
  for (size_t index = 0; index < kOptionCount; ++index) {
    if (parameters.options[index]) writeOption(kOptionNames[index], *parameters.options[index]);
  }
  for (size_t index = 0; index < kNumberOptionCount; ++index) {
    if (parameters.numbers[index])
      writeNumber(kNumberOptionNames[index], *parameters.numbers[index]);
  }
  writeBlob(archive, {});
}

}  // namespace

SecretBytes saveState(Hasher& hasher) {
  SecretBytes saved;
  StateArchive archive(saved);
  uint16_t version = kVersion;
  archive(version);
  writeParameters(archive, hasher.parameters());
  hasher.archive(archive);
  return saved;
}

SecretBytes saveParameters(const Parameters& parameters) {
  SecretBytes saved;
  StateArchive archive(saved);
  writeParameters(archive, parameters);
  return saved;
}

Hasher restoreState(Bytes saved) {
  StateArchive archive(saved);
  uint16_t version = 0;
  archive(version);
  if (version == 0 || version > kVersion) {
    refuse("has format version " + std::to_string(version) + "; this release reads versions 1 to " +
           std::to_string(kVersion));
  }
  Parameters parameters;
  parameters.algorithm = readAlgorithm(archive);
  archive.require(parameters.algorithm != nullptr);
  version == 1 ? readVersion1Parameters(archive, parameters) : readParameters(archive, parameters);
  parameters.kernel = defaultParameters(*parameters.algorithm, parameters.hash).kernel;
  std::optional<Hasher> hasher;
  try {
    hasher.emplace(std::move(parameters));
  } catch (...) {
    // WebAssembly's build can only catch everything.
    archive.require(false);
  }
  hasher->archive(archive);
  archive.require(archive.unread() == 0);
  return std::move(*hasher);
}

}  // namespace meowh
