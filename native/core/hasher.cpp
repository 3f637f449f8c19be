#include "core/hasher.h"

#include "core/lane_scheduler.h"
#include "core/lane_update.h"

#include <string>

#include "core/error.h"

namespace meowh {

using std::to_string;

[[noreturn]] static void failMissingOption(const Parameters& parameters) {
  fail(ErrorKind::kTypeError, "ERR_MEOWH_MISSING_OPTION",
       std::string(parameters.algorithm->name) + " needs a " + missingOption(parameters) +
           " before it can hash");
}

void digestOnce(const Parameters& parameters, Bytes input, MutableBytes output) {
  const KeyedScope scope(parameters, parameters[Option::kKey].size + input.size + output.size);
  validate(parameters);
  if (missingOption(parameters) != nullptr) failMissingOption(parameters);
  const std::unique_ptr<Provider> provider = parameters.algorithm->create(parameters);
  checkWholeLength(parameters, input.size);
  provider->digestOnly(input, output);
}

Hasher::Hasher(Parameters parameters) {
  const KeyedScope scope(parameters, parameters[Option::kKey].size);
  validate(parameters);
  parameters_ = std::make_shared<const Parameters>(std::move(parameters));
  if (missingOption(*parameters_) != nullptr) return;
  provider_ = parameters_->algorithm->create(*parameters_);
  if (parameters_->totalLength) startMessage(*provider_, *parameters_);
}

Hasher::Hasher(const Hasher& other)
    : parameters_(other.parameters_),
      absorbed_(other.absorbed_),
      squeezed_(other.squeezed_),
      squeezing_(other.squeezing_),
      nonce_(other.nonce_) {
  const KeyedScope scope(*parameters_, 0);
  if (other.provider_) provider_ = other.provider_->clone();
}

void Hasher::requireRoomFor(size_t size) const {
  requireOpenMessage();
  requireAbsorbing("absorb");
  if (nonce_ == Nonce::kSealed) failNonceReuse();
  checkLengthSoFar(*parameters_, absorbed_ + size);
}

void Hasher::update(Bytes input) {
  requireRoomFor(input.size);
  const KeyedScope scope(*parameters_, input.size);
  provider_->update(input);
  absorbed_ += input.size;
}

void Hasher::updateInLanes(Span<Hasher* const> hashers, Span<const Bytes> pieces) {
  for (size_t i = 0; i < hashers.size; ++i) hashers[i]->requireRoomFor(pieces[i].size);
  while (!hashers.empty()) {
    Hasher& first = *hashers[0];
    const std::optional<LaneKernel> kernel = laneKernelFor(first.parameters(), hashers.size);
    if (!kernel) {
      hashers.take(1)[0]->update(pieces.take(1)[0]);
      continue;
    }
    LaneUpdate updates[kMaxLanes];
    size_t count = 0;
    for (Hasher* const hasher : hashers.take(kernel->lanes)) {
      hasher->absorbed_ += pieces[0].size;
      updates[count++] = {hasher->provider_.get(), pieces.take(1)[0]};
    }
    const KeyedScope scope(first.parameters());
    meowh::updateInLanes(*kernel, first.blockSize(), {updates, count});
  }
}

void Hasher::digest(MutableBytes output) {
  requireWholeMessage();
  requireAbsorbing("give a digest");
  const KeyedScope scope(*parameters_, output.size);
  provider_->peek(output);
  if (parameters_->algorithm->oneTimeNonce) nonce_ = Nonce::kSealed;
}

void Hasher::squeeze(MutableBytes output) {
  const Algorithm& algorithm = *parameters_->algorithm;
  if (!algorithm.extendable) {
    fail(ErrorKind::kTypeError, "ERR_MEOWH_UNSUPPORTED_OPERATION",
         std::string(algorithm.name) + " has a fixed size and cannot squeeze; use digest()");
  }
  requireWholeMessage();
  if (output.size > algorithm.maxSqueezed - squeezed_) {
    fail(ErrorKind::kRangeError, "ERR_MEOWH_INVALID_SIZE",
         std::string(algorithm.name) + " gives at most " + to_string(algorithm.maxSqueezed) +
             " bytes, and " + to_string(squeezed_) + " are already squeezed");
  }
  const KeyedScope scope(*parameters_, output.size);
  squeezing_ ? provider_->squeeze(output) : provider_->finish(output);
  squeezing_ = true;
  squeezed_ += output.size;
}

void Hasher::restart() {
  if (!provider_) return;
  const KeyedScope scope(*parameters_, 0);
  startMessage(*provider_, *parameters_);
  absorbed_ = squeezed_ = 0;
  squeezing_ = false;
  if (nonce_ == Nonce::kSealed) nonce_ = Nonce::kSpent;
}

void Hasher::reconfigure(Parameters parameters, bool newNonce) {
  // Comparing the keys loads them into registers, which must be wiped afterwards.
  const KeyedScope scope(*parameters_, 0);
  Hasher next(std::move(parameters));
  const auto same = [&](Option option) {
    const auto index = static_cast<size_t>(option);
    return next.parameters_->options[index] == parameters_->options[index];
  };
  // Setting the same key again must not revive a used nonce; only giving a nonce does.
  if (nonce_ != Nonce::kFresh && !newNonce && same(Option::kKey)) next.nonce_ = Nonce::kSpent;
  *this = std::move(next);
}

void Hasher::digestOnly(Bytes input, MutableBytes output) {
  prototype(1);
  checkWholeLength(*parameters_, input.size);
  const KeyedScope scope(*parameters_, input.size + output.size);
  provider_->digestOnly(input, output);
  if (parameters_->algorithm->oneTimeNonce) nonce_ = Nonce::kSpent;
}

void Hasher::digestUnder(Bytes key, Bytes input, MutableBytes output) const {
  const KeyedScope scope(*parameters_, key.size + input.size + output.size);
  prototype(1).digestUnder(key, input, output);
}

const Provider& Hasher::prototype(size_t messageCount) const {
  requireProvider();
  if (nonce_ != Nonce::kFresh) failNonceReuse();
  validateMessageCount(*parameters_->algorithm, messageCount);
  return *provider_;
}

void Hasher::archive(StateArchive& archive) {
  const Algorithm& algorithm = *parameters_->algorithm;
  archive(absorbed_, squeezed_);
  archive.bounded(squeezing_, provider_ && algorithm.extendable ? 1 : 0);
  archive.bounded(nonce_, algorithm.oneTimeNonce ? static_cast<size_t>(Nonce::kSpent) : 0);
  archive.require(absorbed_ <= parameters_->totalLength.value_or(UINT64_MAX));
  archive.require(squeezed_ <= (squeezing_ ? algorithm.maxSqueezed : 0));
  if (provider_) provider_->archive(archive, squeezing_);
}

void Hasher::requireProvider() const {
  if (!provider_) failMissingOption(*parameters_);
}

void Hasher::requireOpenMessage() const {
  requireProvider();
  if (nonce_ == Nonce::kSpent) failNonceReuse();
  if (awaitsLength(*parameters_)) refuseUnknownLength(*parameters_);
}

void Hasher::requireWholeMessage() const {
  requireOpenMessage();
  checkWholeLength(*parameters_, absorbed_);
}

void Hasher::requireAbsorbing(const char* action) const {
  if (!squeezing_) return;
  fail(ErrorKind::kError, "ERR_MEOWH_SQUEEZING",
       std::string("Cannot ") + action + " after squeezing; squeeze more, or reset() the hasher");
}

void Hasher::failNonceReuse() const {
  fail(ErrorKind::kError, "ERR_MEOWH_NONCE_REUSED",
       std::string(parameters_->algorithm->name) +
           " authenticates one message for each nonce; resynchronize it with a new nonce");
}

}  // namespace meowh
