// Jobs by number. JavaScript creates one, runs it here or on the pool, reads it and closes it.
#include "binding/instance.h"
#include "io/jobs/batch_job.h"
#include "io/jobs/feed_job.h"
#include "io/jobs/file_job.h"
#include "io/jobs/memory_job.h"
#include "io/jobs/parts_job.h"
#include "io/pool/thread_pool.h"

namespace meowh::calls {
namespace {

constexpr size_t kMaxHashers = 256, kMaxPaths = 4096;
constexpr uint64_t kLargeFeedSize = 32 * 1024 * 1024;
// How long a synchronous job runs before JavaScript may report progress or be terminated.
constexpr auto kSynchronousTurn = std::chrono::milliseconds(25);

std::vector<Hasher> copyHashers(const Call& call, napi_value handles) {
  std::vector<Hasher> hashers;
  for (const napi_value handle : call.elements(handles, "The algorithms", kMaxHashers)) {
    hashers.push_back(addonOf(call).hashers.at(call, handle));
  }
  return hashers;
}

std::string readPath(const Call& call, Value value, const char* name) {
  if (MutableBytes bytes; call.tryBytes(value, bytes) && bytes.size > kMaxTextSize)
    throw io::SystemError{"ENAMETOOLONG", "open"};
  return call.text(value, name);
}

io::Digester readDigester(const Call& call) {
  std::vector<Hasher> hashers = copyHashers(call, call[0]);
  return io::Digester(std::move(hashers), call.text(call[1], "The spool directory"));
}

napi_value addJob(const Call& call, std::shared_ptr<io::Job> job, bool fed = false) {
  AddonInstance& instance = addonOf(call);
  instance.jobs[instance.nextJobId] = {std::move(job), nullptr, fed, nullptr};
  return call.number(static_cast<double>(instance.nextJobId++));
}

JobEntry& entryOf(const Call& call) {
  const auto found = addonOf(call).jobs.find(call.integer(call[0], "The job"));
  if (found == addonOf(call).jobs.end()) failArgument("The job", "an open one");
  return found->second;
}

size_t readThreads(const Call& call, napi_value value) {
  if (call.isUndefined(value)) return io::kAllThreads;
  return std::max<size_t>(static_cast<size_t>(call.integer(value, "concurrency", 1024)), 1);
}

io::FileRequest readFileRequest(const Call& call, Value wasRegular) {
  io::FileRequest request;
  request.wasRegular = !call.isUndefined(wasRegular) && call.boolean(wasRegular, "wasRegular");
  request.start =
      call.isUndefined(call[3]) ? std::nullopt : std::optional(call.integer(call[3], "start"));
  if (!call.isUndefined(call[4])) request.end = call.integer(call[4], "end") + 1;
  request.threads = readThreads(call, call[5]);
  if (call.typeOf(call[2]) == napi_number) {
    request.file =
        io::File::duplicate(static_cast<int>(call.integer(call[2], "The descriptor", INT32_MAX)));
  } else {
    request.path = readPath(call, call[2], "The path");
  }
  return request;
}

napi_value createFileJob(const Call& call) {
  io::Digester digester = readDigester(call);
  return addJob(call,
                std::make_shared<io::FileJob>(readFileRequest(call, call[6]), std::move(digester)));
}

napi_value createPartsJob(const Call& call) {
  std::vector<Hasher> hashers = copyHashers(call, call[0]);
  std::string spoolDirectory = call.text(call[1], "The spool directory");
  const uint64_t partSize = call.integer(call[6], "partSize");
  return addJob(call,
                std::make_shared<io::PartsJob>(readFileRequest(call, call[7]), std::move(hashers),
                                               std::move(spoolDirectory), partSize));
}

// Only a SharedArrayBuffer can neither be transferred nor shrink. For other memory, this returns
// undefined.
napi_value createMemoryJob(const Call& call) {
  io::Digester digester = readDigester(call);
  const Bytes message = call.bytes(call[2], "The input");
  if (!call.isShared(call[2])) return nullptr;
  auto job =
      std::make_shared<io::MemoryJob>(message, std::move(digester), readThreads(call, call[3]));
  const uint64_t id = addonOf(call).nextJobId;
  const napi_value result = addJob(call, std::move(job));
  check(napi_create_reference(call.env, call[2], 1, &addonOf(call).jobs[id].lentMemory));
  return result;
}

napi_value createBatchJob(const Call& call) {
  std::vector<std::string> paths;
  for (const napi_value path : call.elements(call[1], "The paths", kMaxPaths))
    paths.push_back(readPath(call, path, "Each path"));
  return addJob(call, std::make_shared<io::BatchJob>(std::move(paths), copyHashers(call, call[0])));
}

napi_value createFeedJob(const Call& call) {
  io::Digester digester = readDigester(call);
  const bool sized = !call.isUndefined(call[2]);
  const uint64_t length = sized ? call.integer(call[2], "The length") : 0;
  if (sized) digester.expectLength(length);
  const size_t threads = readThreads(call, call[3]);
  return addJob(
      call, std::make_shared<io::FeedJob>(std::move(digester), threads, length >= kLargeFeedSize),
      true);
}

// The runtime destroys a notifier when it is released, but also when its worker is terminated.
void detachNotifier(napi_env, void* data, void*) {
  const std::unique_ptr<std::shared_ptr<io::Job>> job(static_cast<std::shared_ptr<io::Job>*>(data));
  (*job)->setListener(nullptr);
  (*job)->abandon();
}

// Unlike the default, this stays quiet when a terminating worker refuses the call.
void callListener(napi_env env, napi_value listener, void*, void*) {
  napi_value receiver, ignored;
  if (env == nullptr || napi_get_undefined(env, &receiver) != napi_ok) return;
  napi_call_function(env, receiver, listener, 0, nullptr, &ignored);
}

napi_value startJob(const Call& call) {
  if (call.typeOf(call[1]) != napi_function) failArgument("The listener", "a function");
  // Creating a notifier runs async hooks, which are JavaScript, so the entry is looked up afresh.
  const auto requireUnstarted = [&] {
    if (entryOf(call).notifier != nullptr || entryOf(call).job->finished())
      failArgument("The job", "unstarted");
  };
  requireUnstarted();
  auto job = std::make_unique<std::shared_ptr<io::Job>>(entryOf(call).job);
  napi_threadsafe_function notifier;
  check(napi_create_threadsafe_function(call.env, call[1], nullptr, call.string("meowh"), 0, 1,
                                        job.get(), detachNotifier, nullptr, callListener,
                                        &notifier));
  job.release();
  try {
    requireUnstarted();
  } catch (...) {
    napi_release_threadsafe_function(notifier, napi_tsfn_abort);
    throw;
  }
  JobEntry& entry = entryOf(call);
  entry.notifier = notifier;
  entry.job->setListener([notifier, open = true]() mutable {
    if (open)
      open = napi_call_threadsafe_function(notifier, nullptr, napi_tsfn_nonblocking) == napi_ok;
  });
  if (!entry.fed) io::ThreadPool::shared().submit(entry.job);
  return nullptr;
}

napi_value runJob(const Call& call) {
  const JobEntry& entry = entryOf(call);
  if (entry.notifier != nullptr || entry.fed)
    failArgument("The job", "one that reads files, and unstarted");
  const io::Turn turn(addonOf(call).scratch, kSynchronousTurn);
  while (!entry.job->finished() && !turn.over()) entry.job->run(turn);
  return nullptr;
}

// Undefined bytes end the message. Returns whether to wait for the listener before feeding more.
napi_value feedJob(const Call& call) {
  const JobEntry& entry = entryOf(call);
  if (!entry.fed || entry.notifier == nullptr) failArgument("The job", "a fed one, and started");
  auto& job = static_cast<io::FeedJob&>(*entry.job);
  if (!call.isUndefined(call[1])) return call.flag(job.feed(call.bytes(call[1], "The input")));
  job.end();
  return call.flag(false);
}

// Whether the job keeps the process alive. A fed one must not while it waits for JavaScript.
napi_value holdJob(const Call& call) {
  const JobEntry& entry = entryOf(call);
  if (entry.notifier == nullptr) failArgument("The job", "started");
  const auto change =
      call.boolean(call[1], "held") ? napi_ref_threadsafe_function : napi_unref_threadsafe_function;
  check(change(call.env, entry.notifier));
  return nullptr;
}

napi_value isJobFinished(const Call& call) { return call.flag(entryOf(call).job->finished()); }

napi_value jobBytesHashed(const Call& call) {
  return call.number(static_cast<double>(entryOf(call).job->bytesHashed()));
}

napi_value jobTotalBytes(const Call& call) {
  const uint64_t total = entryOf(call).job->totalBytes();
  return total == io::Job::kUnknownSize ? nullptr : call.number(static_cast<double>(total));
}

napi_value cancelJob(const Call& call) {
  entryOf(call).job->cancel();
  return nullptr;
}

// JavaScript reads each message's size as a double, which is -1 for a file that was left out, and
// then the digests.
std::vector<uint8_t> pack(const io::Result& result) {
  std::vector<uint8_t> packed(sizeof(double) * result.sizes.size());
  for (size_t i = 0; i < result.sizes.size(); ++i) {
    const double size = result.sizes[i] ? static_cast<double>(*result.sizes[i]) : -1;
    std::memcpy(&packed[sizeof size * i], &size, sizeof size);
  }
  for (const io::Digests* digests : {&result.digests, &result.partDigests}) {
    for (const auto& bytes : *digests) packed.insert(packed.end(), bytes.begin(), bytes.end());
  }
  return packed;
}

napi_value jobResultSize(const Call& call) {
  const io::Job& job = *entryOf(call).job;
  if (!job.finished()) failArgument("The job", "finished");
  return call.number(static_cast<double>(pack(job.result()).size()));
}

napi_value readJobResult(const Call& call) {
  const io::Job& job = *entryOf(call).job;
  if (!job.finished()) failArgument("The job", "finished");
  job.throwIfFailed();
  const std::vector<uint8_t> packed = pack(job.result());
  copyBytes(call.bytesOfSize(call[1], "The output buffer", packed.size()).data, packed);
  return nullptr;
}

napi_value closeJob(const Call& call) {
  const JobEntry entry = entryOf(call);
  addonOf(call).jobs.erase(call.integer(call[0], "The job"));
  entry.job->setListener(nullptr);
  entry.job->abandon();
  if (entry.lentMemory != nullptr) napi_delete_reference(call.env, entry.lentMemory);
  if (entry.notifier != nullptr) napi_release_threadsafe_function(entry.notifier, napi_tsfn_abort);
  return nullptr;
}

napi_value threadCount(const Call& call) { return call.index(io::ThreadPool::shared().capacity()); }

constexpr Export kExports[] = {
    {"createFileJob", entryPoint<createFileJob, 7>},
    {"createBatchJob", entryPoint<createBatchJob, 2>},
    {"createFeedJob", entryPoint<createFeedJob, 4>},
    {"createPartsJob", entryPoint<createPartsJob, 8>},
    {"createMemoryJob", entryPoint<createMemoryJob, 4>},
    {"jobResultSize", entryPoint<jobResultSize, 1>},
    {"startJob", entryPoint<startJob, 2>},
    {"runJob", entryPoint<runJob, 1>},
    {"feedJob", entryPoint<feedJob, 2>},
    {"holdJob", entryPoint<holdJob, 2>},
    {"isJobFinished", entryPoint<isJobFinished, 1>},
    {"jobBytesHashed", entryPoint<jobBytesHashed, 1>},
    {"jobTotalBytes", entryPoint<jobTotalBytes, 1>},
    {"cancelJob", entryPoint<cancelJob, 1>},
    {"readJobResult", entryPoint<readJobResult, 2>},
    {"closeJob", entryPoint<closeJob, 1>},
    {"threadCount", entryPoint<threadCount, 1>},
};

}  // namespace

Span<const Export> hostExports() { return kExports; }

}  // namespace meowh::calls
