#pragma once

#include "binding/addon.h"
#include "io/jobs/feed_job.h"

namespace meowh::calls {

// The class Job of lib/node/addon.ts, which says what each method does.
//
// node-addon-api may end the process if JavaScript is terminated inside one of its calls. So
// whatever can run JavaScript, such as reading an array, uses plain N-API. No method calls a
// function: Node 18.12 turns a termination in such a call into an error, and the worker runs on.
class JobWrap : public Napi::ObjectWrap<JobWrap> {
 public:
  static Napi::Function define(Napi::Env env, Instance* instance);

  // This must not throw. A terminating worker would refuse to unwrap the object again, and Node 18
  // would then free it twice. So a method opens the job.
  explicit JobWrap(const Napi::CallbackInfo& info) : ObjectWrap(info) {}
  ~JobWrap() override { release(); }

 private:
  static void callListener(Napi::Env env, Napi::Function listener, void*, void*);
  using Notifier = Napi::TypedThreadSafeFunction<void, void, callListener>;

  // The notifier's finalizer shares this, since it may run before or after the object's own.
  struct OpenJob {
    std::shared_ptr<io::Job> job;
    // The same job, if JavaScript feeds it.
    std::shared_ptr<io::FeedJob> fed = nullptr;
    bool started = false;
    // Empty until the job is started, and again once the runtime has destroyed it.
    Notifier notifier = {};
  };

  template <calls::Value (JobWrap::*Method)(const Call&), size_t MaxArguments>
  Napi::Value invoke(const Napi::CallbackInfo& info) {
    return callMethod<MaxArguments>(*this, Method, info);
  }

  template <std::shared_ptr<io::Job> (*Make)(const Call&)>
  calls::Value open(const Call& call);
  calls::Value openFeed(const Call& call);
  calls::Value openMemory(const Call& call);
  calls::Value start(const Call& call);
  calls::Value runTurn(const Call& call);
  calls::Value feed(const Call& call);
  calls::Value hold(const Call& call);
  calls::Value isFinished(const Call& call);
  calls::Value bytesHashed(const Call& call);
  calls::Value totalBytes(const Call& call);
  calls::Value cancel(const Call& call);
  calls::Value outline(const Call& call);
  calls::Value copyDigests(const Call& call);
  calls::Value close(const Call& call);

  void adopt(OpenJob job);
  // Throws if there is none. A caller that runs JavaScript must keep a copy.
  const std::shared_ptr<OpenJob>& opened() const;
  // Throws the failure of a job that has failed.
  std::shared_ptr<const io::Job> succeeded() const;
  void release() noexcept;

  std::shared_ptr<OpenJob> open_;
  // Keeps alive the memory that the job reads in place, if any.
  std::optional<Napi::ObjectReference> lentMemory_;
};

}  // namespace meowh::calls
