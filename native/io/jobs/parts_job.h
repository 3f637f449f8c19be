#pragma once

#include "io/jobs/file_job.h"
#include "io/jobs/part_lanes.h"

namespace meowh::io {

// Hashes each `partSize` bytes of a file by themselves. The whole parts of an ordinary file go
// through PartLanes, and all else is read in order.
class PartsJob final : public Job {
 public:
  PartsJob(FileRequest request, std::vector<Hasher> hashers, std::string spoolDirectory,
           uint64_t partSize);

 private:
  Next advance(const Turn& turn) override;
  void release() noexcept override;

  void open();
  // Makes room for the digests of `count` parts in all, or throws if they are too many.
  void reserve(uint64_t count);
  void advanceLanes(const Turn& turn);
  void readPiece(const Turn& turn);
  void startPart();
  void finishPart();
  Result conclude();

  FileRequest request_;
  std::vector<Hasher> hashers_;
  const std::string spoolDirectory_;
  const uint64_t partSize_;
  std::optional<FileReader> reader_;
  Digests digests_;
  std::optional<PartLanes> lanes_;

  // The bytes of the parts that are finished, and their number.
  uint64_t finishedSize_ = 0;
  size_t finishedCount_ = 0;
  std::optional<Digester> openPart_;
};

}  // namespace meowh::io
