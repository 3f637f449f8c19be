#ifndef _WIN32
#include "io/files/record_locks.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <vector>

#ifdef __linux__
#include <sys/syscall.h>
#endif

namespace meowh::io {
namespace {

#ifdef __linux__

// Older C libraries have no names for close_range and its flag.
constexpr long kCloseRange = 436;
constexpr unsigned kUnshare = 2, kLastDescriptor = ~0u;

bool closeRange(unsigned first, unsigned last, unsigned flags) {
  return syscall(kCloseRange, first, last, flags) == 0;
}

// Any process's lock counts, because the answer names only one, which may hide one of ours.
bool hasLocksToKeep(int descriptor) {
  static const bool canKeep = closeRange(kLastDescriptor, kLastDescriptor, 0);
  struct flock lock = {};
  lock.l_type = F_WRLCK;
  lock.l_whence = SEEK_SET;
  return canKeep && fcntl(descriptor, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
}

bool moveToOwnTable(int descriptor) {
  const auto kept = static_cast<unsigned>(descriptor);
  return closeRange(kept + 1, kLastDescriptor, kUnshare) &&
         (kept == 0 || closeRange(0, kept - 1, 0));
}

#else

bool hasLocksToKeep(int) { return false; }
bool moveToOwnTable(int) { return false; }

#endif

}  // namespace

std::shared_ptr<DescriptorKeeper> DescriptorKeeper::ifLocked(int descriptor) {
  if (!hasLocksToKeep(descriptor)) return nullptr;
  const auto keeper = std::make_shared<DescriptorKeeper>();
  try {
    keeper->thread_ = std::thread(&DescriptorKeeper::serve, keeper.get());
  } catch (const std::exception&) {
    return nullptr;
  }
  bool moved = false;
  keeper->run([&] { moved = moveToOwnTable(descriptor); });
  return moved ? keeper : nullptr;
}

DescriptorKeeper::~DescriptorKeeper() {
  if (!thread_.joinable()) return;
  run([this] { stopping_ = true; });
  thread_.join();
}

void DescriptorKeeper::run(const std::function<void()>& call) {
  const std::lock_guard oneCaller(callerMutex_);
  std::unique_lock lock(mutex_);
  call_ = &call;
  changed_.notify_all();
  changed_.wait(lock, [this] { return call_ == nullptr; });
  errno = errorNumber_;
}

void DescriptorKeeper::serve() {
  // Node's signal handlers write to descriptors that this thread does not have.
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, nullptr);
  std::unique_lock lock(mutex_);
  while (!stopping_) {
    changed_.wait(lock, [this] { return call_ != nullptr; });
    (*call_)();
    errorNumber_ = errno;
    call_ = nullptr;
    changed_.notify_all();
  }
}

void closeDuplicate(int descriptor) noexcept {
  struct Deferred {
    std::mutex mutex;
    std::vector<int> descriptors;
  };
  const auto closeIfUnlocked = [](int candidate) {
    if (hasLocksToKeep(candidate)) return false;
    close(candidate);
    return true;
  };
  const bool closed = closeIfUnlocked(descriptor);
  try {
    // Never destroyed: the pool's threads may still be running while the process exits.
    static Deferred* const deferred = new Deferred;
    const std::lock_guard lock(deferred->mutex);
    std::vector<int>& waiting = deferred->descriptors;
    waiting.erase(std::remove_if(waiting.begin(), waiting.end(), closeIfUnlocked), waiting.end());
    if (!closed) waiting.push_back(descriptor);
  } catch (const std::exception&) {
    // Without memory, to lose a descriptor is better than to lose a lock.
  }
}

}  // namespace meowh::io
#endif
