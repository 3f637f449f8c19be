// Many messages, or one large one, in a single call that may use several cores.
#include "calls/spec.h"

#if MEOWH_WASM
#include "wasm/one_core.h"
#else
#include "io/jobs/blocking_calls.h"
#endif

namespace meowh::calls {
namespace {

constexpr size_t kMaxMessages = 65536, kMaxThreads = 1024;
// Each function's arguments begin with the output, the number of threads and the input.
enum Argument : size_t { kOutput, kThreads, kInput, kRest };

size_t readThreads(const Call& call) {
  return static_cast<size_t>(call.integer(call[kThreads], "concurrency", kMaxThreads));
}

MutableBytes readOutput(const Call& call, const Hasher& hasher, size_t count) {
  const size_t size = hasher.parameters().size;
  if (size != 0 && count > SIZE_MAX / size)
    failArgument("The digests of one call", "fewer or shorter");
  return call.bytesOfSize(call[kOutput], "The output buffer", count * size);
}

Value hashOnCores(const Call& call) {
  Hasher hasher(readSpec(call, kRest));
  const Bytes message = call.bytes(call[kInput], "The input");
  const MutableBytes digest = readOutput(call, hasher, 1);
  if (hasher.parameters().forks()) {
    io::digestOnCores(hasher, message, readThreads(call), digest);
  } else {
    hasher.digestOnly(message, digest);
  }
  return nullptr;
}

Value digestAll(const Call& call, size_t spec, const std::vector<Bytes>& messages) {
  const Hasher hasher(readSpec(call, spec, Messages::kMany));
  io::digestManyOnCores(hasher, messages, readThreads(call),
                        readOutput(call, hasher, messages.size()));
  return nullptr;
}

Value hashMany(const Call& call) {
  const std::vector<Value> values = call.elements(call[kInput], "The inputs", kMaxMessages);
  std::vector<Bytes> messages;
  messages.reserve(values.size());
  for (const Value value : values) messages.push_back(call.bytes(value, "Each input"));
  return digestAll(call, kRest, messages);
}

Value hashJoined(const Call& call) {
  Bytes joined = call.bytes(call[kInput], "The inputs");
  Bytes sizes = call.bytes(call[kRest], "The sizes");
  if (sizes.size > sizeof(uint32_t) * kMaxMessages) failArgument("The sizes", "fewer");
  std::vector<Bytes> messages(sizes.size / sizeof(uint32_t));
  for (Bytes& message : messages) {
    const auto size = loadWord<uint32_t>(sizes.take(sizeof(uint32_t)).data);
    if (size > joined.size) failArgument("The sizes", "those of the inputs");
    message = joined.take(size);
  }
  return digestAll(call, kRest + 1, messages);
}

Value hashRecords(const Call& call) {
  const Hasher hasher(readSpec(call, kRest + 1, Messages::kMany));
  const uint64_t recordSize = call.integer(call[kRest], "recordSize", SIZE_MAX & kMaxSafeInteger);
  if (recordSize == 0) failArgument("recordSize", "at least 1");
  const Records records{call.bytes(call[kInput], "The input"), static_cast<size_t>(recordSize)};
  io::digestManyOnCores(hasher, records, readThreads(call),
                        readOutput(call, hasher, records.count()));
  return nullptr;
}

constexpr Export kExports[] = {
    {"hashOnCores", entryPoint<hashOnCores, kRest + kMaxSpecLength>},
    {"hashMany", entryPoint<hashMany, kRest + kMaxSpecLength>},
    {"hashJoined", entryPoint<hashJoined, kRest + 1 + kMaxSpecLength>},
    {"hashRecords", entryPoint<hashRecords, kRest + 1 + kMaxSpecLength>},
};

}  // namespace

Span<const Export> bulkExports() { return kExports; }

}  // namespace meowh::calls
