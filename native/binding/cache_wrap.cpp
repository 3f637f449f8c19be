#include "binding/cache_wrap.h"

#include "core/registry.h"
#include "core/saved_state.h"

namespace meowh::calls {
namespace {

constexpr napi_type_tag kTag = {0x6D656F7768206469, 0x6765737420636163};

io::DigestCache::Recipe recipeOf(const Parameters& parameters) {
  uint8_t digest[32];
  const SecretBytes saved = saveParameters(parameters);
  digestOnce(defaultParameters(*findAlgorithm("sha256")), saved, digest);
  io::DigestCache::Recipe recipe;
  copyBytes(recipe.data(), {digest, recipe.size()});
  return recipe;
}

}  // namespace

Napi::Function CacheWrap::define(Napi::Env env, Instance* instance) {
#define MEOWH_METHOD(name) \
  InstanceMethod<&CacheWrap::invoke<&CacheWrap::name, 1>>(#name, napi_default, instance)
  return DefineClass(env, "Cache",
                     {MEOWH_METHOD(reset), MEOWH_METHOD(counts), MEOWH_METHOD(load),
                      MEOWH_METHOD(startSaving), MEOWH_METHOD(saveMore)});
#undef MEOWH_METHOD
}

CacheWrap::CacheWrap(const Napi::CallbackInfo& info) : ObjectWrap(info) {
  napi_type_tag_object(info.Env(), info.This(), &kTag);
}

std::optional<io::CacheUser> CacheWrap::userOf(const Call& call, calls::Value cache,
                                               const std::vector<Hasher>& hashers) {
  if (call.isUndefined(cache)) return std::nullopt;
  bool isCache = false;
  if (call.isObject(cache)) check(napi_check_object_type_tag(call.env, cache, &kTag, &isCache));
  if (!isCache) failArgument("The cache", "a Cache");
  void* wrap;
  check(napi_unwrap(call.env, cache, &wrap));
  const auto& opened = static_cast<CacheWrap*>(wrap)->opened();
  std::vector<io::DigestCache::Recipe> recipes;
  for (const Hasher& hasher : hashers) {
    if (hasher.parameters().involvesKey()) return io::CacheUser(opened, {});
    recipes.push_back(recipeOf(hasher.parameters()));
  }
  return io::CacheUser(opened, std::move(recipes));
}

const std::shared_ptr<io::DigestCache>& CacheWrap::opened() const {
  if (!cache_) failArgument("The cache", "one that has been reset");
  return cache_;
}

Value CacheWrap::reset(const Call& call) {
  const uint64_t maxEntries = call.integer(call[0], "maxEntries", io::DigestCache::kMaxEntries);
  if (maxEntries == 0) failArgument("maxEntries", "above 0");
  cache_ = std::make_shared<io::DigestCache>(static_cast<size_t>(maxEntries));
  return nullptr;
}

Value CacheWrap::counts(const Call& call) {
  const auto cache = opened();
  auto fields = Napi::Object::New(call.env);
  fields.Set("entries", static_cast<double>(cache->size()));
  fields.Set("hits", static_cast<double>(cache->hits));
  fields.Set("misses", static_cast<double>(cache->misses));
  fields.Set("changes", static_cast<double>(cache->changes));
  return fields;
}

Value CacheWrap::load(const Call& call) {
  return call.number(static_cast<double>(opened()->load(call.bytes(call[0], "The entries"))));
}

Value CacheWrap::startSaving(const Call&) {
  opened()->startSaving();
  return nullptr;
}

Value CacheWrap::saveMore(const Call& call) {
  return call.number(static_cast<double>(opened()->saveMore(call.bytes(call[0], "The room"))));
}

}  // namespace meowh::calls
