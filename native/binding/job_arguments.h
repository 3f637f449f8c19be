// Each kind of job, made from a call's arguments. lib/node/addon.ts names them.
#pragma once

#include "calls/call.h"
#include "io/jobs/feed_job.h"

namespace meowh::calls {

std::shared_ptr<io::Job> makeFileJob(const Call& call);
std::shared_ptr<io::Job> makePartsJob(const Call& call);
std::shared_ptr<io::Job> makeBatchJob(const Call& call);
std::shared_ptr<io::Job> makeListingJob(const Call& call);
std::shared_ptr<io::FeedJob> makeFeedJob(const Call& call);
// The caller must keep the input, which is the third argument, alive for the job.
std::shared_ptr<io::Job> makeMemoryJob(const Call& call);

}  // namespace meowh::calls
