// Written by `npm run generate` from the registry. Do not edit.
import type { Input } from '../input-types';
import type { Squash } from './squash';

/** Any string is allowed. Listing the known names as well lets an editor suggest them. */
export type AnyName = AlgorithmName | (string & NonNullable<unknown>);

/** The most bytes that one call produces. */
export const MAX_OUTPUT_SIZE = 134217728;

/** The options whose values are bytes, in the back end's order. */
export const BYTE_OPTIONS = [
  'key',
  'salt',
  'personalization',
  'nonce',
  'customization',
  'functionName',
  'seed',
  'context',
] as const;
export type ByteOption = (typeof BYTE_OPTIONS)[number];

/** The options whose values are whole numbers from a range, in the back end's order. */
export const NUMBER_OPTIONS = ['domain', 'chunkSize'] as const;
export type NumberOption = (typeof NUMBER_OPTIONS)[number];

export const OPTION_NAMES: readonly OptionName[] = [
  'hash',
  'bits',
  'length',
  'key',
  'salt',
  'personalization',
  'nonce',
  'customization',
  'functionName',
  'seed',
  'context',
  'domain',
  'chunkSize',
  'rounds',
  'totalLength',
];

/** Reads the OPTION_NAMES in order. A loop over the names would take longer than a short hash. */
export function optionValues(options: Readonly<Partial<Record<OptionName, unknown>>>): unknown[] {
  return [
    options.hash,
    options.bits,
    options.length,
    options.key,
    options.salt,
    options.personalization,
    options.nonce,
    options.customization,
    options.functionName,
    options.seed,
    options.context,
    options.domain,
    options.chunkSize,
    options.rounds,
    options.totalLength,
  ];
}

export interface OptionNamesByAlgorithm {
  adler32: 'seed';
  ascon_cxof128: 'length' | 'customization';
  ascon_hash256: never;
  ascon_xof128: 'length';
  blake: 'bits' | 'salt';
  blake2b: 'bits' | 'key' | 'salt' | 'personalization';
  blake2bp: 'bits' | 'key';
  blake2s: 'bits' | 'key' | 'salt' | 'personalization';
  blake2sp: 'bits' | 'key';
  blake2xb: 'bits' | 'key' | 'salt' | 'personalization';
  blake2xb_xof: 'length' | 'key' | 'salt' | 'personalization';
  blake2xs: 'bits' | 'key' | 'salt' | 'personalization';
  blake2xs_xof: 'length' | 'key' | 'salt' | 'personalization';
  blake3: 'length' | 'key' | 'context';
  cksum: never;
  crc32: 'seed';
  crc32c: 'seed';
  crc64nvme: 'seed';
  crc64xz: 'seed';
  cshake128: 'length' | 'customization' | 'functionName';
  cshake256: 'length' | 'customization' | 'functionName';
  echo: 'bits' | 'salt';
  esch: 'bits';
  esch256_xof: 'length';
  esch384_xof: 'length';
  groestl: 'bits';
  hmac: 'hash' | 'key';
  jh: 'bits';
  k12: 'length' | 'customization';
  keccak: 'bits';
  kmac128: 'bits' | 'key' | 'customization';
  kmac128_xof: 'length' | 'key' | 'customization';
  kmac256: 'bits' | 'key' | 'customization';
  kmac256_xof: 'length' | 'key' | 'customization';
  kt256: 'length' | 'customization';
  kupyna: 'bits';
  lsh256: 'bits';
  lsh512: 'bits';
  m14: 'length' | 'customization';
  md4: never;
  md5: never;
  meow: 'seed' | 'totalLength';
  meow5: 'seed';
  murmur3: 'bits' | 'seed';
  panama: never;
  panama_be: never;
  parallelhash128: 'bits' | 'customization' | 'chunkSize';
  parallelhash128_xof: 'length' | 'customization' | 'chunkSize';
  parallelhash256: 'bits' | 'customization' | 'chunkSize';
  parallelhash256_xof: 'length' | 'customization' | 'chunkSize';
  poly1305_aes: 'key' | 'nonce';
  ripemd160: never;
  sha1: never;
  sha224: never;
  sha256: never;
  sha3: 'bits';
  sha384: never;
  sha512: 'bits';
  shake128: 'length';
  shake256: 'length';
  siphash: 'bits' | 'key' | 'rounds';
  skein1024: 'bits' | 'key' | 'personalization' | 'nonce';
  skein1024_xof: 'length' | 'key' | 'personalization' | 'nonce';
  skein256: 'bits' | 'key' | 'personalization' | 'nonce';
  skein256_xof: 'length' | 'key' | 'personalization' | 'nonce';
  skein512: 'bits' | 'key' | 'personalization' | 'nonce';
  skein512_xof: 'length' | 'key' | 'personalization' | 'nonce';
  sm3: never;
  streebog: 'bits';
  tiger: never;
  tiger2: never;
  tuplehash128: 'bits' | 'customization' | 'totalLength';
  tuplehash128_xof: 'length' | 'customization' | 'totalLength';
  tuplehash256: 'bits' | 'customization' | 'totalLength';
  tuplehash256_xof: 'length' | 'customization' | 'totalLength';
  turboshake128: 'length' | 'domain';
  turboshake256: 'length' | 'domain';
  vmac: 'bits' | 'key' | 'nonce';
  whirlpool: never;
  xxh128: 'seed';
  xxh3: 'bits' | 'seed';
  xxh32: 'seed';
  xxh64: 'seed';
}

/** The plain name of an algorithm. Functions also take other spellings, such as 'SHA-256'. */
export type AlgorithmName = keyof OptionNamesByAlgorithm;
/** The algorithms of `hashTuple`. Other functions give them a tuple of one item. */
export type TupleAlgorithmName =
  'tuplehash128' | 'tuplehash128_xof' | 'tuplehash256' | 'tuplehash256_xof';
/** The name of an option that some algorithm has. */
export type OptionName = OptionNamesByAlgorithm[AlgorithmName];

export type BySquashedName = { [Name in AlgorithmName as Squash<Name>]: Name } & {
  xoesch256: 'esch256_xof';
  xoesch384: 'esch384_xof';
  grostl: 'groestl';
  kt128: 'k12';
  kangarootwelve: 'k12';
  kmacxof128: 'kmac128_xof';
  kmacxof256: 'kmac256_xof';
  dstu7564: 'kupyna';
  marsupilamifourteen: 'm14';
  murmurhash3: 'murmur3';
  panamale: 'panama';
  parallelhashxof128: 'parallelhash128_xof';
  parallelhashxof256: 'parallelhash256_xof';
  rmd160: 'ripemd160';
  ripemd: 'ripemd160';
  gost12: 'streebog';
  stribog: 'streebog';
  tuplehashxof128: 'tuplehash128_xof';
  tuplehashxof256: 'tuplehash256_xof';
  xxhash128: 'xxh128';
  xxhash3: 'xxh3';
  xxhash32: 'xxh32';
  xxhash64: 'xxh64';
};

export type BitsOf<Algorithm extends AlgorithmName> = Algorithm extends 'blake' | 'keccak' | 'sha3'
  ? 224 | 256 | 384 | 512
  : Algorithm extends 'esch'
    ? 256 | 384
    : Algorithm extends 'kupyna' | 'streebog'
      ? 256 | 512
      : Algorithm extends 'murmur3'
        ? 32 | 128
        : Algorithm extends 'siphash' | 'vmac' | 'xxh3'
          ? 64 | 128
          : number;

export interface OptionValues<Algorithm extends AlgorithmName = AlgorithmName> {
  /** The digest size. */
  bits: BitsOf<Algorithm>;
  /** The bytes of output that an XOF gives as its digest. */
  length: number;
  key: Input;
  salt: Input;
  personalization: Input;
  nonce: Input;
  customization: Input;
  functionName: Input;
  context: Input;
  /** A whole number or bytes, as the algorithm has it. */
  seed: Algorithm extends
    | 'adler32'
    | 'crc32'
    | 'crc32c'
    | 'crc64nvme'
    | 'crc64xz'
    | 'meow'
    | 'murmur3'
    | 'xxh128'
    | 'xxh3'
    | 'xxh32'
    | 'xxh64'
    ? bigint | number
    : Input;
  /** A whole number from 1 to 127, by default 31. */
  domain: number;
  /** A whole number from 1, by default 8,192. */
  chunkSize: number;
  /** The hash inside `hmac`. */
  hash: AnyName;
  /** The number of rounds, such as 2 for SipHash-2-4. */
  rounds: 2 | 4;
  /** The message's length in bytes, for a hasher that needs it first. */
  totalLength: number;
}
