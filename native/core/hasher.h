#pragma once

#include <memory>

#include "core/algorithm.h"
#include "core/keyed_scope.h"
#include "core/message_length.h"
#include "core/target/shared.h"

namespace meowh {

// A Hasher wraps a provider, and refuses calls that break the rules of its use. A call that throws
// leaves the hasher as it was.
class Hasher {
 public:
  explicit Hasher(Parameters parameters);
  Hasher(const Hasher& other);
  Hasher& operator=(Hasher&&) = default;
  Hasher(Hasher&&) = default;

  const Parameters& parameters() const { return *parameters_; }
  size_t blockSize() const { return parameters_->base().blockSize(parameters_->size); }

  void update(Bytes input);
  // Gives each of several hashers its piece. Their parameters may differ only in the total length.
  static void updateInLanes(Span<Hasher* const> hashers, Span<const Bytes> pieces);
  // Writes the digest so far, and leaves the message open. `output` has parameters().size bytes.
  void digest(MutableBytes output);
  void squeeze(MutableBytes output);
  void restart();
  // Starts again under other parameters, which become the hasher's own.
  void reconfigure(Parameters parameters, bool newNonce);

  // Writes the digest of `input` alone. The message in progress plays no part, and stays as it is.
  void digestOnly(Bytes input, MutableBytes output);
  // Does the same with `key` in place of the hasher's own, for an algorithm that wraps a hash.
  void digestUnder(Bytes key, Bytes input, MutableBytes output) const;

  // Returns a provider to copy for each of `messageCount` messages. The caller must check their
  // lengths.
  const Provider& prototype(size_t messageCount) const;

  // Saves or restores the message so far. core/saved_state.h does the parameters.
  void archive(StateArchive& archive);

 private:
  // Two tags under one nonce reveal a one-time key, so no input may follow a tag.
  enum class Nonce : uint32_t { kFresh, kSealed, kSpent };

  void requireRoomFor(size_t size) const;
  void requireProvider() const;
  void requireOpenMessage() const;
  void requireWholeMessage() const;
  void requireAbsorbing(const char* action) const;
  [[noreturn]] void failNonceReuse() const;

  std::shared_ptr<const Parameters> parameters_;
  // This is null while a required option is absent.
  std::unique_ptr<Provider> provider_;
  uint64_t absorbed_ = 0;
  uint64_t squeezed_ = 0;
  bool squeezing_ = false;
  Nonce nonce_ = Nonce::kFresh;
};

// Does what a new Hasher's digestOnly() would, but wipes the traces of a key only once.
void digestOnce(const Parameters& parameters, Bytes input, MutableBytes output);

}  // namespace meowh
