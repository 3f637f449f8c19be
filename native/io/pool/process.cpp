#include "io/pool/process.h"

#include <algorithm>
#include <bitset>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <string>
#include <thread>
#include <vector>

#include "core/error.h"

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#endif
#ifdef __linux__
#include <pthread.h>
#include <sched.h>
#endif

namespace meowh::io {
namespace {

#ifdef __linux__

// A file that cannot be read counts as empty.
std::string readText(const std::string& path) {
  const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen(path.c_str(), "re"), std::fclose);
  std::string text;
  char piece[4096];
  while (const size_t count = file ? std::fread(piece, 1, sizeof piece, file.get()) : 0)
    text.append(piece, count);
  return text;
}

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts(1);
  for (const char letter : text) {
    if (letter == separator) {
      parts.emplace_back();
    } else {
      parts.back() += letter;
    }
  }
  return parts;
}

bool listsCpu(const std::string& names) {
  return ("," + names + ",").find(",cpu,") != std::string::npos;
}

// `limit` is "QUOTA PERIOD", where no quota reads "max" or "-1".
size_t cpusOfQuota(const std::string& limit) {
  char* rest;
  const long long quota = std::strtoll(limit.c_str(), &rest, 10);
  const long long period = std::strtoll(rest, nullptr, 10);
  return quota > 0 && period > 0 ? static_cast<size_t>((quota + period - 1) / period) : SIZE_MAX;
}

// The group's own quota counts, and so does that of each ancestor that the mount shows.
size_t cpusOfGroup(const std::string& mountPoint, std::string group, bool version2) {
  for (size_t cpus = SIZE_MAX;; group.resize(group.rfind('/'))) {
    const std::string folder = mountPoint + group;
    cpus = std::min(cpus, cpusOfQuota(version2 ? readText(folder + "/cpu.max")
                                               : readText(folder + "/cpu.cfs_quota_us") +
                                                     readText(folder + "/cpu.cfs_period_us")));
    if (group.find('/') == std::string::npos) return cpus;
  }
}

// The process's group, from a line such as "0::/a/b" in version 2, or "4:cpu,cpuacct:/a/b".
std::string groupOf(const std::string& memberships, bool version2) {
  for (const std::string& line : split(memberships, '\n')) {
    const std::vector<std::string> fields = split(line, ':');
    if (fields.size() >= 3 && (version2 ? fields[1].empty() : listsCpu(fields[1])))
      return line.substr(fields[0].size() + fields[1].size() + 2);
  }
  return "";
}

size_t cpusOfCgroups() {
  const std::string memberships = readText("/proc/self/cgroup");
  size_t cpus = SIZE_MAX;
  for (const std::string& line : split(readText("/proc/self/mountinfo"), '\n')) {
    if (line.find(" - cgroup") == std::string::npos) continue;
    // The fields are ID PARENT DEVICE ROOT MOUNT_POINT ... - TYPE SOURCE OPTIONS.
    const std::vector<std::string> fields = split(line, ' ');
    if (fields.size() < 9) continue;
    const bool version2 = fields[fields.size() - 3] == "cgroup2";
    if (!version2 && !listsCpu(fields.back())) continue;
    // A container mounts only its own part of the tree, which starts at ROOT.
    const std::string root = fields[3] == "/" ? "" : fields[3];
    const std::string group = groupOf(memberships, version2);
    const bool below = group.rfind(root + "/", 0) == 0;
    cpus = std::min(cpus, cpusOfGroup(fields[4], below ? group.substr(root.size()) : "", version2));
  }
  return cpus;
}

#endif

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

// Node unloads an addon when the last worker that uses it ends, even if its threads still run.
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

}  // namespace

size_t wantedThreadCount() {
  const char* given = std::getenv("MEOWH_THREADS");
  if (given == nullptr || *given == '\0') return usableCpuCount();
  char* rest;
  const long count = std::strtol(given, &rest, 10);
  if (*rest == '\0' && count >= 1 && count <= 1024) return static_cast<size_t>(count);
  fail(ErrorKind::kRangeError, "ERR_MEOWH_OUT_OF_RANGE",
       std::string("MEOWH_THREADS is '") + given + "'; it must be an integer from 1 to 1024");
}

size_t descriptorLimit() {
#ifndef _WIN32
  rlimit limit;
  if (getrlimit(RLIMIT_NOFILE, &limit) == 0 && limit.rlim_cur < SIZE_MAX)
    return static_cast<size_t>(limit.rlim_cur);
#endif
  return SIZE_MAX;
}

void* allocatePages(size_t size) {
#ifdef _WIN32
  void* const pages = VirtualAlloc(nullptr, size, MEM_COMMIT | MEM_RESERVE, PAGE_READWRITE);
  if (pages == nullptr) throw std::bad_alloc();
#else
  void* const pages = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  if (pages == MAP_FAILED) throw std::bad_alloc();
#endif
  return pages;
}

void freePages(void* pages, [[maybe_unused]] size_t size) noexcept {
#ifdef _WIN32
  VirtualFree(pages, 0, MEM_RELEASE);
#else
  munmap(pages, size);
#endif
}

bool startThread([[maybe_unused]] const char* name, std::function<void()> body) noexcept {
  [[maybe_unused]] static const bool kept = (keepLibraryLoaded(), true);
  try {
    std::thread([=] {
#ifdef __linux__
      pthread_setname_np(pthread_self(), name);
#endif
      body();
    }).detach();
    return true;
  } catch (const std::exception&) {
    return false;
  }
}

}  // namespace meowh::io
