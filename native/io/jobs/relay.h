#pragma once

#include <exception>
#include <functional>

#include "io/files/file.h"
#include "io/pool/task.h"

namespace meowh::io {

// Reads part of a file on two threads. Each reads every other piece and, when its turn comes,
// hashes it while it is still in that core's cache. This pays where reading costs as much as
// hashing.
class Relay final : public Task {
 public:
  // `consume` gets the pieces in order, one at a time. The relay stops before a short one.
  using Consume = std::function<void(Bytes piece)>;

  Relay(const File& file, uint64_t start, uint64_t end, Consume consume)
      : file_(file),
        start_(start),
        end_(end),
        pieces_((end - start + kPieceSize - 1) / kPieceSize),
        consume_(std::move(consume)) {}

  // The owner's share. It gives up when the two are slower than `soloPieceTime` a piece, as they
  // are when one lacks a CPU or waits for the disk, and then returns the time that was lost.
  // Afterwards, the helper touches neither the file nor `consume`.
  Clock::duration lead(const Turn& turn, const std::atomic<bool>& cancelled,
                       Clock::duration soloPieceTime);
  // The helper's share.
  Next run(const Turn& turn) noexcept override;

 private:
  static constexpr uint64_t kClosed = uint64_t{1} << 62;

  bool carryPiece(const Turn& turn);
  void waitUntilConsumed(uint64_t pieces) const;

  const File& file_;
  const uint64_t start_, end_, pieces_;
  const Consume consume_;
  std::atomic<uint64_t> claimed_{0}, consumed_{0};
  std::atomic<bool> stopped_{false};
  // Guarded by the order of consumption.
  std::exception_ptr failure_;
};

}  // namespace meowh::io
