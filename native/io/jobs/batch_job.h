#pragma once

#include <string>

#include "core/hasher.h"
#include "io/files/small_file.h"
#include "io/jobs/job.h"

namespace meowh::io {

// Hashes many small files, in vector lanes where the algorithm has them. It keeps one file open at
// a time. Whatever is large, unusual or unreadable is left out, for a FileJob to handle.
class BatchJob final : public Job {
 public:
  BatchJob(std::vector<std::string> paths, std::vector<Hasher> hashers, bool wereRegular);

 private:
  Next advance(const Turn& turn) override;
  void release() noexcept override { hashers_.clear(); }

  std::optional<Bytes> readWhole(const std::string& path, MutableBytes buffer);

  const std::vector<std::string> paths_;
  std::vector<Hasher> hashers_;
  SmallFileReader reader_;
  Result output_;
};

}  // namespace meowh::io
