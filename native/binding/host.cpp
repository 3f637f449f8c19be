#include "binding/host.h"

#include <cstdio>

#include "core/error.h"
#include "io/jobs/job.h"

namespace meowh::calls {

void failCall() {
  fail(ErrorKind::kError, "ERR_MEOWH_RUNTIME", "The JavaScript runtime refused a call");
}

bool WeakOwner::isGone() const {
  Value owner = nullptr;
  check(napi_get_reference_value(env_, reference_, &owner));
  return owner == nullptr;
}

napi_valuetype HostCall::typeOf(Value value) const {
  napi_valuetype type;
  check(napi_typeof(env, value, &type));
  return type;
}

bool HostCall::boolean(Value value, const char* name) const {
  bool result;
  if (napi_get_value_bool(env, value, &result) != napi_ok) failArgument(name, "a boolean");
  return result;
}

bool HostCall::tryElements(Value array, size_t maxLength, std::vector<Value>& values) const {
  uint32_t length;
  if (napi_get_array_length(env, array, &length) != napi_ok || length > maxLength) return false;
  values.resize(length);
  for (uint32_t i = 0; i < length; ++i) check(napi_get_element(env, array, i, &values[i]));
  return true;
}

// A detached buffer looks empty, and the digest of nothing would be a wrong one.
void HostCall::refuseDetached(Value view) const {
  const auto seemsDetached = [this](Value buffer) {
    bool detached = false;
    return napi_is_detached_arraybuffer(env, buffer, &detached) == napi_ok && detached;
  };
  Value buffer, empty;
  check(napi_get_typedarray_info(env, view, nullptr, nullptr, nullptr, &buffer, nullptr));
  if (!seemsDetached(buffer)) return;
  // Up to Node 18.12 every empty buffer seems detached. There, the check in lib/ has to do.
  check(napi_create_arraybuffer(env, 0, nullptr, &empty));
  if (seemsDetached(empty)) return;
  fail(ErrorKind::kTypeError, "ERR_MEOWH_DETACHED_BUFFER",
       "The buffer is detached: its bytes were transferred");
}

bool HostCall::tryLargeBytes(Value value, MutableBytes& bytes) const {
  void* data = nullptr;
  size_t size = 0;
  if (napi_get_dataview_info(env, value, &size, &data, nullptr, nullptr) != napi_ok ||
      size <= UINT32_MAX) {
    return false;
  }
  bytes = {static_cast<uint8_t*>(data), size};
  return true;
}

bool HostCall::isShared(Value view) const {
  Value buffer;
  if (napi_get_typedarray_info(env, view, nullptr, nullptr, nullptr, &buffer, nullptr) != napi_ok)
    check(napi_get_dataview_info(env, view, nullptr, nullptr, &buffer, nullptr));
  bool plain = true;
  check(napi_is_arraybuffer(env, buffer, &plain));
  return !plain;
}

Value HostCall::number(double value) const {
  Value result;
  check(napi_create_double(env, value, &result));
  return result;
}

Value HostCall::index(size_t value) const {
  Value result;
  check(napi_create_uint32(env, static_cast<uint32_t>(value), &result));
  return result;
}

Value HostCall::flag(bool value) const {
  Value result;
  check(napi_get_boolean(env, value, &result));
  return result;
}

Value HostCall::string(const char* value) const {
  Value result;
  check(napi_create_string_utf8(env, value, NAPI_AUTO_LENGTH, &result));
  return result;
}

void throwToJavaScript(napi_env env) noexcept {
  bool pending = true;
  if (napi_is_exception_pending(env, &pending) != napi_ok || pending) return;
  const io::Failure failure = io::currentFailure();
  const Error& error = failure.error;
  // For a system error, the message is only the name of the call.
  const char* message = failure.syscall != nullptr ? failure.syscall : error.message.c_str();
  const auto throwAs = error.kind == ErrorKind::kTypeError    ? napi_throw_type_error
                       : error.kind == ErrorKind::kRangeError ? napi_throw_range_error
                                                              : napi_throw_error;
  char number[16];
  std::snprintf(number, sizeof number, "%d", failure.number);
  throwAs(env, error.code != nullptr ? error.code : number, message);
}

}  // namespace meowh::calls
