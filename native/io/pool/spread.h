// The one way to spread a piece of work over cores.
#pragma once

#include <functional>

#include "io/pool/task.h"

namespace meowh::io {

// No limit but that of the pool.
inline constexpr size_t kAllThreads = SIZE_MAX;

// Takes the step's number, and the turn of whichever thread runs it. False means "start no more".
using Step = std::function<bool(size_t index, const Turn& turn)>;

// Starts steps 0 to `count` - 1 in order, on this thread and on idle threads of the pool, `threads`
// in all. It starts at least one, and no more once `turn` is over. It waits for those that it
// started, and returns their number, or throws what one of them threw. A step should take under a
// millisecond.
size_t spread(size_t count, size_t threads, const Turn& turn, const Step& step);

// How many threads spread() uses at most, when it is allowed `threads`.
size_t usableThreads(size_t threads);
// Whether spread() would find a second thread right now.
bool canSpread(size_t threads);

}  // namespace meowh::io
