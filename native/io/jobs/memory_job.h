#pragma once

#include "io/jobs/digester.h"
#include "io/jobs/job.h"

namespace meowh::io {

// Hashes memory in place, on as many cores as the algorithms allow. The memory must stay valid
// until the job has finished, or until abandon() returns.
class MemoryJob final : public Job {
 public:
  MemoryJob(Bytes message, Digester digester, size_t threads);

  void start(const std::string&) override { submit({shared_from_this()}); }
  void abandon() noexcept override;

 private:
  Next advance(const Turn& turn) override;
  void release() noexcept override { digester_.reset(); }

  void hashSome(const Turn& turn);

  // Held while the memory is being read.
  std::mutex reading_;
  Bytes unread_;
  const size_t threads_;
  std::optional<Digester> digester_;
};

}  // namespace meowh::io
