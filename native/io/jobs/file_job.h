#pragma once

#include "io/files/file_reader.h"
#include "io/jobs/digester.h"
#include "io/jobs/job.h"
#include "io/jobs/pace.h"
#include "io/pool/lane_group.h"

namespace meowh::io {

struct FileRequest : FileSource {
  // The most threads that may work on the file. One reads it front to back.
  size_t threads = kAllThreads;
};

// Hashes one file of any kind. Beside other jobs it runs in lanes, and alone on several cores.
class FileJob final : public Job, private LaneTask {
 public:
  FileJob(FileRequest request, Digester digester)
      : request_(std::move(request)), digester_(std::move(digester)) {}

 private:
  Next advance(const Turn& turn) override;
  void release() noexcept override;

  LaneTask* asLaneTask() noexcept override;
  const LaneKernel& laneKernel() const override { return *digester_->laneKernel(); }
  Digester& digester() override { return *digester_; }
  Bytes peekPiece(MutableBytes buffer, const Turn& turn) noexcept override;
  void passPiece(size_t size) noexcept override;

  void open();
  void readSome(const Turn& turn);
  void readPiece(const Turn& turn);
  bool split(const Turn& turn);
  bool relay(const Turn& turn);
  void reportProgress();
  Next whereNext() const;
  // The bytes ahead that any thread may read, in any order.
  uint64_t randomAccessSize() const;

  FileRequest request_;
  std::optional<Digester> digester_;
  std::optional<FileReader> reader_;
  Pace pace_;
  // Set when a read by position fails or is short. What that means is the reader's to say.
  bool onlyInOrder_ = false;
  // The best times for one piece, among those read alone since the last relay.
  size_t soloPieces_ = 0;
  Clock::duration readTime_{}, hashTime_{};
  Clock::time_point nextRelay_{};
};

}  // namespace meowh::io
