#include "io/jobs/place.h"

#include <algorithm>
#include <unordered_map>

#include "io/jobs/job.h"
#include "io/pool/process.h"
#include "io/pool/thread_pool.h"

namespace meowh::io {

struct Place::Source {
  std::string name;
  std::shared_ptr<Share> share = std::make_shared<Share>();
  size_t held = 0;
  Waiters waiters;
  // While it has waiters, this is its entry in the line.
  std::list<Source*>::iterator inLine;
};

class Places {
 public:
  using Source = Place::Source;
  using Waiters = Place::Waiters;

  static Places& shared() {
    // Never destroyed: jobs may still finish while the process exits.
    static Places* const places = new Places();
    return *places;
  }

  void request(Place& place, const std::string& name, std::shared_ptr<Job> job) {
    Waiters waiter{std::move(job)};
    std::list<Source*> inLine(1);
    std::unique_lock lock(mutex_);
    auto found = sources_.find(name);
    if (found == sources_.end())
      found = sources_.emplace(name, Source{name, std::make_shared<Share>(), 0, {}, {}}).first;
    Source& source = found->second;
    waiter.front()->share = source.share;
    place.source_ = &source;
    if (source.waiters.empty() && hasRoomFor(source)) {
      take(source);
      lock.unlock();
      return Job::submit(waiter);
    }
    place.waits_ = true;
    place.entry_ = waiter.begin();
    if (source.waiters.empty()) {
      *(source.inLine = inLine.begin()) = &source;
      line_.splice(line_.end(), inLine);
    }
    source.waiters.splice(source.waiters.end(), waiter);
  }

  bool withdraw(Place& place) {
    Waiters withdrawn;
    const std::lock_guard lock(mutex_);
    if (!place.waits_) return false;
    stopWaiting(place, withdrawn);
    forgetIfUnused(*place.source_.exchange(nullptr));
    return true;
  }

  void release(Place& place) {
    Waiters admitted;
    {
      const std::lock_guard lock(mutex_);
      Source& source = *place.source_.exchange(nullptr);
      --source.held;
      ++free_;
      forgetIfUnused(source);
      while (free_ != 0 && admitNext(admitted)) continue;
    }
    Job::submit(admitted);
  }

 private:
  // The pool can replace a thread for each place, and as many again for jobs that need none.
  static constexpr size_t kMaxCount = ThreadPool::kMaxStalledThreads / 2;

  // The more places a source holds, the more it must leave free. A quarter of them are only for
  // sources that hold none.
  bool hasRoomFor(const Source& source) const {
    return free_ > (source.held == 0 ? 0 : source.held + count_ / 4);
  }

  void take(Source& source) {
    ++source.held;
    --free_;
  }

  // The source that gets a place goes to the end of the line.
  bool admitNext(Waiters& admitted) {
    const auto next = std::find_if(line_.begin(), line_.end(),
                                   [this](const Source* source) { return hasRoomFor(*source); });
    if (next == line_.end()) return false;
    Source& source = **next;
    line_.splice(line_.end(), line_, next);
    take(source);
    stopWaiting(source.waiters.front()->place_, admitted);
    return true;
  }

  void stopWaiting(Place& place, Waiters& into) {
    Source& source = *place.source_;
    place.waits_ = false;
    into.splice(into.end(), source.waiters, place.entry_);
    if (source.waiters.empty()) line_.erase(source.inLine);
  }

  void forgetIfUnused(const Source& source) {
    if (source.held == 0 && source.waiters.empty()) sources_.erase(sources_.find(source.name));
  }

  const size_t count_ = std::clamp<size_t>(descriptorLimit() / 4, 1, kMaxCount);
  std::mutex mutex_;
  size_t free_ = count_;
  std::unordered_map<std::string, Source> sources_;
  std::list<Source*> line_;
};

void Place::request(const std::string& source, std::shared_ptr<Job> job) {
  Places::shared().request(*this, source, std::move(job));
}

bool Place::withdraw() noexcept { return source_ != nullptr && Places::shared().withdraw(*this); }

void Place::release() noexcept {
  if (source_ != nullptr) Places::shared().release(*this);
}

}  // namespace meowh::io
