#include "binding/addon.h"

#include <algorithm>

#include "binding/cache_wrap.h"
#include "binding/job_wrap.h"
#include "io/pool/thread_pool.h"

namespace meowh::calls {
namespace {

Value threadCount(const Call& call) { return call.index(io::ThreadPool::shared().capacity()); }

Value handOverFeeds(const Call& call) {
  io::Gathering& gathering = addonOf(call).gathering;
  if (!call.boolean(call[0], "onlyIfRipe") || gathering.isRipe()) gathering.handOver();
  return call.flag(gathering.empty());
}

constexpr Export kExports[] = {{"threadCount", entryPoint<threadCount, 1>},
                               {"handOverFeeds", entryPoint<handOverFeeds, 1>}};

}  // namespace

Span<const Export> hostExports() { return kExports; }

void stop(io::Job& job) noexcept {
  job.setListener(nullptr);
  job.abandon();
}

Addon::Addon(Napi::Env env, Napi::Object exports) {
  Instance* const instance = this;
  // The small calls are plain callbacks, since they cannot afford a Napi::CallbackInfo.
  for (const auto group : kExportGroups) {
    for (const auto& [name, callback] : group()) {
      Value function;
      check(napi_create_function(env, name, NAPI_AUTO_LENGTH, callback, instance, &function));
      exports.Set(name, function);
    }
  }
  DefineAddon(exports, {InstanceValue("Job", JobWrap::define(env, instance), napi_enumerable),
                        InstanceValue("Cache", CacheWrap::define(env, instance), napi_enumerable)});
}

Addon::~Addon() {
  for (const auto& started : started_) {
    if (const auto job = started.lock()) stop(*job);
  }
  hashers.clear();
}

void Addon::stopAtExit(std::weak_ptr<io::Job> job) {
  if (started_.size() == started_.capacity()) {
    const auto isGone = [](const auto& started) { return started.expired(); };
    started_.erase(std::remove_if(started_.begin(), started_.end(), isGone), started_.end());
    started_.reserve(2 * started_.size());
  }
  started_.push_back(std::move(job));
}

}  // namespace meowh::calls

NAPI_MODULE_INIT() {
  using namespace meowh::calls;
  return withJavaScriptErrors(env, [&] { return Addon::Init(env, Napi::Object(env, exports)); });
}
