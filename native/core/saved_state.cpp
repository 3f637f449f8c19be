#include "core/saved_state.h"

#include <algorithm>
#include <string>

#include "core/registry.h"

namespace meowh {
namespace {

constexpr size_t kMaxNameSize = 64;

template <class Container>
void archiveSized(StateArchive& archive, Container& bytes, size_t maxSize) {
  size_t size = bytes.size();
  archive.bounded(size, archive.restoring() ? std::min(maxSize, archive.unread()) : maxSize);
  bytes.resize(size);
  archive.bytes(bytes.data(), size);
}

template <class Value>
bool archivePresence(StateArchive& archive, std::optional<Value>& value) {
  bool present = value.has_value();
  archive.bounded(present, 1);
  if (present && !value) value.emplace();
  return present;
}

void archiveAlgorithm(StateArchive& archive, const Algorithm*& algorithm) {
  std::string name = algorithm != nullptr ? algorithm->name : "";
  archiveSized(archive, name, kMaxNameSize);
  algorithm = findAlgorithm(name);
  if (algorithm != nullptr || name.empty()) return;
  archive.require(
      std::all_of(name.begin(), name.end(), [](char c) { return c > ' ' && c <= '~'; }));
  fail(ErrorKind::kError, "ERR_MEOWH_INVALID_STATE",
       "The saved state is of the algorithm '" + name + "', which this release does not have");
}

void archiveParameters(StateArchive& archive, Parameters& parameters) {
  archiveAlgorithm(archive, parameters.algorithm);
  archiveAlgorithm(archive, parameters.hash);
  archive.require(parameters.algorithm != nullptr);
  archive.bounded(parameters.size, kMaxOutputSize);
  archive(parameters.rounds);
  if (archivePresence(archive, parameters.totalLength)) archive(*parameters.totalLength);
  for (auto& option : parameters.options) {
    if (archivePresence(archive, option)) archiveSized(archive, *option, kMaxOptionSize);
  }
}

}  // namespace

SecretBytes saveState(Hasher& hasher) {
  SecretBytes saved;
  StateArchive archive(saved);
  Parameters parameters = hasher.parameters();
  archiveParameters(archive, parameters);
  hasher.archive(archive);
  return saved;
}

Hasher restoreState(Bytes saved) {
  StateArchive archive(saved);
  Parameters parameters;
  archiveParameters(archive, parameters);
  parameters.kernel = defaultParameters(*parameters.algorithm, parameters.hash).kernel;
  std::optional<Hasher> hasher;
  try {
    hasher.emplace(std::move(parameters));
  } catch (const Error&) {
    archive.require(false);
  }
  hasher->archive(archive);
  archive.require(archive.unread() == 0);
  return std::move(*hasher);
}

}  // namespace meowh
