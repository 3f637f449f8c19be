#pragma once

#include "io/digester.h"
#include "io/job.h"

namespace meowh::io {

// Hashes bytes that another thread hands over. It copies them, as JavaScript may change, transfer
// or shrink its buffers at any time. It puts itself into the pool whenever it has work.
class FeedJob final : public Job {
 public:
  // The most that may wait to be hashed.
  static constexpr size_t kMaxPending = 4 * 1024 * 1024;

  explicit FeedJob(Digester digester) : digester_(std::move(digester)) {}

  // With `wantsNotice`, the listener hears when these bytes are taken up and more may follow.
  void feed(Bytes bytes, bool wantsNotice);
  void end();
  void cancel() noexcept override;

 private:
  Next advance(const Turn& turn) override;
  void release() noexcept override { digester_.reset(); }

  void wake();

  std::mutex mutex_;
  std::vector<uint8_t> pending_;
  bool wantsNotice_ = false, ended_ = false, idle_ = true;

  std::optional<Digester> digester_;
  std::vector<uint8_t> working_;
  Bytes unhashed_;
};

}  // namespace meowh::io
