#include "io/jobs/part_digests.h"

namespace meowh::io {
namespace {

constexpr uint64_t kMaxTotalSize = 4 * uint64_t{kMaxOutputSize};

}  // namespace

PartDigests::PartDigests(const std::vector<Hasher>& hashers) {
  for (const Hasher& hasher : hashers) {
    columns_.push_back({hasher.parameters().size, {}});
    sizeForEach_ += hasher.parameters().size;
  }
}

void PartDigests::reserve(uint64_t count) {
  if (count > kMaxParts || count * sizeForEach_ > kMaxTotalSize) {
    fail(ErrorKind::kRangeError, "ERR_MEOWH_LIMIT_EXCEEDED",
         "partSize is too small for this file: one call gives up to " + std::to_string(kMaxParts) +
             " parts, with up to " + std::to_string(kMaxTotalSize) + " bytes of digests");
  }
  for (Column& column : columns_) {
    const size_t size = static_cast<size_t>(count) * column.digestSize;
    if (column.digests.size() < size) column.digests.resize(size);
  }
}

void PartDigests::store(size_t index, Digester& digester) {
  digester.finish([this, index](size_t hasher) {
    return columns_[hasher].digests.data() + index * columns_[hasher].digestSize;
  });
}

Result PartDigests::conclude(std::vector<Hasher>& hashers, size_t count, uint64_t fileSize) {
  Result result{{fileSize}, {}};
  for (size_t i = 0; i < columns_.size(); ++i) {
    auto& [digestSize, parts] = columns_[i];
    parts.resize(count * digestSize);
    hashers[i].digestOnly(parts, result.digests.emplace_back(digestSize));
    result.partDigests.push_back(std::move(parts));
  }
  return result;
}

}  // namespace meowh::io
