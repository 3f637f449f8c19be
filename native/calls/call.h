// The files of calls/ are the functions of lib/core/backend.ts, for any host. A host supplies the
// types Value, Callback and WeakOwner, the template hostEntryPoint, and the class HostCall:
//
//   count(), operator[], instance()  The arguments, and what is kept between calls.
//   tryNumber                        Each `try` member returns false for another kind of value.
//   tryBigint                        It also refuses a bigint that does not fit 64 bits.
//   tryBytes, tryArrayBuffer         The memory is valid until JavaScript next runs.
//   tryLargeBytes                    Before Node 22, only a DataView can span more than 4 GiB.
//   tryTextLength, writeText         A string's UTF-16 units, and its UTF-8, which a NUL may
//   follow. tryElements, isObject, watch     An array's items, and a weak reference to an object.
//   index, flag, string, ascii       These make a result. A null Value is undefined.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "calls/failures.h"
#include "core/bytes.h"
#include "core/compiler.h"
#include "core/error.h"

#if MEOWH_WASM
#include "wasm/host.h"
#else
#include "binding/host.h"
#endif

namespace meowh::calls {

inline constexpr uint64_t kMaxSafeInteger = (uint64_t{1} << 53) - 1;
// The longest digest that is turned into text here rather than in JavaScript.
inline constexpr size_t kMaxHexSize = 128;
// The most bytes in a name or path. A string may have this many UTF-16 units, of three bytes each.
inline constexpr size_t kMaxTextSize = 128 * 1024;

// Reading an element of an array can run JavaScript, which can detach buffers and release handles.
// So a function reads all arrays first, and only then takes spans and looks up handles.
class Call : public HostCall {
 public:
  using HostCall::HostCall;

  uint64_t integer(Value value, const char* name, uint64_t max = kMaxSafeInteger) const {
    double number;
    if (!tryNumber(value, number) || !(number >= 0) ||
        number > static_cast<double>(static_cast<int64_t>(max)) ||
        static_cast<double>(static_cast<int64_t>(number)) != number) {
      failInteger(name, max);
    }
    return static_cast<uint64_t>(static_cast<int64_t>(number));
  }
  uint64_t bigint(Value value, const char* name) const;
  std::vector<Value> elements(Value array, const char* name, size_t maxLength) const;

  // The memory of a Uint8Array, valid until JavaScript next runs.
  MutableBytes bytes(Value value, const char* name) const;
  MutableBytes bytesOfSize(Value value, const char* name, size_t size) const;
  // A string as UTF-8, or the bytes of a Uint8Array, without NULs.
  std::string text(Value value, const char* name) const;

  // Reads `bytes` in runs of 16, so past `size`.
  Value hex(const uint8_t (&bytes)[kMaxHexSize], size_t size) const;
  Value base64(const uint8_t (&bytes)[kMaxHexSize], size_t size, bool url) const;
};

// A message: a Uint8Array in place, or a string as UTF-8.
class Message {
 public:
  Message(const Call& call, Value value) {
    MutableBytes view;
    bytes_ = call.tryBytes(value, view) ? view : encode(call, value);
  }
  Message(const Message&) = delete;

  Bytes bytes() const { return bytes_; }

 private:
  MutableBytes encode(const Call& call, Value value);

  Bytes bytes_;
  std::unique_ptr<uint8_t[]> longText_;
  uint8_t shortText_[1024];
};

template <Value (*Function)(const Call&), size_t MaxArguments>
inline constexpr Callback entryPoint = hostEntryPoint<Call, Function, MaxArguments>;

struct Export {
  const char* name;
  Callback callback;
};

// One for each file of calls/. lib/core/backend.ts declares their signatures.
Span<const Export> describeExports();
Span<const Export> meowExports();
Span<const Export> oneShotExports();
Span<const Export> bulkExports();
Span<const Export> hasherExports();
// These are the functions that only this host has.
Span<const Export> hostExports();

inline constexpr Span<const Export> (*kExportGroups[])() = {
    describeExports, meowExports, oneShotExports, bulkExports, hasherExports, hostExports};

}  // namespace meowh::calls
