// Any sequence of calls on any kernel gives what the portable kernel gives for the whole message.
#include <fuzzer/FuzzedDataProvider.h>

#include <algorithm>

#include "support.h"

namespace meowh::test {
namespace {

constexpr size_t kMaxCalls = 24, kMaxMessageSize = 150000;

const Algorithm& pickAlgorithm(FuzzedDataProvider& input) {
  return *algorithms()[input.ConsumeIntegralInRange<size_t>(0, algorithms().size - 1)];
}

// The result may be invalid.
Parameters pickParameters(FuzzedDataProvider& input) {
  const Algorithm& algorithm = pickAlgorithm(input);
  Parameters parameters =
      defaultParameters(algorithm, algorithm.wrapsHash ? &pickAlgorithm(input) : nullptr);
  if (const size_t size = input.ConsumeIntegralInRange<size_t>(0, 300);
      size != 0 && (algorithm.extendable || parameters.base().sizes.allows(8 * size))) {
    parameters.size = size;
  }
  for (size_t index = 0; index < kOptionCount; ++index) {
    const LengthRule& rule = algorithm.options[index];
    if (!rule.accepted || (!rule.required && !input.ConsumeBool())) continue;
    const Buffer value(
        input.ConsumeIntegralInRange<size_t>(rule.min, std::min<size_t>(rule.max, 400)),
        input.ConsumeIntegral<uint8_t>());
    parameters.set(static_cast<Option>(index), value);
  }
  for (size_t index = 0; index < kNumberOptionCount; ++index) {
    const NumberRule& rule = algorithm.numbers[index];
    if (!rule.accepted || !input.ConsumeBool()) continue;
    // A chunk of a few bytes costs a whole permutation, which would slow the fuzzer to a crawl.
    const uint64_t min = rule.max > kMaxMessageSize ? 64 : rule.min;
    parameters.numbers[index] =
        input.ConsumeIntegralInRange<uint64_t>(min, std::min<uint64_t>(rule.max, 20000));
  }
  parameters.asItems = algorithm.takesItems && input.ConsumeBool();
  if (algorithm.roundChoices.count != 0)
    parameters.rounds = algorithm.roundChoices.values[input.ConsumeBool()];
  if (algorithm.needsLength && !parameters.asItems)
    parameters.totalLength = input.ConsumeIntegralInRange<size_t>(0, kMaxMessageSize);
  return parameters;
}

// Whole items have no saved state and no pieces, so only they and the kernel vary.
void compareTuples(FuzzedDataProvider& input, Parameters parameters) {
  std::vector<Buffer> items(input.ConsumeIntegralInRange<size_t>(0, kMaxCalls));
  for (Buffer& item : items) item = pattern(input.ConsumeIntegralInRange<size_t>(0, 700));
  const Buffer preferred = digestOfTuple(parameters, items);
  for (const size_t row : usableKernels(parameters.base())) {
    parameters.kernel = row;
    if (digestOfTuple(parameters, items) != preferred) std::abort();
  }
}

class Sequence {
 public:
  Sequence(FuzzedDataProvider& input, const Parameters& parameters)
      : input_(input), portable_(parameters), hasher_(parameters) {
    portable_.kernel = parameters.base().kernels.size() - 1;
    const std::vector<size_t> rows = usableKernels(parameters.base());
    Parameters chosen = parameters;
    chosen.kernel = rows[input.ConsumeIntegralInRange<size_t>(0, rows.size() - 1)];
    hasher_ = Hasher(chosen);
  }

  void run() {
    for (size_t calls = 0; calls < kMaxCalls && input_.remaining_bytes() != 0; ++calls) step();
    portable_.algorithm->extendable ? squeeze() : digest();
  }

 private:
  void step() {
    switch (input_.ConsumeIntegralInRange(0, 8)) {
      case 0:
        return update(input_.ConsumeIntegralInRange<size_t>(0, 40000));
      case 1:
        hasher_ = Hasher(hasher_);
        return;
      case 2:
        message_.clear();
        squeezed_.reset();
        return hasher_.restart();
      case 3: {
        const SecretBytes saved = saveState(hasher_);
        hasher_ = restoreState(saved);
        return;
      }
      case 4:
        return portable_.algorithm->extendable ? squeeze() : digest();
      case 5:
        return digest();
      case 6:
        return hashInLanes();
      default:
        return update(input_.ConsumeIntegralInRange<size_t>(0, 300));
    }
  }

  // The piece has an allocation of its own, so that ASan sees a read past either end.
  void update(size_t size) {
    if (squeezed_) return;
    const auto room =
        static_cast<size_t>(portable_.totalLength.value_or(kMaxMessageSize)) - message_.size();
    Buffer piece(std::min(size, room), input_.ConsumeIntegral<uint8_t>());
    const auto stride = input_.ConsumeIntegral<uint8_t>();
    for (size_t i = 1; i < piece.size(); ++i)
      piece[i] = static_cast<uint8_t>(piece[i - 1] + stride * (1 + i / 251));
    hasher_.update(piece);
    message_.insert(message_.end(), piece.begin(), piece.end());
  }

  void digest() {
    if (squeezed_) return;
    if (portable_.totalLength) update(kMaxMessageSize);
    Buffer actual(portable_.size);
    // A tag would spend a one-time nonce.
    Hasher copy(hasher_);
    (portable_.algorithm->oneTimeNonce ? copy : hasher_).digest(actual);
    if (actual != digestOf(portable_, message_)) std::abort();
  }

  void squeeze() {
    if (portable_.totalLength) update(kMaxMessageSize);
    Buffer actual(input_.ConsumeIntegralInRange<size_t>(0, 2500));
    hasher_.squeeze(actual);
    Parameters longer = portable_;
    longer.size = squeezed_.value_or(0) + actual.size();
    const Buffer expected = digestOf(longer, message_);
    if (!std::equal(actual.rbegin(), actual.rend(), expected.rbegin())) std::abort();
    squeezed_ = longer.size;
  }

  void hashInLanes() {
    const Span<const LaneKernel> kernels = portable_.base().laneKernels;
    if (kernels.empty()) return;
    const LaneKernel& kernel = kernels[input_.ConsumeIntegralInRange<size_t>(0, kernels.size - 1)];
    if (!kernel.info.usable()) return;
    std::vector<Bytes> messages(input_.ConsumeIntegralInRange<size_t>(0, 24));
    for (Bytes& prefix : messages)
      prefix = Bytes(message_).take(input_.ConsumeIntegralInRange<size_t>(0, 700));
    Buffer actual(messages.size() * portable_.size), expected;
    hashMessages(hasher_.prototype(messages.size()), hasher_.blockSize(), &kernel, messages,
                 actual);
    for (const Bytes prefix : messages) {
      const Buffer one = digestOf(portable_, prefix);
      expected.insert(expected.end(), one.begin(), one.end());
    }
    if (actual != expected) std::abort();
  }

  FuzzedDataProvider& input_;
  Parameters portable_;
  Hasher hasher_;
  Buffer message_;
  std::optional<size_t> squeezed_;
};

}  // namespace
}  // namespace meowh::test

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  FuzzedDataProvider input(data, size);
  const meowh::Parameters parameters = meowh::test::pickParameters(input);
  try {
    meowh::Hasher{parameters};
  } catch (const meowh::Error&) {
    return 0;
  }
  // From here on, any error is a fault, and ends the process.
  if (parameters.asItems) {
    meowh::test::compareTuples(input, parameters);
  } else {
    meowh::test::Sequence(input, parameters).run();
  }
  return 0;
}
