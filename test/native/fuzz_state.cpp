// Any bytes either are refused as a state, or give a hasher that is safe to use and to save again.
#include "support.h"

namespace meowh::test {
namespace {

// Larger digests only take longer.
constexpr size_t kMaxDigestSize = 4096;

// A restored hasher may refuse a call, for instance when it is squeezing.
template <class Call>
void attempt(Call call) {
  try {
    call();
  } catch (const Error&) {
  }
}

void requireRoundTrip(Hasher& hasher) {
  const SecretBytes saved = saveState(hasher);
  Hasher restored = restoreState(saved);
  if (saveState(restored) != saved) std::abort();
}

void exercise(Hasher hasher) {
  static const Buffer message = pattern(20000);
  if (hasher.parameters().size > kMaxDigestSize) return;
  requireRoundTrip(hasher);
  Buffer digest(hasher.parameters().size), output(700);
  for (const size_t size : {0, 1, 300, 20000}) {
    attempt([&] { hasher.update({message.data(), size}); });
    attempt([&] { hasher.digest(digest); });
  }
  attempt([&] { hasher.squeeze(output); });
  attempt([&] { hasher.squeeze(output); });
  hasher.restart();
  attempt([&] { hasher.digestOnly({message.data(), 99}, digest); });
}

}  // namespace
}  // namespace meowh::test

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  std::optional<meowh::Hasher> hasher;
  try {
    hasher.emplace(meowh::restoreState({data, size}));
  } catch (const meowh::Error& error) {
    if (std::strcmp(error.code, "ERR_MEOWH_INVALID_STATE") != 0) std::abort();
    return 0;
  }
  meowh::test::exercise(std::move(*hasher));
  return 0;
}
