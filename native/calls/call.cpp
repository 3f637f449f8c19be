#include "calls/call.h"

#include "core/base64.h"

namespace meowh::calls {
namespace {

// Without branches or tables, so that it vectorizes and its time does not depend on a secret.
MEOWH_INLINE char hexDigit(uint8_t nibble) {
  return static_cast<char>(nibble + '0' + (-(nibble > 9) & ('a' - '0' - 10)));
}

}  // namespace

void failArgument(const char* name, const char* expected) {
  fail(ErrorKind::kTypeError, "ERR_MEOWH_INVALID_ARGUMENT",
       std::string(name) + " must be " + expected);
}

void failInteger(const char* name, uint64_t max) {
  failArgument(name, ("an integer from 0 to " + std::to_string(max)).c_str());
}

uint64_t Call::bigint(Value value, const char* name) const {
  uint64_t number = 0;
  if (!tryBigint(value, number)) failArgument(name, "a bigint of 64 bits");
  return number;
}

std::vector<Value> Call::elements(Value array, const char* name, size_t maxLength) const {
  std::vector<Value> values;
  if (!tryElements(array, maxLength, values))
    failArgument(name, ("an array of at most " + std::to_string(maxLength) + " items").c_str());
  return values;
}

MutableBytes Call::bytes(Value value, const char* name) const {
  MutableBytes result;
  if (!tryBytes(value, result) && !tryLargeBytes(value, result)) failArgument(name, "a Uint8Array");
  return result;
}

MutableBytes Call::bytesOfSize(Value value, const char* name, size_t size) const {
  MutableBytes result = bytes(value, name);
  if (result.size >= size) return result.take(size);
  fail(ErrorKind::kRangeError, "ERR_MEOWH_BUFFER_TOO_SMALL",
       std::string(name) + " has " + std::to_string(result.size) + " bytes, and needs " +
           std::to_string(size));
}

std::string Call::text(Value value, const char* name) const {
  const Message message(*this, value);
  const Bytes content = message.bytes();
  if (content.size > 3 * kMaxTextSize) failArgument(name, "shorter");
  std::string result(content.begin(), content.end());
  if (result.find('\0') != std::string::npos) failArgument(name, "free of NUL characters");
  return result;
}

Value Call::hex(const uint8_t (&bytes)[kMaxHexSize], size_t size) const {
  char digits[2 * kMaxHexSize];
  for (size_t first = 0; first < size; first += 16) {
    for (size_t i = first; i < first + 16; ++i) {
      digits[2 * i] = hexDigit(bytes[i] >> 4);
      digits[2 * i + 1] = hexDigit(bytes[i] & 15);
    }
  }
  return ascii(digits, 2 * size);
}

Value Call::base64(const uint8_t (&bytes)[kMaxHexSize], size_t size, bool url) const {
  uint8_t digits[base64Room(kMaxHexSize)];
  const size_t length =
      writeBase64({bytes, size}, url ? Base64Alphabet::kUrl : Base64Alphabet::kStandard, digits);
  return ascii(reinterpret_cast<const char*>(digits), length);
}

MutableBytes Message::encode(const Call& call, Value value) {
  // This is maxTextLength of lib/node/host.ts.
  constexpr size_t kMaxMessageUnits = 10 << 20;
  size_t units;
  if (!call.tryTextLength(value, units)) {
    if (MutableBytes large; call.tryLargeBytes(value, large)) return large;
    failArgument("The input", "a Uint8Array or a string");
  }
  if (units > kMaxMessageUnits) failArgument("A long string", "passed as a Uint8Array");
  // A UTF-16 unit takes at most three bytes, and a host may add a NUL.
  MutableBytes room(shortText_);
  if (3 * units + 1 > room.size) {
    // The memory is not cleared, so only the pages that the text fills are touched. It is freed
    // when the call ends, which lets the allocator give the same pages to the next one.
    longText_.reset(new uint8_t[3 * units + 1]);
    room = {longText_.get(), 3 * units + 1};
  }
  return room.take(call.writeText(value, room));
}

}  // namespace meowh::calls
