// These are the names in getHashes() of a Node that is built with OpenSSL 3. The four spellings
// of keccak-kmac are left out, as no algorithm of ours has KMAC's padding without its prefix.
const SHA2 = ['sha224', 'sha256', 'sha384', 'sha512', 'sha512-224', 'sha512-256'];
const SHA3 = ['sha3-224', 'sha3-256', 'sha3-384', 'sha3-512'];
const SIGNED_WITH_RSA = ['md5', 'sha1', 'sm3', ...SHA2];

export const OPENSSL_NAMES: readonly string[] = [
  ...SIGNED_WITH_RSA,
  ...SHA3,
  ...['blake2b512', 'blake2s256', 'shake128', 'shake256', 'md5-sha1'],
  ...['ripemd', 'ripemd160', 'rmd160', 'ripemd160WithRSA', 'ssl3-md5', 'ssl3-sha1'],
  ...SIGNED_WITH_RSA.map((name) => `${name}WithRSAEncryption`),
  ...SHA3.map((name) => `id-rsassa-pkcs1-v1_5-with-${name}`),
  ...[...SIGNED_WITH_RSA, ...SHA3, 'ripemd160', 'sha1-2'].map(
    (name) => `RSA-${name.replace('512-', '512/').toUpperCase()}`,
  ),
  // Newer versions also list the names that OpenSSL's default provider gives.
  ...['blake2b-512', 'blake2s-256', 'ripemd-160', 'sha-1', 'shake-128', 'shake-256', 'sha256-192'],
  ...['224', '256', '256/192', '384', '512', '512/224', '512/256'].flatMap((size) => [
    `sha-${size}`,
    `sha2-${size}`,
  ]),
];
