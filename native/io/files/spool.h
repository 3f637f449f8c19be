#pragma once

#include <vector>

#include "io/files/file.h"

namespace meowh::io {

// Keeps a message for a second reading: in memory while it is short, then in a temporary file.
class Spool {
 public:
  explicit Spool(std::string directory) : directory_(std::move(directory)) {}

  void append(Bytes bytes) {
    if (!file_.isOpen() && memory_.size() + bytes.size <= kMaxInMemory) {
      memory_.insert(memory_.end(), bytes.begin(), bytes.end());
      return;
    }
    if (!file_.isOpen()) file_ = File::temporary(directory_);
    file_.append(bytes);
  }

  // The next piece from the start on, possibly in `buffer`. An empty one is the end.
  Bytes read(MutableBytes buffer) {
    if (!std::exchange(memoryRead_, true) && !memory_.empty()) return memory_;
    const size_t count = file_.isOpen() ? file_.readAt(buffer, fileRead_) : 0;
    fileRead_ += count;
    return buffer.take(count);
  }

 private:
  static constexpr size_t kMaxInMemory = 1024 * 1024;

  const std::string directory_;
  std::vector<uint8_t> memory_;
  File file_;
  bool memoryRead_ = false;
  uint64_t fileRead_ = 0;
};

}  // namespace meowh::io
