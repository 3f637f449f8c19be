#pragma once

#define NODE_ADDON_API_CPP_EXCEPTIONS
#define NODE_ADDON_API_DISABLE_DEPRECATED
// A worker that is being terminated refuses even a throw, which would otherwise end the process.
#define NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS
#include <napi.h>

#include "calls/instance.h"
#include "io/jobs/gathering.h"

namespace meowh::calls {

// Afterwards, no thread calls the job's listener or reads memory that was lent to it.
void stop(io::Job& job) noexcept;

// What the addon keeps for one main thread or worker.
class Addon : public Napi::Addon<Addon>, public Instance {
 public:
  Addon(Napi::Env env, Napi::Object exports);
  ~Addon();

  // Deno frees a terminated worker's memory before it finalizes any job, so the addon stops them.
  void stopAtExit(std::weak_ptr<io::Job> job);

  // Jobs that run on this thread read into this.
  io::Scratch scratch;
  io::Gathering gathering;

 private:
  std::vector<std::weak_ptr<io::Job>> started_;
};

inline Addon& addonOf(const Call& call) { return static_cast<Addon&>(call.instance()); }

// Turns whatever `work` throws into a JavaScript exception. node-addon-api knows only its own.
template <class Work>
Value withJavaScriptErrors(napi_env env, Work work) {
  try {
    return work();
  } catch (const Napi::Error& error) {
    error.ThrowAsJavaScriptException();
  } catch (...) {
    throwToJavaScript(env);
  }
  return nullptr;
}

// Runs a method of an ObjectWrap that takes a Call, as the addon's plain functions do.
template <size_t MaxArguments, class Wrap>
Napi::Value callMethod(Wrap& wrap, Value (Wrap::*method)(const Call&),
                       const Napi::CallbackInfo& info) {
  const auto work = [&] {
    Value storage[MaxArguments];
    Call call(info.Env(), static_cast<napi_callback_info>(info), storage);
    // Under MSVC, node-addon-api puts a record of its own in place of the callback's data.
    call.setInstance(static_cast<Instance*>(info.Data()));
    return (wrap.*method)(call);
  };
  return {info.Env(), withJavaScriptErrors(info.Env(), work)};
}

}  // namespace meowh::calls
