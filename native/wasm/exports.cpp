// What the module exports. lib/web/machine.ts declares these.
#include <cstdlib>

#include "calls/instance.h"

#define MEOWH_EXPORT(name) __attribute__((export_name(name)))

namespace meowh::calls {
namespace {

// Moves the second hasher's state into the first.
Value replace(const Call& call) {
  HasherTable& hashers = call.instance().hashers;
  hashers.at(call, call[0]) = Hasher(hashers.at(call, call[1]));
  return nullptr;
}

Value updateInLanes(const Call& call) {
  std::vector<Hasher*> hashers;
  std::vector<Bytes> pieces;
  for (const Value handle : call.elements(call[0], "The hashers", kMaxLanes))
    hashers.push_back(&call.instance().hashers.at(call, handle));
  for (const Value piece : call.elements(call[1], "The pieces", kMaxLanes))
    pieces.push_back(call.bytes(piece, "Each piece"));
  if (pieces.size() != hashers.size()) failArgument("The pieces", "as many as the hashers");
  Hasher::updateInLanes(hashers, pieces);
  return nullptr;
}

constexpr Export kExports[] = {{"replaceHasher", entryPoint<replace, 2>},
                               {"updateInLanes", entryPoint<updateInLanes, 2>}};

}  // namespace

Span<const Export> hostExports() { return kExports; }

// Returns null past the last function.
MEOWH_EXPORT("functionAt") const Export* functionAt(size_t index) {
  for (const auto group : kExportGroups) {
    if (index < group().size) return &group()[index];
    index -= group().size;
  }
  return nullptr;
}

MEOWH_EXPORT("call") Value call(const Export* function, const Slot* arguments, size_t count) {
  try {
    return function->callback({arguments, count});
  } catch (...) {
    return errorResult();
  }
}

// Returns null if memory has run out.
MEOWH_EXPORT("allocate") void* allocate(size_t size) { return std::aligned_alloc(64, size); }

MEOWH_EXPORT("release") void release(void* memory) { std::free(memory); }

}  // namespace meowh::calls
