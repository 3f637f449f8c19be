// This block loop speeds up a single message by computing its message schedules in vectors. A
// block's schedule does not depend on the chain, so the schedules of a batch of consecutive blocks
// are made together, one in each lane. Meanwhile the scalar units run the rounds of the batch
// before.
// Besides what block_loops/scalar.h asks for, Rounds has kScheduleWords and these functions:
//   V expand(Back back);          returns the next word; back(n) is the word n places before it
//   V prepare(size_t t, V word);  returns word t in the form that the rounds take
//   void runRounds(Word* chain, Input input, ScheduleStep advanceSchedule);
// runRounds compresses one block, where input(t) is prepared word t. It calls advanceSchedule()
// every 16 rounds, which computes a slice of the next batch's schedules.
#pragma once

#include "algorithms/block_loops/scalar.h"
#include "core/simd/transposed.h"
#include "core/target/per_target.h"

namespace meowh {
namespace {

// This class holds the schedules of V::kLanes consecutive blocks.
template <class Rounds, class V>
class BatchSchedule {
 public:
  using Word = typename Rounds::Word;
  static constexpr size_t kWords = Rounds::kScheduleWords;
  // The next schedule is made in slices, one for every 16 rounds of this batch. A slice has just
  // enough words for the schedule to be complete when the rounds end.
  static constexpr size_t kSlices = V::kLanes * (kWords / 16);
  static constexpr size_t kSliceWords = (kWords - 16 + kSlices - 1) / kSlices;
  static_assert((kWords - 16) % kSliceWords == 0);

  // Makes the whole schedule at once, keeping the latest 16 words in registers.
  MEOWH_INLINE void make(const uint8_t* blocks) {
    V words[16];
    loadBlocks(words, blocks);
    unroll<16>([&](size_t t) MEOWH_INLINE_LAMBDA { Rounds::prepare(t, words[t]).store(rows_[t]); });
    const auto makeWord = [&](size_t t, size_t i) MEOWH_INLINE_LAMBDA {
      words[i] = Rounds::expand([&](size_t n) MEOWH_INLINE_LAMBDA { return words[(i - n) % 16]; });
      Rounds::prepare(t, words[i]).store(rows_[t]);
    };
    constexpr size_t kWhole = kWords / 16 * 16;
    for (size_t t = 16; t < kWhole; t += 16) {
      unroll<16>([&](size_t i) MEOWH_INLINE_LAMBDA { makeWord(t + i, i); });
    }
    if constexpr (kWhole != kWords) {
      unroll<kWords - kWhole>([&](size_t i) MEOWH_INLINE_LAMBDA { makeWord(kWhole + i, i); });
    }
  }

  // To make the schedule in steps instead, call begin(), then extend() for each slice, then end().
  MEOWH_INLINE void begin(const uint8_t* blocks) {
    V words[16];
    loadBlocks(words, blocks);
    unroll<16>([&](size_t t) MEOWH_INLINE_LAMBDA { words[t].store(rows_[t]); });
  }

  // Makes the slice that starts at word `first`. Preparing a word overwrites it, so that waits
  // until no later word depends on it.
  MEOWH_INLINE void extend(size_t first) {
    unroll<kSliceWords>([&](size_t i) MEOWH_INLINE_LAMBDA {
      const size_t t = first + i;
      Rounds::expand([&](size_t n) MEOWH_INLINE_LAMBDA {
        return V::load(rows_[t - n]);
      }).store(rows_[t]);
      prepare(t - 16);
    });
  }

  MEOWH_INLINE void end() {
    unroll<16>([&](size_t i) MEOWH_INLINE_LAMBDA { prepare(kWords - 16 + i); });
  }

  template <class ScheduleStep>
  MEOWH_INLINE void compress(Word* chain, ScheduleStep advanceSchedule) const {
    Word state[Rounds::kChainWords];
    copyWords<Rounds::kChainWords>(state, chain);
    for (size_t lane = 0; lane < V::kLanes; ++lane) {
      Rounds::runRounds(
          state, [&](size_t t) MEOWH_INLINE_LAMBDA { return rows_[t][lane]; }, advanceSchedule);
    }
    copyWords<Rounds::kChainWords>(chain, state);
  }

 private:
  static MEOWH_INLINE void loadBlocks(V* words, const uint8_t* blocks) {
    const uint8_t* sources[V::kLanes];
    unroll<V::kLanes>([&](size_t lane) MEOWH_INLINE_LAMBDA {
      sources[lane] = blocks + lane * 16 * sizeof(Word);
    });
    loadTransposed<16, Rounds::kOrder>(words, sources);
  }

  MEOWH_INLINE void prepare(size_t t) { Rounds::prepare(t, V::load(rows_[t])).store(rows_[t]); }

  alignas(V) Word rows_[kWords][V::kLanes];
};

// Takes as many whole batches as there are, and gives the other blocks to `rest`.
template <class Rounds, class V, class Word, class Compress>
MEOWH_INLINE void compressBatches(Word* chain, const uint8_t* blocks, size_t count, Compress rest) {
  using Schedule = BatchSchedule<Rounds, V>;
  if (count < V::kLanes) return rest(chain, blocks, count);
  Schedule schedules[2];
  Schedule *current = &schedules[0], *next = &schedules[1];
  current->make(blocks);
  for (;; std::swap(current, next)) {
    blocks += 16 * sizeof(V);
    count -= V::kLanes;
    const bool more = count >= V::kLanes;
    if (more) next->begin(blocks);
    size_t made = more ? 16 : Schedule::kWords;
    current->compress(chain, [&]() MEOWH_INLINE_LAMBDA {
      if (made == Schedule::kWords) return;
      next->extend(made);
      made += Schedule::kSliceWords;
    });
    if (!more) break;
    next->end();
  }
  if (count != 0) rest(chain, blocks, count);
}

}  // namespace
}  // namespace meowh
