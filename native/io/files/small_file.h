#pragma once

#include "io/files/file.h"

namespace meowh::io {

// Reads small regular files whole, with as few system calls as can be trusted. Whatever is large,
// unusual or unreadable gives nothing, and is left for a FileJob to read or to explain.
class SmallFileReader {
 public:
  static constexpr size_t kMaxSize = 128 * 1024;

  struct Opened {
    File file;
    FileStatus status;
  };

  // With `wereRegular`, a listing has shown that no path is a FIFO, which must not be opened in
  // vain. Otherwise the status is taken before the opening, unless it `mustBeOwn`.
  SmallFileReader(bool wereRegular, bool mustBeOwn)
      : wereRegular_(wereRegular), mustBeOwn_(mustBeOwn) {}

  std::optional<Opened> open(const std::string& path) const;
  // `buffer` must have more than kMaxSize bytes.
  std::optional<Bytes> read(const Opened& opened, MutableBytes buffer);

 private:
  bool isLocal(const File& file, uint64_t device);

  const bool wereRegular_, mustBeOwn_;
  std::optional<uint64_t> lastDevice_;
  std::optional<bool> lastDeviceIsLocal_;
};

}  // namespace meowh::io
