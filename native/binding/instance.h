#pragma once

#include <unordered_map>

#include "calls/instance.h"
#include "io/jobs/job.h"

namespace meowh::calls {

// A job as JavaScript holds it.
struct JobEntry {
  std::shared_ptr<io::Job> job;
  // Null until the job is started on the pool.
  napi_threadsafe_function notifier = nullptr;
  bool fed = false;
  // Keeps alive the memory that the job reads in place, if any.
  napi_ref lentMemory = nullptr;
};

// What the addon keeps for one main thread or worker.
struct AddonInstance : Instance {
  std::unordered_map<uint64_t, JobEntry> jobs;
  uint64_t nextJobId = 0;
  io::Scratch scratch;

  ~AddonInstance() {
    for (auto& [id, entry] : jobs) entry.job->abandon();
  }
};

inline AddonInstance& addonOf(const Call& call) {
  return static_cast<AddonInstance&>(call.instance());
}

}  // namespace meowh::calls
