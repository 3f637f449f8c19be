import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { load } from 'meowh/web';
import { root, WASM_BINARY } from '../../setup/places.mjs';
import { noise } from '../fixtures';
import { loadPeer } from '../peer-modules';
import type { Row, Section } from '../rows';
import { KIB, MIB, scaled } from '../sizes';

interface PeerHasher {
  init(): PeerHasher;
  update(input: Uint8Array): PeerHasher;
  digest(): string;
}

/** Our name for each algorithm of hash-wasm, with its factory there and that factory's argument. */
const SHARED: Record<string, [factory: string, argument?: number]> = {
  adler32: ['createAdler32'],
  blake2b: ['createBLAKE2b'],
  blake2s: ['createBLAKE2s'],
  blake3: ['createBLAKE3'],
  crc32: ['createCRC32'],
  crc32c: ['createCRC32', 0x82f63b78],
  crc64xz: ['createCRC64'],
  'keccak-256': ['createKeccak', 256],
  md4: ['createMD4'],
  md5: ['createMD5'],
  ripemd160: ['createRIPEMD160'],
  sha1: ['createSHA1'],
  sha224: ['createSHA224'],
  sha256: ['createSHA256'],
  sha384: ['createSHA384'],
  sha512: ['createSHA512'],
  'sha3-256': ['createSHA3', 256],
  'sha3-512': ['createSHA3', 512],
  sm3: ['createSM3'],
  whirlpool: ['createWhirlpool'],
  xxh32: ['createXXHash32'],
  xxh64: ['createXXHash64'],
  xxh3: ['createXXHash3'],
  xxh128: ['createXXHash128'],
};

/** Reusing one hasher is hash-wasm's fastest way. */
async function peerFor(name: string): Promise<(input: Uint8Array) => string> {
  const [factory = '', argument] = SHARED[name] ?? [];
  const hashWasm = loadPeer('hash-wasm') as Record<string, (given?: number) => Promise<PeerHasher>>;
  const hasher = (await hashWasm[factory]?.(argument)) as PeerHasher;
  return (input) => hasher.init().update(input).digest();
}

async function rows(): Promise<Row[]> {
  const size: Row = {
    label: '`dist/web.mjs`, gzipped',
    measure: () => gzipSync(readFileSync(join(root, 'dist/web.mjs'))).length / 1000,
    unit: 'kB',
    limit: 300,
  };
  if (!existsSync(join(root, WASM_BINARY))) return [{ ...size, skipped: 'not built' }];
  const { hash, hashMany, hashParts } = await load();
  const input = randomBytes(MIB);
  const inputs = Array.from({ length: 64 }, () => randomBytes(16 * KIB));
  const md5 = await peerFor('md5');
  const singles = Object.keys(SHARED).map(async (name): Promise<Row> => {
    const peer = await peerFor(name);
    return {
      label: `\`${name}\``,
      bytes: MIB,
      work: () => hash(name, input),
      peers: [{ name: 'hash-wasm', work: () => peer(input), goal: name === 'blake3' ? 1.5 : 0.95 }],
    };
  });
  const many: Row = {
    label: "`hashMany('md5')`, 64 of 16 KiB",
    bytes: MIB,
    work: () => hashMany('md5', inputs),
    peers: [{ name: 'hash-wasm', work: () => inputs.map(md5), goal: 2.5 }],
  };
  const [blob, partSize] = [new Blob([noise(scaled(128 * MIB))]), scaled(8 * MIB)];
  async function partByPart(): Promise<string[]> {
    const digests = [];
    for (let at = 0; at < blob.size; at += partSize)
      digests.push(md5(new Uint8Array(await blob.slice(at, at + partSize).arrayBuffer())));
    return digests;
  }
  const parts: Row = {
    label: "`hashParts('md5')`, a Blob of 128 MiB in parts of 8 MiB",
    bytes: blob.size,
    work: async () => (await hashParts('md5', blob, { partSize })).parts,
    peers: [{ name: 'hash-wasm', work: partByPart, goal: 1.5 }],
  };
  return [...(await Promise.all(singles)), many, parts, size];
}

export const section: Section = {
  rows,
};
