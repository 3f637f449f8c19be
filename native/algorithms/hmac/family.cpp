// This is HMAC (RFC 2104) over the providers of another algorithm.
#include <string>

#include "core/error.h"
#include "core/registry.h"

namespace meowh::hmac {
namespace {

constexpr uint8_t kInnerPad = 0x36, kOuterPad = 0x5C;
// No hash has a longer block, and HMAC accepts no digest that is longer than the block.
constexpr size_t kMaxBlockSize = 256;

// A key as one block of the hash. It stays on the stack, which the caller's KeyedScope wipes.
class KeyBlock {
 public:
  KeyBlock(const Provider& hash, size_t blockSize, size_t digestSize, Bytes key)
      : size_(blockSize) {
    if (key.size <= blockSize) {
      copyBytes(bytes_, key);
    } else {
      hash.digestOnly(key, {bytes_, digestSize});
    }
  }

  // Starts `hash` anew, with the sum of the key and the pad.
  void begin(Provider& hash, uint8_t pad) const {
    uint8_t padded[kMaxBlockSize];
    for (size_t i = 0; i < size_; ++i) padded[i] = bytes_[i] ^ pad;
    hash.restart();
    hash.update({padded, size_});
  }

 private:
  size_t size_;
  uint8_t bytes_[kMaxBlockSize] = {};
};

// These are the inner and outer hashes just after their key blocks. Copies of one HMAC share them.
struct KeyedHashes {
  size_t blockSize;
  std::unique_ptr<Provider> inner, outer;

  explicit KeyedHashes(const Parameters& parameters)
      : blockSize(parameters.hash->blockSize(parameters.size)) {
    if (blockSize > kMaxBlockSize) {
      fail(
          ErrorKind::kRangeError, "ERR_MEOWH_INVALID_OPTION",
          std::string("hash is '") + parameters.hash->name + "', whose block is too long for hmac");
    }
    if (parameters.size > blockSize) {
      fail(ErrorKind::kRangeError, "ERR_MEOWH_INVALID_SIZE",
           "hmac is not defined for a digest longer than the hash's block: bits is " +
               std::to_string(8 * parameters.size) + ", and with " + parameters.hash->name +
               " it must be at most " + std::to_string(8 * blockSize));
    }
    Parameters plain;
    plain.algorithm = parameters.hash;
    plain.size = parameters.size;
    plain.kernel = parameters.kernel;
    inner = plain.algorithm->create(plain);
    outer = inner->clone();
    const KeyBlock key(*inner, blockSize, plain.size, parameters[Option::kKey]);
    key.begin(*inner, kInnerPad);
    key.begin(*outer, kOuterPad);
  }
};

class Hmac final : public Provider {
 public:
  explicit Hmac(const Parameters& parameters)
      : keyed_(std::make_shared<const KeyedHashes>(parameters)) {}
  Hmac(const Hmac& other)
      : keyed_(other.keyed_), inner_(other.inner_ ? other.inner_->clone() : nullptr) {}

  std::unique_ptr<Provider> clone() const override { return std::make_unique<Hmac>(*this); }
  void restart() override { inner_.reset(); }
  void update(Bytes input) override { inner().update(input); }
  void archive(StateArchive& archive, bool) override { inner().archive(archive, false); }

  void finish(MutableBytes tag) override {
    applyOuter(tag, [&](MutableBytes digest) { inner().finish(digest); });
  }
  void peek(MutableBytes tag) const override {
    applyOuter(tag, [&](MutableBytes digest) {
      (inner_ ? inner_.get() : keyed_->inner.get())->peek(digest);
    });
  }
  void digestOnly(Bytes input, MutableBytes tag) const override {
    applyOuter(tag, [&](MutableBytes digest) { keyed_->inner->peekAfter(input, digest); });
  }
  void digestUnder(Bytes key, Bytes input, MutableBytes tag) const override {
    const std::unique_ptr<Provider> hash = keyed_->inner->clone();
    const KeyBlock block(*hash, keyed_->blockSize, tag.size, key);
    uint8_t digest[kMaxBlockSize];
    block.begin(*hash, kInnerPad);
    hash->update(input);
    hash->finish({digest, tag.size});
    block.begin(*hash, kOuterPad);
    hash->update({digest, tag.size});
    hash->finish(tag);
  }
  void output(MutableBytes tag) override {
    applyOuter(tag, [&](MutableBytes digest) { inner().output(digest); });
  }

  void* chain() override { return inner().chain(); }
  Blocks nextBlocks(Bytes& input) override { return inner().nextBlocks(input); }
  Blocks finalBlocks(uint8_t* scratch) override { return inner().finalBlocks(scratch); }
  void compress(Blocks blocks) override { inner().compress(blocks); }

 private:
  // The inner hash is copied at its first use, since digestOnly() needs no copy.
  Provider& inner() {
    if (!inner_) inner_ = keyed_->inner->clone();
    return *inner_;
  }

  // The inner digest stays on the stack, because another thread could read or change it in `tag`.
  template <class WriteInner>
  void applyOuter(MutableBytes tag, WriteInner writeInner) const {
    uint8_t memory[kMaxBlockSize];
    const MutableBytes digest(memory, tag.size);
    writeInner(digest);
    keyed_->outer->peekAfter(digest, tag);
  }

  std::shared_ptr<const KeyedHashes> keyed_;
  std::unique_ptr<Provider> inner_;
};

std::unique_ptr<Provider> create(const Parameters& parameters) {
  return std::make_unique<Hmac>(parameters);
}

constexpr Algorithm kAlgorithms[] = {
    Algorithm("hmac", "RFC 2104", Security::kCryptographic)
        .overHash()
        .asMac()
        .needs(Option::kKey, 0, kAnyLength, 16)
        .with(&Algorithm::create, &create),
};
const Registration registration(kAlgorithms);

}  // namespace
}  // namespace meowh::hmac
