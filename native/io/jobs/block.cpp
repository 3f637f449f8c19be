#include "io/jobs/block.h"

#include <algorithm>
#include <chrono>
#include <cstring>
#include <mutex>
#include <thread>

#include "core/kernel_prelude.h"
#include "io/pool/process.h"

namespace meowh::io {
namespace {

constexpr size_t kPageSize = 4096, kMappedSize = Block::kSize + kPageSize;
// Each block starts this much further into its page than the last one. The same offset of every
// block in the lanes would otherwise compete for one set of the L1 cache.
constexpr size_t kStagger = 320;
constexpr auto kMaxUnusedTime = std::chrono::milliseconds(50);

class Store {
 public:
  static Store& shared() {
    // Never destroyed: its thread may still be running while the process exits.
    static Store* const store = new Store();
    return *store;
  }

  uint8_t* take() {
    std::unique_lock lock(mutex_);
    if (count_ != 0) return pop();
    const size_t offset = made_++ * kStagger % kPageSize;
    lock.unlock();
    return static_cast<uint8_t*>(allocatePages(kMappedSize)) + offset;
  }

  void give(uint8_t* block) noexcept {
    const std::lock_guard lock(mutex_);
    if (!hasSweeper_) hasSweeper_ = startThread("meowh-memory", [this] { sweep(); });
    if (!hasSweeper_) return unmap(block);
    std::memcpy(block, &top_, sizeof top_);
    top_ = block;
    ++count_;
  }

 private:
  static void unmap(uint8_t* block) {
    freePages(block - reinterpret_cast<uintptr_t>(block) % kPageSize, kMappedSize);
  }

  uint8_t* pop() {
    uint8_t* const block = top_;
    std::memcpy(&top_, block, sizeof top_);
    unused_ = std::min(unused_, --count_);
    return block;
  }

  // The thread ends once it has freed all that there is.
  void sweep() {
    std::unique_lock lock(mutex_);
    do {
      unused_ = count_;
      lock.unlock();
      std::this_thread::sleep_for(kMaxUnusedTime);
      lock.lock();
      for (size_t left = unused_; left != 0 && count_ != 0; --left) {
        uint8_t* const block = pop();
        lock.unlock();
        unmap(block);
        lock.lock();
      }
    } while (count_ != 0);
    hasSweeper_ = false;
  }

  std::mutex mutex_;
  // The spare blocks are a stack. Each holds the address of the one below it.
  uint8_t* top_ = nullptr;
  size_t count_ = 0, made_ = 0;
  // The fewest spare blocks that there have been since the last sweep.
  size_t unused_ = 0;
  bool hasSweeper_ = false;
};

// Another core read this memory last, and will read it next. An ordinary store would first fetch
// each line from that core, which takes up to five times as long.
void copyPastCache(uint8_t* target, Bytes bytes) {
#if MEOWH_X64
  constexpr size_t kLineSize = 64;
  const Bytes head = bytes.take((0 - reinterpret_cast<uintptr_t>(target)) % kLineSize);
  copyBytes(target, head);
  for (target += head.size; bytes.size >= kLineSize; target += kLineSize) {
    const auto* line = reinterpret_cast<const __m128i*>(bytes.take(kLineSize).data);
    for (size_t i = 0; i < kLineSize / sizeof *line; ++i)
      _mm_stream_si128(reinterpret_cast<__m128i*>(target) + i, _mm_loadu_si128(line + i));
  }
  _mm_sfence();
#endif
  copyBytes(target, bytes);
}

}  // namespace

std::atomic<size_t> Block::inUse_{0};

Block::Block(size_t capacity) : data_(Store::shared().take()), capacity_(capacity) { ++inUse_; }

Block::~Block() {
  --inUse_;
  Store::shared().give(data_);
}

void Block::fillFrom(Bytes& bytes) {
  const Bytes piece = bytes.take(capacity_ - size_);
  copyPastCache(data_ + size_, piece);
  size_ += piece.size;
}

}  // namespace meowh::io
