#pragma once

#include "binding/addon.h"
#include "io/jobs/cache_user.h"

namespace meowh::calls {

// The class Cache of lib/node/addon.ts, which says what each method does.
class CacheWrap : public Napi::ObjectWrap<CacheWrap> {
 public:
  static Napi::Function define(Napi::Env env, Instance* instance);

  // Nothing if `cache` is undefined.
  static std::optional<io::CacheUser> userOf(const Call& call, calls::Value cache,
                                             const std::vector<Hasher>& hashers);

  // This must not throw, for the reason that job_wrap.h gives.
  explicit CacheWrap(const Napi::CallbackInfo& info);

 private:
  template <calls::Value (CacheWrap::*Method)(const Call&), size_t MaxArguments>
  Napi::Value invoke(const Napi::CallbackInfo& info) {
    return callMethod<MaxArguments>(*this, Method, info);
  }

  calls::Value reset(const Call& call);
  calls::Value counts(const Call& call);
  calls::Value load(const Call& call);
  calls::Value startSaving(const Call& call);
  calls::Value saveMore(const Call& call);

  const std::shared_ptr<io::DigestCache>& opened() const;

  std::shared_ptr<io::DigestCache> cache_;
};

}  // namespace meowh::calls
