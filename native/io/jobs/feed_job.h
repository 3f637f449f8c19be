#pragma once

#include <condition_variable>
#include <list>

#include "io/jobs/lane_job.h"

namespace meowh::io {

// Hashes bytes that another thread hands over. It copies them into blocks, as JavaScript may
// change, transfer or shrink its buffers at any time. It puts itself into the pool whenever a block
// is full.
class FeedJob final : public LaneJob {
 public:
  static constexpr size_t kBlockSize = 128 * 1024;

  // With `large`, more may wait to be hashed, so that the pool never runs dry.
  FeedJob(Digester digester, size_t threads, bool large)
      : LaneJob(std::move(digester)), maxWaiting_(large ? 32 : 8), threads_(threads) {}

  // Returns whether to wait before feeding more. The listener then hears when there is room again.
  // A sender that cannot wait may go on, and is blocked here whenever it is far ahead.
  bool feed(Bytes bytes);
  void end();
  void cancel() noexcept override;

 private:
  struct Block {
    std::unique_ptr<uint8_t[]> memory{new uint8_t[kBlockSize]};
    size_t size = 0;
  };
  // Lists, so that a block moves between them without allocating.
  using BlockList = std::list<Block>;

  Next advance(const Turn& turn) override;
  void release() noexcept override;

  bool hasPieces() const noexcept override { return !needsOwnTurn_; }
  Bytes peekPiece(MutableBytes buffer) noexcept override;
  void passPiece(size_t) noexcept override { recycle(1); }

  void handOverOpenBlock();
  // Hashes some of the blocks, and returns how many.
  size_t hash(Span<const Bytes> blocks, const Turn& turn);
  void recycle(size_t count) noexcept;

  const size_t maxWaiting_, threads_;
  // The block that is being filled, if any. Only the feeding thread touches it.
  BlockList open_;

  std::mutex mutex_;
  std::condition_variable progressed_;
  BlockList waiting_, spare_;
  bool wantsNotice_ = false, ended_ = false, idle_ = true, released_ = false;

  // Whether the last shared turn found nothing to take.
  bool needsOwnTurn_ = false;
};

}  // namespace meowh::io
