#pragma once

#include <atomic>

#include "core/bytes.h"

namespace meowh::io {

// Memory for a stream's bytes on their way to the pool. All streams draw on one store, which gives
// back to the system whatever has lain unused for a moment.
class Block {
 public:
  static constexpr size_t kSize = 128 * 1024;

  // It takes up to `capacity` bytes, which is at most kSize.
  explicit Block(size_t capacity);
  Block(const Block&) = delete;
  ~Block();

  static size_t countInUse() { return inUse_; }

  Bytes bytes() const { return {data_, size_}; }
  bool full() const { return size_ == capacity_; }
  // Moves as many of the bytes here as fit.
  void fillFrom(Bytes& bytes);

 private:
  static std::atomic<size_t> inUse_;

  uint8_t* const data_;
  const size_t capacity_;
  size_t size_ = 0;
};

}  // namespace meowh::io
