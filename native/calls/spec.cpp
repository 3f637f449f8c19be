#include "calls/spec.h"

#include "core/registry.h"

namespace meowh::calls {
namespace {

constexpr size_t kMaxOptionTextLength = 1024;

size_t readAlgorithmIndex(const Call& call, Value value) {
  return static_cast<size_t>(call.integer(value, "The algorithm", algorithms().size - 1));
}

size_t readSize(const Call& call, Value value) {
  return static_cast<size_t>(call.integer(value, "The size", kMaxOutputSize));
}

void setOption(Parameters& parameters, Option option, Bytes bytes) {
  validateLength(*parameters.algorithm, option, bytes.size);
  parameters.set(option, bytes);
}

void readNumberSeed(const Call& call, Value value, Parameters& parameters) {
  const uint32_t bits = parameters.algorithm->seedBits;
  uint64_t seed = 0;
  if (!call.tryBigint(value, seed)) seed = call.integer(value, "seed");
  if (bits < 64 && seed >> bits != 0) failArgument("seed", "smaller");
  uint8_t bytes[sizeof seed];
  storeWord(bytes, seed);
  setOption(parameters, Option::kSeed, {bytes, bits / 8});
}

void readTextOption(const Call& call, size_t field, Value value, Parameters& parameters) {
  SecretBytes text = readSecretText(call, kOptionNames[field], value);
  validateLength(*parameters.algorithm, static_cast<Option>(field), text.size());
  parameters.options[field] = std::move(text);
}

void readBytesOption(const Call& call, size_t field, Value value, Parameters& parameters) {
  const auto option = static_cast<Option>(field);
  if (option == Option::kSeed && parameters.algorithm->seedBits != 0)
    return readNumberSeed(call, value, parameters);
  MutableBytes bytes;
  if (!call.tryBytes(value, bytes)) return readTextOption(call, field, value, parameters);
  setOption(parameters, option, bytes);
  // The copy went through registers, and a bad option may end the call before any KeyedScope.
  if (option == Option::kKey) clearRegisters();
}

void selectKernel(const std::string& name, bool mayHaveLanes, Parameters& parameters) {
  const Algorithm& base = parameters.base();
  std::string usable;
  const auto matches = [&](const KernelInfo& kernel) {
    if (kernel.usable()) usable += (usable.empty() ? "" : ", ") + std::string(kernel.name);
    return kernel.usable() && name == kernel.name;
  };
  for (size_t row = 0; row < base.kernels.size(); ++row) {
    if (!matches(base.kernels[row])) continue;
    parameters.kernel = row;
    parameters.laneChoice = LaneChoice::kOneAtATime;
    return;
  }
  for (const LaneKernel& kernel : mayHaveLanes ? base.laneKernels : Span<const LaneKernel>()) {
    if (!matches(kernel.info)) continue;
    parameters.laneChoice = LaneChoice::kNamed;
    parameters.namedLaneKernel = &kernel;
    return;
  }
  fail(ErrorKind::kRangeError, "ERR_MEOWH_INVALID_KERNEL",
       "kernel is '" + name + "'; on this CPU, " + base.name + " has " + usable);
}

}  // namespace

SecretBytes readSecretText(const Call& call, const char* name, Value value) {
  size_t size;
  if (!call.tryTextLength(value, size) || size > kMaxOptionTextLength)
    failArgument(name, "a Uint8Array or a short string");
  // A UTF-16 unit takes at most three bytes, and a host may add a NUL.
  SecretBytes text(3 * size + 1);
  size = call.writeText(value, text);
  clearRegisters();
  text.resize(size);
  return text;
}

KernelChoice readOptions(const Call& call, size_t first, Parameters& parameters) {
  KernelChoice kernel;
  for (size_t at = first; at < call.count(); at += 2) {
    const auto field =
        static_cast<size_t>(call.integer(call[at], "An option's number", kFieldCount - 1));
    if (at + 1 == call.count()) failArgument("An option's number", "followed by a value");
    const Value value = call[at + 1];
    if (field == kHashField) {
      parameters.hash = algorithms()[readAlgorithmIndex(call, value)];
      parameters.kernel = defaultParameters(*parameters.hash).kernel;
    } else if (field == kRoundsField) {
      parameters.rounds = static_cast<uint32_t>(call.integer(value, "rounds", UINT32_MAX));
    } else if (field == kTotalLengthField) {
      parameters.totalLength = call.integer(value, "totalLength");
    } else if (field == kKernelField || field == kAnyKernelField) {
      kernel = {call.text(value, "kernel"), field == kAnyKernelField};
    } else if (field >= kFirstNumberField) {
      const size_t index = field - kFirstNumberField;
      parameters.numbers[index] = call.integer(value, kNumberOptionNames[index]);
    } else {
      readBytesOption(call, field, value, parameters);
    }
  }
  return kernel;
}

Parameters readSpec(const Call& call, size_t first, Messages messages) {
  Parameters parameters = defaultParameters(*algorithms()[readAlgorithmIndex(call, call[first])]);
  parameters.size = readSize(call, call[first + 1]);
  const KernelChoice kernel = readOptions(call, first + 2, parameters);
  if (!kernel.name.empty())
    selectKernel(kernel.name, kernel.mayHaveLanes || messages == Messages::kMany, parameters);
  return parameters;
}

const Hasher& wrappingHasher(const Call& call, size_t first) {
  const Algorithm* algorithm = algorithms()[readAlgorithmIndex(call, call[first])];
  const size_t size = readSize(call, call[first + 1]);
  const size_t hash = readAlgorithmIndex(call, call[first + 2]);
  std::optional<Hasher>& cached = call.instance().wrappingHashers[hash];
  if (cached && cached->parameters().algorithm == algorithm && cached->parameters().size == size)
    return *cached;
  Parameters parameters = defaultParameters(*algorithm, algorithms()[hash]);
  parameters.size = size;
  parameters.set(Option::kKey, {});
  return cached.emplace(std::move(parameters));
}

Hasher& cachePlainHasher(const Call& call, size_t algorithm, size_t size) {
  Parameters parameters = defaultParameters(*algorithms()[algorithm]);
  parameters.size = size;
  return call.instance().plainHashers[algorithm].emplace(std::move(parameters));
}

}  // namespace meowh::calls
