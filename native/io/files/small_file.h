#pragma once

#include "io/files/file.h"

namespace meowh::io {

// Reads small regular files whole, with as few system calls as can be trusted.
class SmallFileReader {
 public:
  static constexpr size_t kMaxSize = 128 * 1024;

  // With `wereRegular`, a listing has shown that no path is a FIFO, which must not be opened in
  // vain.
  explicit SmallFileReader(bool wereRegular) : wereRegular_(wereRegular) {}

  // `buffer` must have more than kMaxSize bytes. Whatever is large, unusual or unreadable gives
  // nothing, and is left for a FileJob to read or to explain.
  std::optional<Bytes> read(const std::string& path, MutableBytes buffer);

 private:
  bool isLocal(const File& file, uint64_t device);

  const bool wereRegular_;
  std::optional<uint64_t> lastDevice_;
  std::optional<bool> lastDeviceIsLocal_;
};

}  // namespace meowh::io
