// Whole messages in, digests out, in one call.
#include "calls/output.h"
#include "calls/spec.h"
#include "core/bit_message.h"
#include "core/registry.h"

namespace meowh::calls {
namespace {

Value hash(const Call& call) {
  const Parameters parameters = readSpec(call, 2);
  const Message message(call, call[0]);
  return deliver(call, call[1], parameters.size,
                 [&](MutableBytes digest) { digestOnce(parameters, message.bytes(), digest); });
}

Value hashBits(const Call& call) {
  const auto unusedBits = static_cast<unsigned>(call.integer(call[2], "The unused bits", 7));
  const Parameters parameters = readSpec(call, 3);
  const Message message(call, call[0]);
  return deliver(call, call[1], parameters.size, [&](MutableBytes digest) {
    digestBits(parameters, message.bytes(), unusedBits, digest);
  });
}

// A call without options reuses a hasher.
Value hashPlain(const Call& call) {
  Hasher& hasher = plainHasher(call, 2);
  const Message message(call, call[0]);
  return deliver(call, call[1], hasher.parameters().size,
                 [&](MutableBytes digest) { hasher.digestOnly(message.bytes(), digest); });
}

// The commonest call, with nothing to decide.
Value hashToHex(const Call& call) {
  Hasher& hasher = plainHasher(call, 1, kMaxHexSize);
  const Message message(call, call[0]);
  return deliverText(call, hasher.parameters().size, kHex,
                     [&](MutableBytes digest) { hasher.digestOnly(message.bytes(), digest); });
}

Value hashToNumber(const Call& call) {
  uint8_t padded[sizeof(uint32_t)] = {};
  Hasher& hasher = plainHasher(call, 1, sizeof padded);
  const size_t size = hasher.parameters().size;
  hasher.digestOnly(Message(call, call[0]).bytes(), {padded + sizeof padded - size, size});
  return call.index(loadWord<uint32_t, ByteOrder::kBig>(padded));
}

// An HMAC whose only option is its key reuses a hasher too.
Value hashUnderKey(const Call& call) {
  const Hasher& hasher = wrappingHasher(call, 3);
  const Message message(call, call[0]);
  SecretBytes text;
  MutableBytes key;
  if (!call.tryBytes(call[2], key)) key = text = readSecretText(call, "key", call[2]);
  validateLength(*hasher.parameters().algorithm, Option::kKey, key.size);
  return deliver(call, call[1], hasher.parameters().size,
                 [&](MutableBytes tag) { hasher.digestUnder(key, message.bytes(), tag); });
}

constexpr size_t kMaxItems = size_t{1} << 24;

Value hashTuple(const Call& call) {
  const std::vector<Value> items = call.elements(call[0], "The items", kMaxItems);
  Parameters parameters = readSpec(call, 2);
  parameters.asItems = true;
  Hasher hasher(std::move(parameters));
  for (const Value item : items) hasher.update(Message(call, item).bytes());
  return deliver(call, call[1], hasher.parameters().size,
                 [&](MutableBytes digest) { hasher.digest(digest); });
}

Value combineChecksums(const Call& call) {
  const Algorithm& algorithm = *algorithms()[static_cast<size_t>(
      call.integer(call[0], "The algorithm", algorithms().size - 1))];
  if (algorithm.combine == nullptr) failArgument("The algorithm", "a CRC or Adler-32");
  const uint64_t secondLength = call.bigint(call[3], "secondLength");
  const size_t size = algorithm.sizes.defaultBits / 8;
  const Bytes first = call.bytesOfSize(call[1], "The first checksum", size);
  const Bytes second = call.bytesOfSize(call[2], "The second checksum", size);
  algorithm.combine(first, second, secondLength,
                    call.bytesOfSize(call[4], "The output buffer", size));
  return nullptr;
}

// The time depends on the lengths alone.
Value equalBytes(const Call& call) {
  const Bytes a = call.bytes(call[0], "The digest"), b = call.bytes(call[1], "The expected digest");
  if (a.size != b.size) return call.flag(false);
  volatile uint8_t difference = 0;
  for (size_t i = 0; i < a.size; ++i) difference = difference | (a[i] ^ b[i]);
  return call.flag(difference == 0);
}

// Follows unkeyed work on bytes that may hold a key, such as the checksum of a saved state.
Value wipeKeyTraces(const Call&) {
  const KeyedScope scope;
  return nullptr;
}

constexpr Export kExports[] = {
    {"combineChecksums", entryPoint<combineChecksums, 5>},
    {"equalBytes", entryPoint<equalBytes, 2>},
    {"hash", entryPoint<hash, 2 + kMaxSpecLength>},
    {"hashBits", entryPoint<hashBits, 3 + kMaxSpecLength>},
    {"hashPlain", entryPoint<hashPlain, 4>},
    {"hashToHex", entryPoint<hashToHex, 3>},
    {"hashToNumber", entryPoint<hashToNumber, 3>},
    {"hashTuple", entryPoint<hashTuple, 2 + kMaxSpecLength>},
    {"hashUnderKey", entryPoint<hashUnderKey, 6>},
    {"wipeKeyTraces", entryPoint<wipeKeyTraces, 1>},
};

}  // namespace

Span<const Export> oneShotExports() { return kExports; }

}  // namespace meowh::calls
