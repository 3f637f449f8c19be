// This is the interface between algorithms and everything that uses them.
#pragma once

#include <memory>
#include <type_traits>

#include "core/block_buffer.h"
#include "core/bytes.h"
#include "core/parameters.h"
#include "core/secret.h"
#include "core/state_archive.h"
#include "core/target/shared.h"

namespace meowh {

// This is enough room for the padded end of any message that runs in lanes.
inline constexpr size_t kMaxPaddingSize = 2 * 168;

// A state may derive from a key, so its memory is always wiped before it is freed.
struct WipedOnDelete {
  static void* operator new(size_t size) { return ::operator new(size); }
  static void operator delete(void* memory, size_t size) {
    wipe(memory, size);
    ::operator delete(memory);
  }
};

// A segment is a stretch of a message that another thread may hash. Its size is a power of two, and
// its offset is a multiple of its size, but not zero.
inline constexpr size_t kMinSegmentSize = 64 * 1024;

// A Fork hashes one segment, in pieces that are multiples of kMinSegmentSize.
class Fork : public WipedOnDelete {
 public:
  virtual ~Fork() = default;
  virtual void update(Bytes piece) = 0;
};

// Messages of one size that lie end to end, as their digests will. `count` is a multiple of the
// kernel's lanes.
struct RecordGroups {
  const LaneKernel& kernel;
  const uint8_t* records;
  size_t recordSize, count;
  uint8_t* digests;
  size_t digestSize;
};

// A Provider holds one message in progress. Callers call update() any number of times, then
// finish() once, and then, for an XOF only, squeeze() any number of times.
class Provider : public WipedOnDelete {
 public:
  virtual ~Provider() = default;
  virtual std::unique_ptr<Provider> clone() const = 0;

  // Forgets the message and keeps the parameters.
  virtual void restart() = 0;
  // Announces the message's length before its first byte, which some algorithms need.
  virtual void expectLength(uint64_t) {}
  virtual void update(Bytes input) = 0;
  // `output` has the size given in the parameters; for an XOF it has any size, even zero.
  virtual void finish(MutableBytes output) = 0;
  // Calls finish() on a copy, so that the message stays open.
  virtual void peek(MutableBytes output) const = 0;
  // Calls update() and finish() on a copy.
  virtual void peekAfter(Bytes input, MutableBytes output) const {
    const std::unique_ptr<Provider> copy = clone();
    copy->update(input);
    copy->finish(output);
  }
  // Writes the digest of a whole message, without touching the one in progress.
  virtual void digestOnly(Bytes input, MutableBytes output) const {
    const std::unique_ptr<Provider> copy = clone();
    copy->restart();
    copy->update(input);
    copy->finish(output);
  }
  // Does digestOnly() as if `key` were the provider's own. It exists where the row `wrapsHash`.
  virtual void digestUnder(Bytes /*key*/, Bytes /*input*/, MutableBytes /*output*/) const {}
  // Continues the output of finish().
  virtual void squeeze(MutableBytes) {}
  // `squeezing` says whether finish() has been called.
  virtual void archive(StateArchive& archive, bool squeezing) = 0;

  // These functions split update() and finish() into steps, so that a lane kernel can do the
  // compressing. Stepwise, below, describes them.
  virtual void* chain() { return nullptr; }
  virtual Blocks nextBlocks(Bytes&) { return {}; }
  virtual Blocks finalBlocks(uint8_t*) { return {}; }
  virtual void compress(Blocks) {}
  virtual void output(MutableBytes) {}
  // Hashes the records by a shorter route than those steps, or returns false if it has none.
  virtual bool digestRecords(const RecordGroups&) const { return false; }

  // These two exist where the row says that the algorithm `forks`. Several threads may call fork()
  // at once. merge() takes a fork whose segment is complete and comes next in the message.
  virtual std::unique_ptr<Fork> fork(uint64_t /*offset*/) const { return nullptr; }
  virtual void merge(const Fork&) {}
};

// Gives update() and finish() to a state that can also run in lanes. The state has:
//   void* chain();                         what kernels update; at most kMaxChainSize bytes
//   Blocks nextBlocks(Bytes& input);       as BlockBuffer::next
//   Blocks finalBlocks(uint8_t* scratch);  the padded end, in up to kMaxPaddingSize bytes
//   void compress(Blocks);                 the single-stream kernel
//   void output(MutableBytes);             the digest, once the final blocks are compressed
template <class State>
struct Stepwise {
  void update(Bytes input) {
    State& state = static_cast<State&>(*this);
    while (const Blocks blocks = state.nextBlocks(input)) state.compress(blocks);
  }

  void finish(MutableBytes digest) {
    State& state = static_cast<State&>(*this);
    uint8_t scratch[kMaxPaddingSize];
    state.compress(state.finalBlocks(scratch));
    state.output(digest);
  }
};

template <class State, class = void>
inline constexpr bool kSqueezes = false;
template <class State>
inline constexpr bool kSqueezes<State, std::void_t<decltype(&State::squeeze)>> = true;

template <class State, class = void>
inline constexpr bool kExpectsLength = false;
template <class State>
inline constexpr bool kExpectsLength<State, std::void_t<decltype(&State::expectLength)>> = true;

template <class State, class = void>
inline constexpr bool kDigestsWhole = false;
template <class State>
inline constexpr bool kDigestsWhole<State, std::void_t<decltype(&State::digestWhole)>> = true;

template <class State, class = void>
inline constexpr bool kDigestsRecords = false;
template <class State>
inline constexpr bool kDigestsRecords<State, std::void_t<decltype(&State::digestRecords)>> = true;

template <class State, class = void>
inline constexpr bool kForks = false;
template <class State>
inline constexpr bool kForks<State, std::void_t<typename State::Segment>> = true;

template <class Segment>
struct ForkOf final : Fork {
  Segment segment;

  explicit ForkOf(const Segment& started) : segment(started) {}
  void update(Bytes piece) override { segment.update(piece); }
};

// Makes a provider of a copyable state that has:
//   explicit State(const Parameters&);
//   void update(Bytes);
//   void finish(MutableBytes);
//   void archive(StateArchive&);
// An XOF's state adds squeeze(MutableBytes), and its archive() takes `bool squeezing` too.
// A state may add `void digestWhole(Bytes, MutableBytes) const`, which is called on a fresh state
// and spares a short message the copy of that state and its buffering.
// It may also add `void digestRecords(const RecordGroups&) const`, likewise for a fresh state.
// A state that can be split has a type Segment with update(Bytes), and the functions
// `Segment fork(uint64_t offset) const` and `void merge(const Segment&)`.
template <class State>
class ProviderOf final : public Provider {
 public:
  explicit ProviderOf(const Parameters& parameters) : initial_(parameters), state_(initial_) {}

  std::unique_ptr<Provider> clone() const override { return std::make_unique<ProviderOf>(*this); }
  void restart() override { state_ = initial_; }
  void update(Bytes input) override { state_.update(input); }
  void finish(MutableBytes output) override { state_.finish(output); }
  void peek(MutableBytes output) const override { State(state_).finish(output); }
  void peekAfter(Bytes input, MutableBytes output) const override {
    State state(state_);
    state.update(input);
    state.finish(output);
  }

  void digestOnly(Bytes input, MutableBytes output) const override {
    if constexpr (kDigestsWhole<State>) {
      initial_.digestWhole(input, output);
    } else {
      State state(initial_);
      if constexpr (kExpectsLength<State>) state.expectLength(input.size);
      state.update(input);
      state.finish(output);
    }
  }
  void expectLength([[maybe_unused]] uint64_t length) override {
    if constexpr (kExpectsLength<State>) state_.expectLength(length);
  }
  void squeeze([[maybe_unused]] MutableBytes output) override {
    if constexpr (kSqueezes<State>) state_.squeeze(output);
  }
  void archive(StateArchive& archive, [[maybe_unused]] bool squeezing) override {
    if constexpr (kSqueezes<State>) {
      state_.archive(archive, squeezing);
    } else {
      state_.archive(archive);
    }
  }

  std::unique_ptr<Fork> fork([[maybe_unused]] uint64_t offset) const override {
    if constexpr (kForks<State>) {
      return std::make_unique<ForkOf<typename State::Segment>>(state_.fork(offset));
    }
    return nullptr;
  }
  void merge([[maybe_unused]] const Fork& fork) override {
    if constexpr (kForks<State>)
      state_.merge(static_cast<const ForkOf<typename State::Segment>&>(fork).segment);
  }

  void* chain() override {
    if constexpr (kStepwise) return state_.chain();
    return nullptr;
  }
  Blocks nextBlocks([[maybe_unused]] Bytes& input) override {
    if constexpr (kStepwise) return state_.nextBlocks(input);
    return {};
  }
  Blocks finalBlocks([[maybe_unused]] uint8_t* scratch) override {
    if constexpr (kStepwise) return state_.finalBlocks(scratch);
    return {};
  }
  void compress([[maybe_unused]] Blocks blocks) override {
    if constexpr (kStepwise) state_.compress(blocks);
  }
  void output([[maybe_unused]] MutableBytes digest) override {
    if constexpr (kStepwise) state_.output(digest);
  }
  bool digestRecords([[maybe_unused]] const RecordGroups& groups) const override {
    if constexpr (kDigestsRecords<State>) initial_.digestRecords(groups);
    return kDigestsRecords<State>;
  }

 private:
  static_assert(alignof(State) <= 16, "Provider::operator new does not over-align");
  template <class Base>
  static std::true_type isStepwise(const Stepwise<Base>*);
  static std::false_type isStepwise(...);
  static constexpr bool kStepwise = decltype(isStepwise(std::declval<State*>()))::value;

  const State initial_;
  State state_;
};

}  // namespace meowh
