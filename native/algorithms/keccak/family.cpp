// This file has the Keccak algorithms that consist of a single sponge.
#include "algorithms/keccak/framing.h"
#include "core/registry.h"

namespace meowh::keccak {
namespace {

constexpr size_t rateForDigest(size_t digestSize) { return rateFor(8 * digestSize); }

class FullSponge : public Sponge {
 protected:
  FullSponge(const Parameters& parameters, Domain domain)
      : Sponge(kKernels[parameters.kernel].run, parameters.algorithm->blockSize(parameters.size),
               kFullRounds, domain) {}
};

template <Domain Suffix>
struct Plain : FullSponge {
  explicit Plain(const Parameters& parameters) : FullSponge(parameters, Suffix) {}
};

struct Cshake : FullSponge {
  explicit Cshake(const Parameters& parameters) : FullSponge(parameters, Domain::kShake) {
    const Bytes name = parameters[Option::kFunctionName];
    const Bytes customization = parameters[Option::kCustomization];
    // When both the function name and the customization are empty, cSHAKE is defined to be SHAKE.
    if (name.empty() && customization.empty()) return;
    setDomain(Domain::kCshake);
    absorbPrefix(*this, {name, customization});
  }
};

class Kmac : public FullSponge {
 public:
  explicit Kmac(const Parameters& parameters)
      : FullSponge(parameters, Domain::kCshake), outputBits_(encodedOutputBits(parameters)) {
    static constexpr uint8_t kName[] = {'K', 'M', 'A', 'C'};
    absorbPrefix(*this, {kName, parameters[Option::kCustomization]});
    absorbPrefix(*this, {parameters[Option::kKey]});
  }

  Blocks finalBlocks(uint8_t* scratch) const {
    return Sponge::finalBlocks(scratch, outputBits_.bytes());
  }

  void finish(MutableBytes digest) {
    update(outputBits_.bytes());
    Sponge::finish(digest);
  }

 private:
  EncodedInteger outputBits_;
};

// The message is the tuple's only item, unless the caller gives one whole item with each update.
class TupleHash {
 public:
  explicit TupleHash(const Parameters& parameters)
      : emptyTuple_(parameters),
        sponge_(parameters),
        outputBits_(encodedOutputBits(parameters)),
        asItems_(parameters.asItems) {
    static constexpr uint8_t kName[] = {'T', 'u', 'p', 'l', 'e', 'H', 'a', 's', 'h'};
    absorbPrefix(emptyTuple_, {kName, parameters[Option::kCustomization]});
    sponge_ = emptyTuple_;
  }

  // This starts afresh, since a length may be announced more than once.
  void expectLength(uint64_t length) {
    sponge_ = emptyTuple_;
    absorbStringLength(sponge_, length);
  }

  void update(Bytes input) { asItems_ ? absorbString(sponge_, input) : sponge_.update(input); }

  void finish(MutableBytes digest) {
    sponge_.update(outputBits_.bytes());
    sponge_.finish(digest);
  }

  void squeeze(MutableBytes output) { sponge_.squeeze(output); }
  void archive(StateArchive& archive, bool squeezing) { sponge_.archive(archive, squeezing); }

 private:
  Plain<Domain::kCshake> emptyTuple_, sponge_;
  EncodedInteger outputBits_;
  bool asItems_;
};

constexpr size_t kTurboRounds = 12;

struct TurboShake : Sponge {
  explicit TurboShake(const Parameters& parameters)
      : Sponge(kKernels[parameters.kernel].run, parameters.algorithm->fixedBlockSize, kTurboRounds,
               static_cast<Domain>(parameters.number(NumberOption::kDomain))) {}
};

template <class State, size_t Rounds = kFullRounds>
constexpr Algorithm spongeRow(const char* name, const char* standard) {
  return Algorithm(name, standard, Security::kCryptographic)
      .providedBy<State>(kKernels)
      .lanes(kLaneKernels<Rounds>);
}

template <Domain Suffix>
constexpr Algorithm digestRow(const char* name, const char* standard) {
  return spongeRow<Plain<Suffix>>(name, standard)
      .bits({256, 224, 384, 512})
      .blockBySize(rateForDigest);
}

constexpr Algorithm shakeRow(const char* name, uint32_t strength) {
  return spongeRow<Plain<Domain::kShake>>(name, "FIPS 202")
      .block(rateFor(strength))
      .xof(strength / 4);
}

constexpr Algorithm cshakeRow(const char* name, uint32_t strength) {
  return spongeRow<Cshake>(name, "SP 800-185")
      .block(rateFor(strength))
      .xof(strength / 4)
      .takes(Option::kFunctionName, 0, kAnyLength)
      .takes(Option::kCustomization, 0, kAnyLength);
}

constexpr Algorithm kmacRow(const char* name, uint32_t strength) {
  return spongeRow<Kmac>(name, "SP 800-185")
      .block(rateFor(strength))
      .asMac()
      .takes(Option::kKey, 0, kAnyLength, strength / 8)
      .takes(Option::kCustomization, 0, kAnyLength);
}

constexpr Algorithm tupleRow(const char* name, uint32_t strength) {
  return Algorithm(name, "SP 800-185", Security::kCryptographic)
      .block(rateFor(strength))
      .overItems()
      .lengthFirst(strength == 128 ? "cshake128" : "cshake256")
      .takes(Option::kCustomization, 0, kAnyLength)
      .providedBy<TupleHash>(kKernels);
}

constexpr Algorithm turboRow(const char* name, uint32_t strength) {
  return spongeRow<TurboShake, kTurboRounds>(name, "RFC 9861")
      .block(rateFor(strength))
      .xof(strength / 4)
      .takesNumber(NumberOption::kDomain, 0x01, 0x7F, static_cast<uint8_t>(Domain::kShake));
}

constexpr Algorithm kAlgorithms[] = {
    digestRow<Domain::kSha3>("sha3", "FIPS 202"),
    digestRow<Domain::kKeccak>("keccak", "Keccak SHA-3 submission, version 3"),
    shakeRow("shake128", 128),
    shakeRow("shake256", 256),
    cshakeRow("cshake128", 128),
    cshakeRow("cshake256", 256),
    kmacRow("kmac128", 128).bitRange(256, 8, kAnyBits),
    kmacRow("kmac256", 256).bitRange(512, 8, kAnyBits),
    kmacRow("kmac128_xof", 128).xof(32).alias("kmacxof128"),
    kmacRow("kmac256_xof", 256).xof(64).alias("kmacxof256"),
    tupleRow("tuplehash128", 128).bitRange(256, 8, kAnyBits),
    tupleRow("tuplehash256", 256).bitRange(512, 8, kAnyBits),
    tupleRow("tuplehash128_xof", 128).xof(32).alias("tuplehashxof128"),
    tupleRow("tuplehash256_xof", 256).xof(64).alias("tuplehashxof256"),
    turboRow("turboshake128", 128),
    turboRow("turboshake256", 256),
};
const Registration registration(kAlgorithms);

}  // namespace
}  // namespace meowh::keccak
