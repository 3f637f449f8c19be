#pragma once

#include <condition_variable>
#include <list>

#include "io/jobs/block.h"
#include "io/jobs/lane_job.h"

namespace meowh::io {

// Hashes bytes that another thread feeds it. It copies them into blocks, as JavaScript may change,
// transfer or shrink its buffers at any time. The blocks gather until that thread hands them over,
// and the job is in the pool only while it has some.
class FeedJob final : public LaneJob {
 public:
  FeedJob(Digester digester, size_t threads)
      : LaneJob(std::move(digester)), threads_(threads), hasSegments_(digester_->hasSegments()) {}

  // The job submits itself later.
  void start(const std::string&) override {}
  void cancel() noexcept override;

  // The rest is for the feeding thread.
  // Returns whether to wait before feeding more. The listener then hears when there is room again.
  // A sender that cannot wait may go on, and is blocked here whenever it is far ahead.
  bool feed(Bytes bytes);
  void end();
  bool hasGathered() const { return !gathered_.empty() || (ended_ && !endHandedOver_); }
  // Whether what has gathered should wait no longer for company.
  bool isRipe() const { return ended_ || hurried_; }
  // Lets the pool have all that has gathered. If it returns true, the caller must submit the job.
  bool handOver() noexcept;

 private:
  // Lists, so that a block moves between them without allocating.
  using Blocks = std::list<Block>;

  Next advance(const Turn& turn) override;
  void release() noexcept override;

  bool hasPieces() const noexcept override { return !needsOwnTurn_; }
  bool isHurried() const noexcept override { return hurried_; }
  Bytes peekPiece(MutableBytes buffer) noexcept override;
  void passPiece(size_t) noexcept override { drop(1); }
  bool rest() noexcept override;

  // Hashes some of the blocks, and returns how many.
  size_t hash(Span<const Bytes> blocks, const Turn& turn);
  void drop(size_t count) noexcept;

  const size_t threads_;
  const bool hasSegments_;

  // Only the feeding thread touches these.
  Blocks gathered_;
  uint64_t fed_ = 0;
  bool ended_ = false;

  std::mutex mutex_;
  std::condition_variable progressed_;
  Blocks waiting_;
  bool endHandedOver_ = false, idle_ = true, released_ = false;
  // Whether the feeder waits to hear that there is room.
  std::atomic<bool> hurried_{false};

  // Whether the last shared turn found something that lanes cannot do.
  bool needsOwnTurn_ = false;
};

}  // namespace meowh::io
