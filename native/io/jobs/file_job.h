#pragma once

#include "io/files/file_reader.h"
#include "io/jobs/alternating_reads.h"
#include "io/jobs/cache_user.h"
#include "io/jobs/lane_job.h"

namespace meowh::io {

struct FileRequest : FileSource {
  // The most threads that may work on the file. One reads it front to back.
  size_t threads = kAllThreads;
};

// Hashes one file of any kind. Beside other jobs it runs in lanes, and alone on several cores.
class FileJob final : public LaneJob {
 public:
  FileJob(FileRequest request, Digester digester, std::optional<CacheUser> cache = {})
      : LaneJob(std::move(digester)), request_(std::move(request)), cache_(std::move(cache)) {}

 private:
  Next advance(const Turn& turn) override;
  void release() noexcept override;

  bool hasPieces() const noexcept override;
  Bytes peekPiece(MutableBytes buffer) noexcept override;
  void passPiece(size_t size) noexcept override;

  void open();
  std::optional<Result> recall(const Turn& turn);
  Result conclude();
  // Returns false if it took nothing.
  bool readOnCores(const Turn& turn);
  void readPiece(const Turn& turn);
  void reportProgress(uint64_t length);
  // A slow file is read in order, so that it keeps only one thread waiting.
  uint64_t peekableSize() const { return pace.slow() ? 0 : reader_->peekableSize(); }

  FileRequest request_;
  std::optional<CacheUser> cache_;
  // The file's status, if the cache may remember its digests.
  std::optional<FileStatus> settled_;
  std::optional<FileReader> reader_;
  AlternatingReads alternatingReads_;
};

}  // namespace meowh::io
