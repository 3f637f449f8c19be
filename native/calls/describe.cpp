// What the back end can say about itself.
#include "core/describe.h"

#include "algorithms/meow/kernels.h"
#include "calls/instance.h"
#include "core/registry.h"

namespace meowh::calls {
namespace {

const Algorithm& algorithmOf(const Call& call) {
  return *algorithms()[static_cast<size_t>(
      call.integer(call[0], "The algorithm", algorithms().size - 1))];
}

Value names(const Call& call) { return call.string(describeNames().c_str()); }

Value limits(const Call& call) { return call.string(describeLimits().c_str()); }

Value algorithm(const Call& call) {
  return call.string(describeAlgorithm(algorithmOf(call)).c_str());
}

Value hasher(const Call& call) {
  return call.string(describeHasher(call.instance().hashers.at(call, call[0])).c_str());
}

Value processor(const Call& call) {
  std::vector<uint32_t> widths;
  for (const auto& kernel : meow::kKernels) {
    if (kernel.info.required != cpu::kNone && kernel.info.usable())
      widths.push_back(static_cast<uint32_t>(kernel.run->widthBits));
  }
  return call.string(describeCpu(widths).c_str());
}

Value allowsSize(const Call& call) {
  double bits = 0;
  if (!call.tryNumber(call[1], bits)) failArgument("bits", "a number");
  const bool whole = bits >= 0 && bits <= kAnyBits && bits == static_cast<uint32_t>(bits);
  return call.flag(whole && allowsBits(algorithmOf(call), static_cast<uint32_t>(bits)));
}

Value refuseSize(const Call& call) { refuseBits(algorithmOf(call), call.text(call[1], "bits")); }

Value checkMessageCount(const Call& call) {
  validateMessageCount(algorithmOf(call), call.integer(call[1], "The count"));
  return nullptr;
}

constexpr Export kExports[] = {
    {"algorithmNames", entryPoint<names, 1>},
    {"describeLimits", entryPoint<limits, 1>},
    {"describeAlgorithm", entryPoint<algorithm, 1>},
    {"describeHasher", entryPoint<hasher, 1>},
    {"describeCpu", entryPoint<processor, 1>},
    {"allowsBits", entryPoint<allowsSize, 2>},
    {"refuseBits", entryPoint<refuseSize, 2>},
    {"checkMessageCount", entryPoint<checkMessageCount, 2>},
};

}  // namespace

Span<const Export> describeExports() { return kExports; }

}  // namespace meowh::calls
