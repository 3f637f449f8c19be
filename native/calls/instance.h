#pragma once

#include <optional>

#include "calls/hasher_table.h"
#include "core/registry.h"

namespace meowh::calls {

// What the calls keep for one JavaScript thread. Only that thread touches it.
struct Instance {
  HasherTable hashers;
  // For each algorithm, the hasher that served its last call without options.
  std::vector<std::optional<Hasher>> plainHashers{algorithms().size};
  // For each hash, the HMAC with an empty key that served its last call of hashUnderKey().
  std::vector<std::optional<Hasher>> wrappingHashers{algorithms().size};
};

}  // namespace meowh::calls
