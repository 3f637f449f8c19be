// The body of an exported state. The frame around it, with the magic bytes and the checksum, is
// added in lib/. docs/state-format.md describes both.
#pragma once

#include "core/hasher.h"

namespace meowh {

SecretBytes saveState(Hasher& hasher);
// Only the algorithm, the digest size and the options. Digest caches depend on these bytes too.
SecretBytes saveParameters(const Parameters& parameters);

// Accepts any bytes: it returns a hasher that is safe to use, or throws.
Hasher restoreState(Bytes saved);

}  // namespace meowh
