// Every other implementation of each algorithm that runs here.
import * as crypto from 'node:crypto';
import { type AlgorithmName, type AlgorithmOptions, hash } from 'meowh';
import { type Library, loadNativePeers, loadPeer, nodeRsCrc, xxhashAddon } from './peer-modules';
import type { Peer } from './rows';

type Digest = (input: Buffer) => string | number | Uint8Array;
type NobleFunction = (input: Buffer, extra?: unknown, options?: unknown) => Uint8Array;

interface WasmHasher {
  init(): WasmHasher;
  update(input: Buffer): WasmHasher;
  digest(): string;
}

/** The least goal against any of these peers. */
export const NEVER_SLOWER = 0.98;

const KEY = Buffer.alloc(32);

/** The options that an algorithm cannot do without. peers/native.cpp has the same. */
export const OPTIONS: Partial<Record<AlgorithmName, AlgorithmOptions>> = {
  hmac: { hash: 'sha256', key: KEY },
  siphash: { key: KEY.subarray(16) },
  poly1305_aes: { key: KEY, nonce: KEY.subarray(16) },
  vmac: { key: KEY.subarray(16), nonce: KEY.subarray(16) },
};

type Names = Partial<Record<AlgorithmName, string>>;
const same = (...names: AlgorithmName[]): Names =>
  Object.fromEntries(names.map((name) => [name, name]));
const COMMON = same('md5', 'sha1', 'sha224', 'sha256', 'sha384', 'sha512', 'ripemd160');

export const NODE_NAMES: Names = {
  ...COMMON,
  ...same('sm3', 'shake128', 'shake256'),
  sha3: 'sha3-256',
  blake2b: 'blake2b512',
  blake2s: 'blake2s256',
};
const WASM_NAMES: Names = {
  ...COMMON,
  ...same('sm3', 'whirlpool', 'blake2b', 'blake2s', 'blake3', 'sha3', 'keccak'),
  ...same('md4', 'adler32', 'crc32'),
  crc64nvme: 'crc64',
  crc64xz: 'crc64',
  xxh32: 'xxhash32',
  xxh64: 'xxhash64',
  xxh128: 'xxhash128',
};
/** What hash-wasm's factory takes, where that is not the digest's bits: a polynomial or a seed. */
const WASM_ARGUMENTS: Partial<Record<AlgorithmName, string | number>> = {
  crc32: 0xedb88320,
  crc64nvme: '9a6c9329ac4bc9b5',
  crc64xz: 'c96c5795d7870f42',
  xxh32: 0,
  xxh64: 0,
  xxh128: 0,
};
const GCRYPT_NAMES: Names = {
  ...COMMON,
  ...same('sm3', 'whirlpool', 'tiger2', 'md4', 'crc32'),
  sha3: 'sha3-256',
  tiger: 'tiger',
  streebog: 'stribog256',
  blake2b: 'blake2b_512',
  blake2s: 'blake2s_256',
};
const NOBLE_NAMES: Names = {
  ...COMMON,
  ...same(
    'blake2b',
    'blake2s',
    'blake3',
    'shake128',
    'shake256',
    'cshake128',
    'cshake256',
    'k12',
    'm14',
    'kmac128',
    'kmac256',
    'turboshake128',
    'turboshake256',
  ),
  sha3: 'sha3_256',
  keccak: 'keccak_256',
  blake: 'blake256',
  kmac128_xof: 'kmac128xof',
  kmac256_xof: 'kmac256xof',
};

const wasm = loadPeer('hash-wasm') as Record<
  string,
  (argument: string | number) => Promise<WasmHasher>
>;
const noble = Object.assign(
  {},
  ...['legacy', 'sha2', 'sha3', 'sha3-addons', 'blake1', 'blake2', 'blake3'].map(
    (part) => loadPeer(`@noble/hashes/${part}`) as object,
  ),
) as Record<string, NobleFunction>;
const napiBlake = loadPeer('@napi-rs/blake-hash') as Record<string, Digest | undefined>;
const NODE_RS: Partial<Record<AlgorithmName, Digest>> = nodeRsCrc();
const { XXHash32, XXHash64, XXHash128 } = xxhashAddon();
const XXHASH_ADDON: Partial<Record<AlgorithmName, Digest>> = {
  xxh32: XXHash32.hash,
  xxh64: XXHash64.hash,
  xxh128: XXHash128.hash,
};

function fromNode(name: AlgorithmName, size: number): Digest | undefined {
  const own = NODE_NAMES[name];
  if (name === 'hmac')
    return (input) => crypto.createHmac('sha256', KEY).update(input).digest('hex');
  if (own?.startsWith('shake'))
    return (input) => crypto.createHash(own, { outputLength: size }).update(input).digest('hex');
  return own === undefined ? undefined : (input) => crypto.hash(own, input);
}

async function fromWasm(name: AlgorithmName, size: number): Promise<Digest | undefined> {
  const create = Object.keys(wasm).find(
    (key) => key.toLowerCase() === `create${WASM_NAMES[name] ?? ''}`,
  );
  const hasher = await wasm[create ?? '']?.(WASM_ARGUMENTS[name] ?? 8 * size);
  return hasher && ((input) => hasher.init().update(input).digest());
}

function fromNoble(name: AlgorithmName, dkLen: number): Digest | undefined {
  const own = noble[NOBLE_NAMES[name] ?? ''];
  return (
    own &&
    (name.startsWith('kmac')
      ? (input) => own(Buffer.alloc(0), input, { dkLen })
      : (input) => own(input, { dkLen }))
  );
}

function fromLibrary(library: Library, name: string | undefined): Digest | undefined {
  const output = Buffer.alloc(64);
  const size = name === undefined ? 0 : library(output, output, name);
  return size === 0 ? undefined : (input) => output.subarray(0, library(input, output, name ?? ''));
}

export async function peersOf(name: AlgorithmName, input: Buffer): Promise<Peer[]> {
  const size = hash<string>(name, '', OPTIONS[name]).length / 2;
  const { gcrypt, cryptopp } = loadNativePeers();
  const all: [string, Digest | undefined][] = [
    ['node:crypto', fromNode(name, size)],
    ['hash-wasm', await fromWasm(name, size)],
    ['@noble/hashes', fromNoble(name, size)],
    ['@napi-rs/blake-hash', napiBlake[name]],
    ['@node-rs/crc32', NODE_RS[name]],
    ['xxhash-addon', XXHASH_ADDON[name]],
    ['libgcrypt', fromLibrary(gcrypt, GCRYPT_NAMES[name])],
    ['Crypto++', fromLibrary(cryptopp, name)],
  ];
  // Pure JavaScript is many times slower than the rest, so rounds would be wasted on it.
  return all.flatMap(([peer, digest]) =>
    digest ? [{ name: peer, work: () => digest(input), slow: peer === '@noble/hashes' }] : [],
  );
}
