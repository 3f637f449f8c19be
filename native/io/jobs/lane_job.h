#pragma once

#include "io/jobs/digester.h"
#include "io/jobs/job.h"

namespace meowh::io {

// A job with one message, which the pool may hash in lanes beside those of other such jobs.
class LaneJob : public Job, protected LaneTask {
 protected:
  explicit LaneJob(Digester digester) : digester_(std::move(digester)) {}

  // Whether peekPiece() is likely to give a piece.
  virtual bool hasPieces() const noexcept = 0;
  virtual bool isHurried() const noexcept { return true; }
  // The digester has taken the piece that peekPiece() gave.
  virtual void passPiece(size_t size) noexcept = 0;

  LaneTask* asLaneTask() noexcept final {
    return !cancelled_ && hasPieces() && digester_->laneKernel() != nullptr ? this : nullptr;
  }

  std::optional<Digester> digester_;

 private:
  static_assert(kMaxLanes == kMaxTasksInLanes);

  Lanes lanes() const final {
    const LaneKernel& kernel = *digester_->laneKernel();
    return {reinterpret_cast<uintptr_t>(kernel.run), kernel.lanes, kernel.breakEven, isHurried()};
  }

  void takePieces(Span<LaneTask* const> tasks, Span<const Bytes> pieces) noexcept final {
    const auto job = [&](size_t index) { return static_cast<LaneJob*>(tasks[index]); };
    Digester* digesters[kMaxLanes];
    for (size_t i = 0; i < tasks.size; ++i) digesters[i] = &*job(i)->digester_;
    Digester::updateInLanes({digesters, tasks.size}, pieces);
    for (size_t i = 0; i < tasks.size; ++i) job(i)->passPiece(pieces[i].size);
  }
};

}  // namespace meowh::io
