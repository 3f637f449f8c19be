// Closing any descriptor of a file drops all of the process's POSIX record locks on that file.
// These let a copy of a caller's descriptor go away without that. They need Linux 5.9.
#pragma once

#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>

namespace meowh::io {

// A thread with a descriptor table of its own, which holds one descriptor under its usual number.
// Locks belong to a table, so closing the descriptor there leaves those of the process alone.
class DescriptorKeeper {
 public:
  // Null where a plain duplicate will do, as the file has no locks, or where nothing else can be
  // had.
  static std::shared_ptr<DescriptorKeeper> ifLocked(int descriptor);
  ~DescriptorKeeper();

  // Runs a system call on the keeper's thread, waits for it, and brings back its errno.
  void run(const std::function<void()>& call);

 private:
  void serve();

  std::mutex callerMutex_, mutex_;
  std::condition_variable changed_;
  const std::function<void()>* call_ = nullptr;
  int errorNumber_ = 0;
  bool stopping_ = false;
  std::thread thread_;
};

// Closes a plain duplicate. If its file has been locked since it was made, it stays open until a
// later call finds the file unlocked.
void closeDuplicate(int descriptor) noexcept;

}  // namespace meowh::io
