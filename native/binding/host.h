// N-API as the host of calls/. This uses its C functions: they are on the path of every 64-byte
// hash, and must never turn a terminating worker's refusals into a fatal error.
#pragma once

#include <node_api.h>

#include <vector>

#include "calls/failures.h"
#include "core/bytes.h"
#include "core/compiler.h"

namespace meowh::calls {

struct Instance;

using Value = napi_value;
using Callback = napi_callback;

[[noreturn]] void failCall();

inline void check(napi_status status) {
  if (status != napi_ok) failCall();
}

// Tells when a JavaScript object has been collected.
class WeakOwner {
 public:
  WeakOwner() = default;
  WeakOwner(napi_env env, Value owner) : env_(env) {
    check(napi_create_reference(env, owner, 0, &reference_));
  }

  bool isGone() const;
  void drop() { napi_delete_reference(env_, reference_); }

 private:
  napi_env env_ = nullptr;
  napi_ref reference_ = nullptr;
};

// calls/call.h says what each member does.
class HostCall {
 public:
  template <size_t Capacity>
  HostCall(napi_env callEnv, napi_callback_info info, Value (&storage)[Capacity])
      : env(callEnv), arguments_(storage), count_(Capacity) {
    void* data;
    check(napi_get_cb_info(env, info, &count_, storage, nullptr, &data));
    instance_ = static_cast<Instance*>(data);
    if (count_ > Capacity) failArgument("The argument list", "shorter");
  }

  Instance& instance() const { return *instance_; }
  size_t count() const { return count_; }
  Value operator[](size_t index) const { return arguments_[index]; }

  // Deno's functions for integers convert any value, so even an integer is read as a double.
  bool tryNumber(Value value, double& number) const {
    return napi_get_value_double(env, value, &number) == napi_ok;
  }
  bool tryBigint(Value value, uint64_t& number) const {
    bool lossless = false;
    return napi_get_value_bigint_uint64(env, value, &number, &lossless) == napi_ok && lossless;
  }
  MEOWH_INLINE bool tryBytes(Value value, MutableBytes& bytes) const {
    // The runtime leaves this as it is for kinds of array that are newer than N-API.
    napi_typedarray_type type = napi_float64_array;
    void* data = nullptr;
    size_t size = 0;
    if (napi_get_typedarray_info(env, value, &type, &size, &data, nullptr, nullptr) != napi_ok ||
        type != napi_uint8_array) {
      return false;
    }
    if (size == 0) refuseDetached(value);
    bytes = {static_cast<uint8_t*>(data), size};
    return true;
  }
  bool tryLargeBytes(Value value, MutableBytes& bytes) const;
  bool tryArrayBuffer(Value value, MutableBytes& bytes) const {
    void* data = nullptr;
    size_t size = 0;
    if (napi_get_arraybuffer_info(env, value, &data, &size) != napi_ok) return false;
    bytes = {static_cast<uint8_t*>(data), size};
    return true;
  }
  bool tryTextLength(Value value, size_t& units) const {
    return napi_get_value_string_utf16(env, value, nullptr, 0, &units) == napi_ok;
  }
  size_t writeText(Value value, MutableBytes room) const {
    size_t size;
    check(napi_get_value_string_utf8(env, value, reinterpret_cast<char*>(room.data), room.size,
                                     &size));
    return size;
  }
  bool tryElements(Value array, size_t maxLength, std::vector<Value>& values) const;
  bool isObject(Value value) const { return typeOf(value) == napi_object; }
  WeakOwner watch(Value owner) const { return {env, owner}; }

  Value index(size_t value) const;
  Value flag(bool value) const;
  Value string(const char* value) const;
  Value ascii(const char* characters, size_t length) const {
    Value result;
    check(napi_create_string_latin1(env, characters, length, &result));
    return result;
  }

  // Only the addon's own calls use the rest.
  void setInstance(Instance* instance) { instance_ = instance; }
  napi_valuetype typeOf(Value value) const;
  bool isUndefined(Value value) const { return typeOf(value) == napi_undefined; }
  bool boolean(Value value, const char* name) const;
  // Whether a view's memory is certainly that of a SharedArrayBuffer.
  bool isShared(Value view) const;
  Value number(double value) const;

  const napi_env env;

 private:
  void refuseDetached(Value view) const;

  Value* arguments_;
  size_t count_;
  Instance* instance_;
};

// Makes the exception being handled the pending JavaScript one.
void throwToJavaScript(napi_env env) noexcept;

template <class Call, Value (*Function)(const Call&), size_t MaxArguments>
Value hostEntryPoint(napi_env env, napi_callback_info info) {
  try {
    Value storage[MaxArguments];
    return Function(Call(env, info, storage));
  } catch (...) {
    throwToJavaScript(env);
    return nullptr;
  }
}

}  // namespace meowh::calls
