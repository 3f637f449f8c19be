// meowHash's own path, which goes straight to the kernel.
#include "binding/call.h"
#include "meow/kernels.h"
#include "meow/provider.h"

namespace meowh::binding {
namespace {

constexpr size_t kMaxAlignment = 4096;

size_t widestKernel(uint64_t maxBits) {
  const KernelTable table(meow::kKernels);
  size_t row = table.preferred();
  while (meow::kKernels[row].run->widthBits > maxBits) row = table.preferred(row + 1);
  return row;
}

napi_value hashMeow(const Call& call) {
  static const size_t widest = widestKernel(512);
  size_t row = widest;
  uint64_t seed = 0;
  if (call.count() > 2) {
    const uint64_t width = call.integer(call[2], "width", 512);
    bool lossless = false;
    if (width < 128) failArgument("width", "128, 256 or 512");
    if (napi_get_value_bigint_uint64(call.env, call[3], &seed, &lossless) != napi_ok || !lossless) {
      failArgument("seed", "a bigint of 64 bits");
    }
    if (width != 512) row = widestKernel(width);
  }
  const Message message(call, call[0]);
  // An ArrayBuffer gives its address in a third of the time that a view does.
  void* digest = nullptr;
  size_t room = 0;
  if (napi_get_arraybuffer_info(call.env, call[1], &digest, &room) != napi_ok || room < meow::kDigestSize) {
    failArgument("The output", "an ArrayBuffer of 64 bytes");
  }
  meow::kKernels[row].run->finish(nullptr, seed, message.bytes().size, message.bytes(),
                                  static_cast<uint8_t*>(digest));
  return call.index(row);
}

napi_value expandSeed(const Call& call) {
  const Message message(call, call[0]);
  if (message.bytes().empty()) {
    fail(ErrorKind::kRangeError, "ERR_MEOWH_INVALID_LENGTH",
         "The input is empty; a seed needs at least 1 byte");
  }
  meow::expandSeed(message.bytes(),
                   call.bytesOfSize(call[1], "The output buffer", meow::kMeow5StateSize).data);
  return nullptr;
}

// Only the low bits, so that JavaScript learns no address.
napi_value pageOffset(const Call& call) {
  return call.index(reinterpret_cast<uintptr_t>(call.bytes(call[0], "The buffer").data) %
                    kMaxAlignment);
}

constexpr Export kExports[] = {
    {"meow", entryPoint<hashMeow, 4>},
    {"meow5ExpandSeed", entryPoint<expandSeed, 2>},
    {"pageOffset", entryPoint<pageOffset, 1>},
};

}  // namespace

Span<const Export> meowExports() { return kExports; }

}  // namespace meowh::binding
