#include "io/jobs/gathering.h"

#include <algorithm>

namespace meowh::io {
namespace {

// Each job holds a block meanwhile, however little it was fed.
constexpr size_t kEnoughJobs = 2 * kMaxTasksInLanes;

FeedJob& feedOf(const std::shared_ptr<Job>& job) { return static_cast<FeedJob&>(*job); }

}  // namespace

void Gathering::add(const std::shared_ptr<FeedJob>& job) {
  if (!job->hasGathered()) jobs_.push_back(job);
}

bool Gathering::feed(const std::shared_ptr<FeedJob>& job, Bytes bytes) {
  if (!bytes.empty()) add(job);
  return job->feed(bytes);
}

void Gathering::end(const std::shared_ptr<FeedJob>& job) {
  add(job);
  job->end();
}

bool Gathering::isRipe() const {
  return jobs_.size() >= kEnoughJobs ||
         std::any_of(jobs_.begin(), jobs_.end(),
                     [](const auto& job) { return feedOf(job).isRipe(); });
}

void Gathering::handOver() noexcept {
  Job::List jobs = std::exchange(jobs_, {});
  jobs.remove_if([](const auto& job) { return !feedOf(job).handOver(); });
  Job::submit(jobs);
}

}  // namespace meowh::io
