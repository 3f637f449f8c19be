#pragma once

#include <functional>
#include <mutex>
#include <optional>
#include <vector>

#include "core/error.h"
#include "io/jobs/place.h"
#include "io/pool/task.h"

namespace meowh::io {

struct Failure {
  Error error;
  // Set for a system error, whose message is left to JavaScript.
  const char* syscall = nullptr;
  // As in SystemError.
  int number = 0;
};

// The exception being handled, as a Failure.
Failure currentFailure();

// For each hasher, its digests of all the messages, end to end.
using Digests = std::vector<std::vector<uint8_t>>;

struct Result {
  // The size of each message. A batch has one message for each path, and other jobs have just one.
  // A file that a batch has left out has no size, and its digests mean nothing.
  std::vector<std::optional<uint64_t>> sizes;
  Digests digests;
  // Only a PartsJob has these. Each of its `digests` is the digest of one of them.
  Digests partDigests = {};
  // Only a ListingJob has these, and nothing else.
  std::vector<std::string> answers = {};
};

// A task with an outcome. Once it is abandoned, it may outlive whoever started it.
class Job : public Task, public std::enable_shared_from_this<Job> {
 public:
  static constexpr uint64_t kUnknownSize = UINT64_MAX;

  using List = std::list<std::shared_ptr<Job>>;

  // Gives the job to the pool, now or when it may open its file. Jobs that are likely to be slow
  // together should name the same source, so that they hold up no others.
  virtual void start(const std::string& source);
  // If the pool cannot take the jobs, they fail.
  static void submit(const List& jobs) noexcept;

  Next run(const Turn& turn) noexcept final;

  // Any thread may call these.
  virtual void cancel() noexcept;
  // Cancels, and returns only once the job has stopped reading any memory that was lent to it.
  virtual void abandon() noexcept { cancel(); }
  bool finished() const { return finished_; }
  uint64_t bytesHashed() const { return bytesHashed_; }
  uint64_t totalBytes() const { return totalBytes_; }
  // The listener is called on the job's thread. Once it has been replaced, it is not called again.
  void setListener(std::function<void()> listener);

  // Once finished(), one of these holds the outcome.
  const std::optional<Failure>& failure() const { return failure_; }
  void throwIfFailed() const;
  const Result& result() const { return result_; }

 protected:
  // Works for one turn, and calls succeed() or throws in the end.
  virtual Next advance(const Turn& turn) = 0;
  // Closes files and drops keys, before anyone hears that the job has finished.
  virtual void release() noexcept = 0;

  Next succeed(const Turn& turn, Result result);
  // Ends a cancelled job that no thread has. That takes no time, and cannot fail as submitting can.
  void endHere() noexcept;
  void notify();
  bool mayContinue(const Turn& turn) const { return !cancelled_ && !turn.over(); }

  std::atomic<bool> cancelled_{false};
  std::atomic<uint64_t> bytesHashed_{0}, totalBytes_{kUnknownSize};

 private:
  friend class Places;

  Next finish(const Turn& turn);

  Place place_;
  std::atomic<bool> finished_{false};
  std::optional<Failure> failure_;
  Result result_;
  std::mutex listenerMutex_;
  std::function<void()> listener_;
};

}  // namespace meowh::io
