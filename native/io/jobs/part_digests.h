#pragma once

#include "io/jobs/digester.h"

namespace meowh::io {

// The digests of a file's parts, as they come in. Threads may store different parts at once.
class PartDigests {
 public:
  static constexpr uint64_t kMaxParts = uint64_t{1} << 24;

  explicit PartDigests(const std::vector<Hasher>& hashers);

  // Makes room for `count` parts in all, or throws if they are too many.
  void reserve(uint64_t count);
  // Finishes the digester's message, which is part `index`.
  void store(size_t index, Digester& digester);
  // Gives up the digests of the first `count` parts, and hashes those of each hasher in turn.
  Result conclude(std::vector<Hasher>& hashers, size_t count, uint64_t fileSize);

 private:
  struct Column {
    size_t digestSize;
    std::vector<uint8_t> digests;
  };

  std::vector<Column> columns_;
  uint64_t sizeForEach_ = 0;
};

}  // namespace meowh::io
