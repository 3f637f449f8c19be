#pragma once

#include <atomic>
#include <list>
#include <memory>
#include <string>

namespace meowh::io {

class Job;

// A job's right to have one file open. The process has only so many, which leaves most descriptors
// to the program. Each job names its source, and no source gets enough places to keep out another.
class Place {
 public:
  Place() = default;
  Place(const Place&) = delete;

  // Submits the job, whose place this is, once there is room. It gets its source's share of the
  // pool.
  void request(const std::string& source, std::shared_ptr<Job> job);
  // True if the job was still waiting. It will then not be submitted.
  bool withdraw() noexcept;
  void release() noexcept;

 private:
  friend class Places;
  struct Source;
  using Waiters = std::list<std::shared_ptr<Job>>;

  // This is null before the request, and after the withdrawal or release.
  std::atomic<Source*> source_{nullptr};
  bool waits_ = false;
  Waiters::iterator entry_;
};

}  // namespace meowh::io
