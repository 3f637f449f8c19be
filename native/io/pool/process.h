// What the thread pool needs to know of, and from, the process.
#pragma once

#include <cstddef>
#include <functional>

namespace meowh::io {

// MEOWH_THREADS, or else the CPUs that affinity and container quotas leave to this process.
size_t wantedThreadCount();

// How many files the process may have open.
size_t descriptorLimit();

// Starts a thread that nobody joins. False if the system refuses.
bool startThread(const char* name, std::function<void()> body) noexcept;

// Memory straight from the system, which gets it back at once, as malloc may never see to.
void* allocatePages(size_t size);
void freePages(void* pages, size_t size) noexcept;

}  // namespace meowh::io
