#include "binding/hasher_table.h"

namespace meowh::binding {
namespace {

// The table grows only when this many slots in a row are still owned.
constexpr size_t kMaxSweptForEachAdded = 4;

}  // namespace

size_t HasherTable::add(napi_env env, napi_value owner, Hasher hasher) {
  napi_valuetype type;
  check(napi_typeof(env, owner, &type));
  if (type != napi_object) failArgument("The owner", "an object");
  for (size_t tries = 0; tries < kMaxSweptForEachAdded && firstFree_ == SIZE_MAX; ++tries)
    sweep(env, 1);
  if (firstFree_ == SIZE_MAX) {
    slots_.emplace_back();
    firstFree_ = slots_.size() - 1;
  }
  Slot& slot = slots_[firstFree_];
  check(napi_create_reference(env, owner, 0, &slot.owner));
  slot.hasher.emplace(std::move(hasher));
  ++used_;
  return std::exchange(firstFree_, slot.nextFree);
}

Hasher& HasherTable::at(const Call& call, napi_value handle) {
  const uint64_t index = call.integer(handle, "The handle");
  if (index >= slots_.size() || !slots_[index].hasher)
    failArgument("The handle", "that of a live hasher");
  return *slots_[index].hasher;
}

void HasherTable::remove(napi_env env, size_t index) {
  Slot& slot = slots_[index];
  napi_delete_reference(env, slot.owner);
  slot.hasher.reset();
  slot.nextFree = std::exchange(firstFree_, index);
  --used_;
}

size_t HasherTable::sweep(napi_env env, size_t count) {
  for (; count != 0 && used_ != 0; --count) {
    if (++cursor_ >= slots_.size()) cursor_ = 0;
    if (!slots_[cursor_].hasher) continue;
    napi_value owner = nullptr;
    check(napi_get_reference_value(env, slots_[cursor_].owner, &owner));
    if (owner == nullptr) remove(env, cursor_);
  }
  return used_ == 0 ? 0 : slots_.size();
}

void HasherTable::clear(napi_env env) {
  for (size_t index = 0; index < slots_.size(); ++index) {
    if (slots_[index].hasher) remove(env, index);
  }
}

}  // namespace meowh::binding
