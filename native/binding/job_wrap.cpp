#include "binding/job_wrap.h"

#include "binding/job_arguments.h"

namespace meowh::calls {
namespace {

// How long a synchronous job runs before JavaScript may report progress or be terminated.
constexpr auto kSynchronousTurn = std::chrono::milliseconds(25);

template <class Items, class Measure>
Napi::Array numbersOf(const Call& call, const Items& items, Measure measure) {
  auto array = Napi::Array::New(call.env, items.size());
  for (uint32_t i = 0; i < items.size(); ++i) array.Set(i, call.number(measure(items[i])));
  return array;
}

double sizeOrNone(std::optional<uint64_t> size) { return size ? static_cast<double>(*size) : -1; }
double lengthOf(const std::vector<uint8_t>& bytes) { return static_cast<double>(bytes.size()); }

Napi::Array answersOf(Napi::Env env, const io::Result& result) {
  auto array = Napi::Array::New(env, result.answers.size());
  for (uint32_t i = 0; i < result.answers.size(); ++i) {
    Value text;
    check(
        napi_create_string_latin1(env, result.answers[i].data(), result.answers[i].size(), &text));
    array.Set(i, text);
  }
  return array;
}

}  // namespace

// There are no accessors, since Node checks the receiver only of a method.
Napi::Function JobWrap::define(Napi::Env env, Instance* instance) {
#define MEOWH_METHOD(name, member, maxArguments) \
  InstanceMethod<&JobWrap::invoke<&JobWrap::member, maxArguments>>(name, napi_default, instance)
  return DefineClass(env, "Job",
                     {
                         MEOWH_METHOD("openFile", open<makeFileJob>, 8),
                         MEOWH_METHOD("openParts", open<makePartsJob>, 8),
                         MEOWH_METHOD("openBatch", open<makeBatchJob>, 4),
                         MEOWH_METHOD("openListing", open<makeListingJob>, 3),
                         MEOWH_METHOD("openFeed", openFeed, 4),
                         MEOWH_METHOD("openMemory", openMemory, 4),
                         MEOWH_METHOD("start", start, 2),
                         MEOWH_METHOD("runTurn", runTurn, 1),
                         MEOWH_METHOD("feed", feed, 1),
                         MEOWH_METHOD("hold", hold, 1),
                         MEOWH_METHOD("isFinished", isFinished, 1),
                         MEOWH_METHOD("bytesHashed", bytesHashed, 1),
                         MEOWH_METHOD("totalBytes", totalBytes, 1),
                         MEOWH_METHOD("cancel", cancel, 1),
                         MEOWH_METHOD("outline", outline, 1),
                         MEOWH_METHOD("copyDigests", copyDigests, 3),
                         MEOWH_METHOD("close", close, 1),
                     });
#undef MEOWH_METHOD
}

void JobWrap::adopt(OpenJob job) {
  if (open_) failArgument("The job", "new or closed");
  open_ = std::make_shared<OpenJob>(std::move(job));
}

const std::shared_ptr<JobWrap::OpenJob>& JobWrap::opened() const {
  if (!open_) failArgument("The job", "an open one");
  return open_;
}

template <std::shared_ptr<io::Job> (*Make)(const Call&)>
Value JobWrap::open(const Call& call) {
  adopt({Make(call)});
  return nullptr;
}

Value JobWrap::openFeed(const Call& call) {
  const auto job = makeFeedJob(call);
  adopt({job, job});
  return nullptr;
}

Value JobWrap::openMemory(const Call& call) {
  const auto job = makeMemoryJob(call);
  if (!job) return call.flag(false);
  auto memory = Napi::Persistent(Napi::Object(call.env, call[2]));
  adopt({job});
  lentMemory_ = std::move(memory);
  return call.flag(true);
}

// The environment is null while the runtime empties the queue of a notifier that it has closed.
void JobWrap::callListener(Napi::Env env, Napi::Function listener, void*, void*) {
  calls::Value receiver, ignored;
  if (env == nullptr || napi_get_undefined(env, &receiver) != napi_ok) return;
  napi_call_function(env, receiver, listener, 0, nullptr, &ignored);
}

Value JobWrap::start(const Call& call) {
  if (call.typeOf(call[0]) != napi_function) failArgument("The listener", "a function");
  const std::string source = call.text(call[1], "The source");
  const auto open = opened();
  if (open->started || open->job->finished()) failArgument("The job", "unstarted");
  // The runtime destroys a notifier when it is released, but also when its worker is terminated.
  const auto finalize = [open](Napi::Env, void*, void*) {
    stop(*open->job);
    open->notifier = {};
  };
  addonOf(call).stopAtExit(open->job);
  open->started = true;
  const auto notifier = Notifier::New(call.env, Napi::Function(call.env, call[0]), "meowh", 0, 1,
                                      nullptr, finalize, static_cast<void*>(nullptr));
  // That ran any async hooks, which are JavaScript, and may have closed the job.
  if (open != open_) {
    notifier.Abort();
    failArgument("The job", "an open one");
  }
  open->notifier = notifier;
  open->job->setListener([notifier, usable = true]() mutable {
    if (usable) usable = notifier.NonBlockingCall() == napi_ok;
  });
  open->job->start(source);
  return nullptr;
}

Value JobWrap::runTurn(const Call& call) {
  const OpenJob& open = *opened();
  if (open.started || open.fed) failArgument("The job", "unstarted, and not a fed one");
  const io::Turn turn(addonOf(call).scratch, kSynchronousTurn);
  while (!open.job->finished() && !turn.over()) open.job->run(turn);
  return call.flag(open.job->finished());
}

Value JobWrap::feed(const Call& call) {
  const OpenJob& open = *opened();
  if (!open.fed || !open.notifier) failArgument("The job", "a fed one, and started");
  io::Gathering& gathering = addonOf(call).gathering;
  if (!call.isUndefined(call[0]))
    return call.flag(gathering.feed(open.fed, call.bytes(call[0], "The input")));
  gathering.end(open.fed);
  return call.flag(false);
}

Value JobWrap::hold(const Call& call) {
  const bool held = call.boolean(call[0], "held");
  if (open_ && open_->notifier)
    held ? open_->notifier.Ref(call.env) : open_->notifier.Unref(call.env);
  return nullptr;
}

Value JobWrap::isFinished(const Call& call) { return call.flag(opened()->job->finished()); }

Value JobWrap::bytesHashed(const Call& call) {
  return call.number(static_cast<double>(opened()->job->bytesHashed()));
}

Value JobWrap::totalBytes(const Call& call) {
  const uint64_t total = opened()->job->totalBytes();
  return total == io::Job::kUnknownSize ? nullptr : call.number(static_cast<double>(total));
}

Value JobWrap::cancel(const Call&) {
  if (open_) open_->job->cancel();
  return nullptr;
}

std::shared_ptr<const io::Job> JobWrap::succeeded() const {
  const auto& job = opened()->job;
  if (!job->finished()) failArgument("The job", "finished");
  job->throwIfFailed();
  return job;
}

Value JobWrap::outline(const Call& call) {
  const auto job = succeeded();
  const io::Result& result = job->result();
  auto fields = Napi::Object::New(call.env);
  fields.Set("sizes", numbersOf(call, result.sizes, sizeOrNone));
  fields.Set("digests", numbersOf(call, result.digests, lengthOf));
  if (!result.partDigests.empty())
    fields.Set("partDigests", numbersOf(call, result.partDigests, lengthOf));
  if (!result.answers.empty()) fields.Set("answers", answersOf(call.env, result));
  return fields;
}

Value JobWrap::copyDigests(const Call& call) {
  const auto job = succeeded();
  const bool ofParts = call.boolean(call[0], "ofParts");
  const io::Digests& digests = ofParts ? job->result().partDigests : job->result().digests;
  const auto index = static_cast<size_t>(call.integer(call[1], "The index", UINT32_MAX));
  if (index >= digests.size()) failArgument("The index", "that of an algorithm");
  copyBytes(call.bytesOfSize(call[2], "The target", digests[index].size()).data, digests[index]);
  return nullptr;
}

Value JobWrap::close(const Call&) {
  release();
  return nullptr;
}

void JobWrap::release() noexcept {
  const auto open = std::exchange(open_, nullptr);
  if (!open) return;
  stop(*open->job);
  if (open->notifier) open->notifier.Abort();
  lentMemory_.reset();
}

}  // namespace meowh::calls
