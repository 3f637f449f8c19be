// The round that BLAKE and BLAKE2 share, over words or vectors of them.
#pragma once

#include "core/unroll.h"

namespace meowh::blake {
namespace {

template <unsigned R0, unsigned R1, unsigned R2, unsigned R3>
struct Mixing {
  // wordAt(i) is the i-th of the 16 words that this round adds.
  template <class Value, class WordAt>
  static MEOWH_INLINE void round(Value* v, WordAt wordAt) {
    // G on the four columns, then on the four diagonals.
    unroll<8>([&](auto step) MEOWH_INLINE_LAMBDA {
      constexpr size_t kStep = decltype(step)::value, kSlope = kStep / 4;
      Value &a = v[kStep % 4], &b = v[4 + (kStep + kSlope) % 4];
      Value &c = v[8 + (kStep + 2 * kSlope) % 4], &d = v[12 + (kStep + 3 * kSlope) % 4];
      halfG<R0, R1>(a, b, c, d, wordAt(2 * kStep));
      halfG<R2, R3>(a, b, c, d, wordAt(2 * kStep + 1));
    });
  }

 private:
  template <unsigned RotateD, unsigned RotateB, class Value>
  static MEOWH_INLINE void halfG(Value& a, Value& b, Value& c, Value& d, Value word) {
    a = a + word + b;
    d = rotr<RotateD>(d ^ a);
    c = c + d;
    b = rotr<RotateB>(b ^ c);
  }
};

}  // namespace
}  // namespace meowh::blake
