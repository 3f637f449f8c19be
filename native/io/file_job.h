#pragma once

#include "io/digester.h"
#include "io/job.h"

namespace meowh::io {

struct FileRequest {
  // Opened unless `file` is open already.
  std::string path;
  File file;
  // Empty means the descriptor's position, which then advances as it would for any reader.
  std::optional<uint64_t> start = 0;
  // Exclusive.
  uint64_t end = UINT64_MAX;
  bool oneReader = false;
};

// Hashes one file of any kind, front to back.
class FileJob final : public Job {
 public:
  FileJob(FileRequest request, Digester digester)
      : request_(std::move(request)), digester_(std::move(digester)) {}

 private:
  enum class Stage { kOpen, kReadSized, kReadUnsized, kReadStream, kDigest };

  Next advance(const Turn& turn) override;
  void release() noexcept override;

  void open();
  void readSized(const Turn& turn);
  void readUnsized(const Turn& turn);
  bool readStream(const Turn& turn);
  bool relay(const Turn& turn);
  MutableBytes nextBuffer(const Turn& turn) const;
  void consume(Bytes piece);
  void consumeExactly(Bytes piece, size_t expectedSize);
  void endReading();
  void checkSize() const;
  [[noreturn]] void failChanged() const;

  FileRequest request_;
  std::optional<Digester> digester_;
  Stage stage_ = Stage::kOpen;
  FileStatus status_;
  uint64_t start_ = 0, offset_ = 0, end_ = 0;
  // Where to leave a borrowed descriptor: on Windows, reading by position moves it.
  std::optional<uint64_t> borrowedPosition_;
  // The best times for one piece, among those read alone since the last relay.
  size_t soloPieces_ = 0;
  Clock::duration readTime_{}, hashTime_{};
  Clock::time_point nextRelay_{};
};

}  // namespace meowh::io
