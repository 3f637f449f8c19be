#include "binding/job_arguments.h"

#include "binding/cache_wrap.h"
#include "calls/instance.h"
#include "io/jobs/batch_job.h"
#include "io/jobs/file_job.h"
#include "io/jobs/listing_job.h"
#include "io/jobs/memory_job.h"
#include "io/jobs/parts_job.h"

namespace meowh::calls {
namespace {

constexpr size_t kMaxHashers = 256, kMaxPaths = 4096;

std::vector<Hasher> copyHashers(const Call& call) {
  std::vector<Hasher> hashers;
  for (const Value handle : call.elements(call[0], "The algorithms", kMaxHashers))
    hashers.push_back(call.instance().hashers.at(call, handle));
  return hashers;
}

std::string readPath(const Call& call, Value value, const char* name) {
  if (MutableBytes bytes; call.tryBytes(value, bytes) && bytes.size > kMaxTextSize)
    throw io::SystemError{"ENAMETOOLONG", "open"};
  return call.text(value, name);
}

io::Digester readDigester(const Call& call) {
  std::vector<Hasher> hashers = copyHashers(call);
  return io::Digester(std::move(hashers), call.text(call[1], "The spool directory"));
}

size_t readThreads(const Call& call, Value value) {
  if (call.isUndefined(value)) return io::kAllThreads;
  return std::max<size_t>(static_cast<size_t>(call.integer(value, "concurrency", 1024)), 1);
}

io::FileRequest readFileRequest(const Call& call) {
  io::FileRequest request;
  request.start =
      call.isUndefined(call[3]) ? std::nullopt : std::optional(call.integer(call[3], "start"));
  if (!call.isUndefined(call[4])) request.end = call.integer(call[4], "end") + 1;
  request.threads = readThreads(call, call[5]);
  request.wasRegular = call.boolean(call[6], "wasRegular");
  if (call.typeOf(call[2]) == napi_number) {
    request.file =
        io::File::duplicate(static_cast<int>(call.integer(call[2], "The descriptor", INT32_MAX)));
  } else {
    request.path = readPath(call, call[2], "The path");
  }
  return request;
}

}  // namespace

std::shared_ptr<io::Job> makeFileJob(const Call& call) {
  std::vector<Hasher> hashers = copyHashers(call);
  auto cache = CacheWrap::userOf(call, call[7], hashers);
  io::Digester digester(std::move(hashers), call.text(call[1], "The spool directory"));
  return std::make_shared<io::FileJob>(readFileRequest(call), std::move(digester),
                                       std::move(cache));
}

std::shared_ptr<io::Job> makePartsJob(const Call& call) {
  std::vector<Hasher> hashers = copyHashers(call);
  std::string spoolDirectory = call.text(call[1], "The spool directory");
  const uint64_t partSize = call.integer(call[7], "partSize");
  return std::make_shared<io::PartsJob>(readFileRequest(call), std::move(hashers),
                                        std::move(spoolDirectory), partSize);
}

std::shared_ptr<io::Job> makeBatchJob(const Call& call) {
  std::vector<std::string> paths;
  for (const Value path : call.elements(call[1], "The paths", kMaxPaths))
    paths.push_back(readPath(call, path, "Each path"));
  std::vector<Hasher> hashers = copyHashers(call);
  auto cache = CacheWrap::userOf(call, call[3], hashers);
  return std::make_shared<io::BatchJob>(std::move(paths), std::move(hashers),
                                        call.boolean(call[2], "wereRegular"), std::move(cache));
}

std::shared_ptr<io::Job> makeListingJob(const Call& call) {
  const std::vector<Value> paths = call.elements(call[0], "The paths", kMaxPaths);
  const std::vector<Value> areLinks = call.elements(call[1], "areLinks", kMaxPaths);
  if (areLinks.size() != paths.size()) failArgument("areLinks", "as long as the paths");
  std::vector<io::ListingJob::Question> questions;
  for (size_t i = 0; i < paths.size(); ++i)
    questions.push_back(
        {readPath(call, paths[i], "Each path"), call.boolean(areLinks[i], "isLink")});
  return std::make_shared<io::ListingJob>(std::move(questions),
                                          call.boolean(call[2], "wantsSizes"));
}

std::shared_ptr<io::FeedJob> makeFeedJob(const Call& call) {
  io::Digester digester = readDigester(call);
  if (!call.isUndefined(call[2])) digester.expectLength(call.integer(call[2], "The length"));
  return std::make_shared<io::FeedJob>(std::move(digester), readThreads(call, call[3]));
}

// Only a SharedArrayBuffer can neither be transferred nor shrink, so other memory gives no job.
std::shared_ptr<io::Job> makeMemoryJob(const Call& call) {
  io::Digester digester = readDigester(call);
  const Bytes message = call.bytes(call[2], "The input");
  if (!call.isShared(call[2])) return nullptr;
  return std::make_shared<io::MemoryJob>(message, std::move(digester), readThreads(call, call[3]));
}

}  // namespace meowh::calls
