// What the thread pool needs to know of, and from, the process.
#pragma once

#include <cstddef>

namespace meowh::io {

// The CPUs that affinity and container quotas leave to this process; at least one.
size_t usableCpuCount();

// Node unloads an addon when the last worker that uses it ends, even if its threads still run.
void keepLibraryLoaded();

}  // namespace meowh::io
