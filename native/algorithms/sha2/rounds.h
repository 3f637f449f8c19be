// This is the hash computation of FIPS 180-4, sections 6.2.2 and 6.4.2, whose step numbers the
// comments use. W is the word type, and V is that word or a vector of it. keepGrouped(x) equals x,
// and only fixes the order of the additions.
#pragma once

#include "algorithms/block_loops/scalar.h"
#include "algorithms/sha2/functions.h"
#include "algorithms/sha2/low_latency_round.h"
#include "core/target/per_target.h"

namespace meowh::sha2 {
namespace {

// This is one round of step 3, where input(i) is K(t) + W(t). It leaves the new `e` in `d` and the
// new `a` in `h`. The caller then renames the variables, where the standard moves their values.
template <class W>
struct StandardRound {
  template <class V, class Input>
  static MEOWH_INLINE void run(V a, V b, V c, V& d, V e, V f, V g, V& h, Input input, size_t i) {
    V t1 = keepGrouped(h + input(i));
    t1 = keepGrouped(t1 + choose(e, f, g));
    t1 = keepGrouped(t1 + upperSigma<W, 1>(e));
    d = d + t1;
    // The two terms after T1 are the standard's T2.
    h = keepGrouped(t1 + majority(a, b, c)) + upperSigma<W, 0>(a);
  }
};

template <class W>
struct Rounds {
  using Word = W;
  static constexpr size_t kChainWords = 8;
  static constexpr ByteOrder kOrder = ByteOrder::kBig;
  static constexpr size_t kScheduleWords = Constants<W>::kRound.size();

  // Returns W(t) of step 1, where back(n) is W(t - n).
  template <class Back>
  static MEOWH_INLINE auto expand(Back back) {
    return back(16) + lowerSigma<W, 0>(back(15)) + back(7) + lowerSigma<W, 1>(back(2));
  }

  // Returns K(t) + W(t), where `word` is W(t).
  template <class V>
  static MEOWH_INLINE V prepare(size_t t, V word) {
    return word + V(constantsFor<V>(Constants<W>::kRound.data())[t]);
  }

  // Runs 16 rounds of step 3. In round i, the variables a to h start i places earlier in `state`.
  template <class Round, class V, class Input>
  static MEOWH_INLINE void sixteenRounds(V* state, Input input) {
    Round round;
    unroll<16>([&](size_t i) MEOWH_INLINE_LAMBDA {
      const V a = state[(16 - i) % 8], b = state[(17 - i) % 8], c = state[(18 - i) % 8];
      const V e = state[(20 - i) % 8], f = state[(21 - i) % 8], g = state[(22 - i) % 8];
      V &d = state[(19 - i) % 8], &h = state[(23 - i) % 8];
      round.run(a, b, c, d, e, f, g, h, input, i);
    });
  }

  // Does steps 1 to 4 for one block. `words` holds the latest 16 words of the schedule.
  template <class V>
  static MEOWH_INLINE void compress(V* chain, V* words) {
    using Round = StandardRound<W>;
    V state[8];
    copyWords<8>(state, chain);
    sixteenRounds<Round>(state, [&](size_t i) MEOWH_INLINE_LAMBDA { return prepare(i, words[i]); });
    for (size_t t = 16; t < kScheduleWords; t += 16) {
      sixteenRounds<Round>(state, [&](size_t i) MEOWH_INLINE_LAMBDA {
        words[i] = expand([&](size_t n) MEOWH_INLINE_LAMBDA { return words[(i - n) % 16]; });
        return prepare(t + i, words[i]);
      });
    }
    addWords<8>(chain, state);
  }

  // Does steps 2 to 4 for block_loops/batches.h, which computes the schedule in vectors.
  template <class Input, class ScheduleStep>
  static MEOWH_INLINE void runRounds(Word* chain, Input input, ScheduleStep advanceSchedule) {
    using Round = LowLatencyRound<W>;
    Word state[8];
    copyWords<8>(state, chain);
    for (size_t t = 0; t < kScheduleWords; t += 16) {
      advanceSchedule();
      sixteenRounds<Round>(state, [&](size_t i) MEOWH_INLINE_LAMBDA { return input(t + i); });
    }
    addWords<8>(chain, state);
  }
};

}  // namespace
}  // namespace meowh::sha2
