// These are the rounds of sm3/rounds.h for block_loops/batches.h, which computes the schedule in
// vectors. Every step is pinned, as a core with four integer units has no cycle to spare for
// spills.
#pragma once

#include "algorithms/sm3/rounds.h"
#include "core/target/per_target.h"

namespace meowh::sm3 {
namespace {

struct BatchRounds : Rounds {
  static constexpr size_t kScheduleWords = 68;

  template <class V>
  static MEOWH_INLINE V prepare(size_t, V word) {
    return word;
  }

  template <class Input, class ScheduleStep>
  static MEOWH_INLINE void runRounds(Word* chain, Input input, ScheduleStep advanceSchedule) {
    Word state[8];
    copyWords<8>(state, chain);
    unroll<64>([&](auto j) MEOWH_INLINE_LAMBDA {
      if (j % 16 == 0) advanceSchedule();
      // Each word serves two rounds, and loading it again is cheaper than keeping it.
      if (j % 4 == 0) rereadAllLater();
      pinnedRound<decltype(j)::value>(state, input(j), input(j + 4));
    });
    unroll<8>([&](size_t i) MEOWH_INLINE_LAMBDA { chain[i] = keepGrouped(chain[i] ^ state[i]); });
  }

 private:
  template <size_t J>
  static MEOWH_INLINE void pinnedRound(Word* state, Word word, Word ahead) {
    Word *left = state, *right = state + 4;
    const Word a = left[(64 - J) % 4], c = left[(66 - J) % 4];
    const Word e = right[(64 - J) % 4], g = right[(66 - J) % 4];
    Word &b = left[(65 - J) % 4], &d = left[(67 - J) % 4];
    Word &f = right[(65 - J) % 4], &h = right[(67 - J) % 4];
    const auto pin = [](Word value) MEOWH_INLINE_LAMBDA { return keepGrouped(value); };
    const Word turned = pin(rotl<12>(a));
    h = pin(h + word);
    const Word ss1 = pin(rotl<7>(pin(turned + kRoundConstants[J]) + e));
    d = pin(d + (word ^ ahead));
    h = pin(h + (J < 16 ? pin(g ^ f) ^ e : g ^ pin(e & pin(f ^ g))));
    const Word ss2 = pin(ss1 ^ turned);
    h = pin(h + ss1);
    f = pin(rotl<19>(f));
    h = pin(p0(h));
    // The majority is `a` where b and c differ, and `b` elsewhere.
    const Word differing = pin(b ^ c);
    d = pin(J < 16 ? d + (differing ^ a) : pin(d + andNot(differing, b)) + (differing & a));
    d = pin(d + ss2);
    b = pin(rotl<9>(b));
  }
};

}  // namespace
}  // namespace meowh::sm3
