#pragma once

#include <vector>

#include "io/jobs/feed_job.h"

namespace meowh::io {

// The jobs that one thread has fed since it last handed any over. They go to the pool together,
// where they wake one thread and fill its lanes.
class Gathering {
 public:
  // These do what the job's own methods do.
  bool feed(const std::shared_ptr<FeedJob>& job, Bytes bytes);
  void end(const std::shared_ptr<FeedJob>& job);

  bool empty() const { return jobs_.empty(); }
  // Whether a job cannot wait, or there is enough for the lanes.
  bool isRipe() const;
  void handOver() noexcept;

 private:
  void add(const std::shared_ptr<FeedJob>& job);

  // A job may be here twice, if it has handed itself over in between.
  Job::List jobs_;
};

}  // namespace meowh::io
