// What the thread pool needs to know of, and from, the process.
#pragma once

#include <cstddef>

namespace meowh::io {

// MEOWH_THREADS, or else the CPUs that affinity and container quotas leave to this process.
size_t wantedThreadCount();

// Node unloads an addon when the last worker that uses it ends, even if its threads still run.
void keepLibraryLoaded();

}  // namespace meowh::io
