#include "io/process.h"

#include <algorithm>
#include <bitset>
#include <cstdlib>
#include <string>
#include <thread>

#include "io/file.h"

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif
#ifdef __linux__
#include <sched.h>
#endif

namespace meowh::io {
namespace {

#ifdef __linux__

std::string readSmallFile(const std::string& path) {
  uint8_t text[4096];
  try {
    return std::string(text, text + File::open(path).readAt(text, 0));
  } catch (const SystemError&) {
    return "";
  }
}

// `limit` is "QUOTA PERIOD", where no quota reads "max" or "-1".
size_t cpusOfQuota(const std::string& limit) {
  char* rest;
  const long long quota = std::strtoll(limit.c_str(), &rest, 10);
  const long long period = std::strtoll(rest, nullptr, 10);
  return quota > 0 && period > 0 ? static_cast<size_t>((quota + period - 1) / period) : SIZE_MAX;
}

size_t cpusOfCgroups() {
  size_t cpus = cpusOfQuota(readSmallFile("/sys/fs/cgroup/cpu/cpu.cfs_quota_us") +
                            readSmallFile("/sys/fs/cgroup/cpu/cpu.cfs_period_us"));
  // In version 2, the line "0::/a/b" names the group, and each of its ancestors may set a limit.
  const std::string groups = "\n" + readSmallFile("/proc/self/cgroup");
  const size_t line = groups.find("\n0::/");
  if (line == std::string::npos) return cpus;
  std::string group = groups.substr(line + 4, groups.find('\n', line + 4) - (line + 4));
  for (;; group.resize(group.rfind('/'))) {
    cpus = std::min(cpus, cpusOfQuota(readSmallFile("/sys/fs/cgroup" + group + "/cpu.max")));
    if (group.empty()) return cpus;
  }
}

#endif

}  // namespace

size_t usableCpuCount() {
  size_t cpus = std::thread::hardware_concurrency();
#if defined(__linux__)
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    cpus = static_cast<size_t>(CPU_COUNT(&allowed));
  cpus = std::min(cpus, cpusOfCgroups());
#elif defined(_WIN32)
  DWORD_PTR allowed, present;
  if (GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present) && allowed != 0) {
    cpus = std::bitset<64>(allowed).count();
  }
#endif
  return std::max<size_t>(cpus, 1);
}

void keepLibraryLoaded() {
  static const char marker = 0;
#ifdef _WIN32
  HMODULE library;
  GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                     &marker, &library);
#else
  Dl_info library;
  if (dladdr(&marker, &library) != 0)
    dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
#endif
}

}  // namespace meowh::io
