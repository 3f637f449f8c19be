// Checks that a KeyedScope wipes as deep as keyed work goes, and that it clears the registers.
// Measuring the depth also covers values derived from the key, which no search could recognize.
#include <pthread.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <functional>

#include "core/error.h"
#include "support.h"

namespace meowh::test {
namespace {

using Work = std::function<void()>;

// Room for the frames between a scope and its provider, and for compilers that were not measured.
constexpr size_t kSpareDepth = 1024;
constexpr uint8_t kPaint = 0xA5, kKeyByte = 0xC7;
alignas(4096) uint8_t threadStack[256 * 1024], signalStack[64 * 1024];

size_t depthOf(const Work& work) {
  struct Run {
    const Work& work;
    const uint8_t* top;
  } run{work, nullptr};
  std::memset(threadStack, kPaint, sizeof threadStack);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, threadStack, sizeof threadStack);
  const auto body = [](void* argument) -> void* {
    Run& given = *static_cast<Run*>(argument);
    given.top = static_cast<const uint8_t*>(__builtin_frame_address(0));
    given.work();
    return nullptr;
  };
  pthread_t thread;
  if (pthread_create(&thread, &attributes, body, &run) != 0) std::abort();
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  return run.top - std::find_if(threadStack, std::end(threadStack),
                                [](uint8_t byte) { return byte != kPaint; });
}

// A signal writes every register to its stack, where they can be searched.
bool registersHoldKey(const Work& work) {
  std::memset(signalStack, 0, sizeof signalStack);
  work();
  std::raise(SIGUSR1);
  return std::search_n(signalStack, std::end(signalStack), 8, kKeyByte) != std::end(signalStack);
}

void catchSignalOnItsOwnStack() {
  stack_t stack{};
  stack.ss_sp = signalStack;
  stack.ss_size = sizeof signalStack;
  struct sigaction action {};
  action.sa_handler = [](int) {};
  action.sa_flags = SA_ONSTACK;
  if (sigaltstack(&stack, nullptr) != 0 || sigaction(SIGUSR1, &action, nullptr) != 0) std::abort();
}

// The longest key of a short call. It is filled a byte at a time, to stay out of vector registers.
Parameters withKey(Parameters parameters) {
  const size_t index = static_cast<size_t>(Option::kKey);
  const size_t size = std::min(parameters.algorithm->options[index].max, KeyedScope::kMaxShortWork);
  for (volatile uint8_t& byte : parameters.options[index].emplace(size)) byte = kKeyByte;
  return parameters;
}

// Every keyed algorithm, over every hash that it can wrap, on every usable kernel.
std::vector<Parameters> keyedCases() {
  std::vector<Parameters> cases;
  const auto add = [&](Parameters parameters) {
    for (const size_t kernel : usableKernels(parameters.base())) {
      parameters.kernel = kernel;
      cases.push_back(withKey(parameters));
    }
  };
  for (const Algorithm* algorithm : algorithms()) {
    if (!algorithm->options[static_cast<size_t>(Option::kKey)].accepted) continue;
    if (!algorithm->wrapsHash) {
      add(sampleParameters(*algorithm));
      continue;
    }
    for (const Algorithm* hash : algorithms()) {
      try {
        const Parameters parameters = withKey(defaultParameters(*algorithm, hash));
        const Hasher accepted(parameters);
        add(parameters);
      } catch (const Error&) {
        // The algorithm refuses to wrap this hash.
      }
    }
  }
  return cases;
}

// These call providers directly, as a Hasher would hide the depth behind that of its own wipe.
void hashInPieces(const Parameters& parameters, Bytes message, size_t pieceSize) {
  const std::unique_ptr<Provider> provider = parameters.algorithm->create(parameters);
  Buffer output(parameters.algorithm->extendable ? pieceSize : parameters.size);
  provider->digestOnly(Bytes(message).take(pieceSize), output);
  provider->digestUnder(parameters[Option::kKey], Bytes(message).take(pieceSize), output);
  // The odd first piece makes the later ones straddle blocks and chunks.
  for (provider->update(message.take(1)); !message.empty();)
    provider->update(message.take(pieceSize));
  provider->peek(output);
  provider->clone()->restart();
  provider->finish(output);
  if (parameters.algorithm->extendable) provider->squeeze(output);
}

void hashTogether(const Parameters& parameters, Bytes message) {
  const std::unique_ptr<Provider> provider = parameters.algorithm->create(parameters);
  std::vector<Bytes> messages(kMaxLanes + 1, Bytes(message).take(600));
  messages[0] = message;
  Buffer digests(messages.size() * parameters.size);
  const size_t blockSize = parameters.base().blockSize(parameters.size);
  hashMessages(*provider, blockSize, nullptr, messages, digests);
  for (const LaneKernel& kernel : parameters.base().laneKernels) {
    if (kernel.info.usable()) hashMessages(*provider, blockSize, &kernel, messages, digests);
  }
}

int run() {
  catchSignalOnItsOwnStack();
  const Buffer message = pattern(140'000);
  const std::vector<Parameters> cases = keyedCases();
  size_t failures = 0, deepestShort = 0, deepest = 0;
  for (const Parameters& parameters : cases) {
    const auto require = [&](bool holds, const std::string& fault) {
      if (holds) return;
      ++failures;
      std::printf("FAIL %s (%s, %s): %s\n", parameters.algorithm->name, parameters.base().name,
                  parameters.base().kernels[parameters.kernel].name, fault.c_str());
    };
    const size_t shortDepth =
        depthOf([&] { hashInPieces(parameters, message, KeyedScope::kMaxShortWork); });
    const size_t anyDepth = depthOf([&] {
      hashInPieces(parameters, message, message.size());
      hashTogether(parameters, message);
    });
    require(shortDepth + kSpareDepth <= KeyedScope::kShortWorkDepth,
            "short work uses " + std::to_string(shortDepth) + " bytes of stack");
    require(anyDepth + kSpareDepth <= KeyedScope::kAnyWorkDepth,
            "long work uses " + std::to_string(anyDepth) + " bytes of stack");
    deepestShort = std::max(deepestShort, shortDepth);
    deepest = std::max(deepest, anyDepth);

    std::optional<Hasher> hasher;
    const std::pair<const char*, Work> calls[] = {
        {"creating", [&] { hasher.emplace(parameters); }},
        {"copying", [&] { const Hasher copy(*hasher); }},
        {"updating", [&] { hasher->update(message); }},
        {"restarting", [&] { hasher->restart(); }},
        {"setting the key", [&] { hasher->reconfigure(parameters, false); }},
        {"hashing", [&] { digestOf(parameters, Bytes(message).take(64)); }},
    };
    for (const auto& [name, call] : calls)
      require(!registersHoldKey(call), std::string(name) + " leaves the key in a register");
  }
  std::printf("%zu cases, %zu failures; %zu bytes of stack for short work, %zu for any\n",
              cases.size(), failures, deepestShort, deepest);
  void* (*const volatile opaqueCopy)(void*, const void*, size_t) = std::memcpy;
  const Bytes key = cases.at(0)[Option::kKey];
  uint8_t copy[16];
  const bool searchWorks = registersHoldKey([&] { opaqueCopy(copy, key.data, sizeof copy); });
  if (!searchWorks) std::puts("FAIL the search misses a key that was copied without a KeyedScope");
  return failures == 0 && searchWorks ? 0 : 1;
}

}  // namespace
}  // namespace meowh::test

int main() { return meowh::test::run(); }
