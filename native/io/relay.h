#pragma once

#include <exception>
#include <functional>

#include "io/file.h"
#include "io/task.h"

namespace meowh::io {

// Reads part of a file on two threads. Each reads every other piece and, when its turn comes,
// hashes it while it is still in that core's cache. This pays where reading costs as much as
// hashing.
class Relay final : public Task {
 public:
  // `consume` gets the pieces in order, one at a time. A short one means that the file has shrunk.
  using Consume = std::function<void(Bytes piece, size_t expectedSize)>;

  Relay(const File& file, uint64_t start, uint64_t end, Consume consume)
      : file_(file),
        start_(start),
        end_(end),
        pieces_((end - start + kPieceSize - 1) / kPieceSize),
        consume_(std::move(consume)) {}

  // The owner's share. When it returns, the helper will touch neither the file nor `consume` again.
  void lead(const Turn& turn, const std::atomic<bool>& cancelled);
  // The helper's share.
  Next run(const Turn& turn) noexcept override;

  // Whether the relay ended because a thread had to wait: the other one lost its CPU or its disk.
  bool stalled() const { return stalled_; }
  // The time that the owner spent waiting for the helper.
  Clock::duration waited() const { return waited_; }

 private:
  static constexpr uint64_t kClosed = uint64_t{1} << 62;

  bool carryPiece(MutableBytes buffer, Clock::duration& waited);
  Clock::duration waitUntilConsumed(uint64_t pieces);

  const File& file_;
  const uint64_t start_, end_, pieces_;
  const Consume consume_;
  std::atomic<uint64_t> claimed_{0}, consumed_{0};
  std::atomic<bool> stalled_{false}, failed_{false};
  // Guarded by the order of consumption.
  std::exception_ptr failure_;
  Clock::duration waited_{};
};

}  // namespace meowh::io
