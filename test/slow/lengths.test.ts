// Lengths at which 32-bit counts of bits or of bytes overflow.
import { constants } from 'node:buffer';
import { spawn, spawnSync } from 'node:child_process';
import * as crypto from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { blake256 } from '@noble/hashes/blake1';
import { createHash, hash, hashAsync, hashMany, meowHash } from 'meowh';
import { findName } from '../../lib/core/algorithms/names';
import { sizeOption } from '../../lib/vectors/case';
import { pattern, requiredForHasher, requiredOptions, root } from '../support/common';

jest.setTimeout(900_000);

// Its length shares no factor with any block size, so every buffer fill comes up.
const CHUNK = pattern(251 * 4177);

function* chunks(length) {
  for (let left = length; left > 0; left -= CHUNK.length)
    yield CHUNK.subarray(0, Math.min(left, CHUNK.length));
}

function feed(hasher, length) {
  for (const chunk of chunks(length)) hasher.update(chunk);
  return Buffer.from(hasher.digest()).toString('hex');
}

const node = (name, own = name) => [
  name,
  'node:crypto',
  true,
  (length) => feed(crypto.createHash(own), length),
];
const tool = (name, command, ...args) => [
  name,
  command,
  spawnSync(command, args, { input: '' }).status === 0,
  async (length) => {
    const child = spawn(command, args);
    const [output] = await Promise.all([text(child.stdout), pipeline(chunks(length), child.stdin)]);
    return output.split(/\s/)[0].toLowerCase();
  },
];

const FAMILIES = [
  ...[
    'md5',
    'sha1',
    'sha256',
    'sha512',
    'sha3-256',
    'sm3',
    'ripemd160',
    'blake2b512',
    'blake2s256',
  ].map((name) => node(name)),
  ['hmac', 'node:crypto', true, (length) => feed(crypto.createHmac('sha256', 'key'), length)],
  ['blake', '@noble/hashes', true, (length) => feed(blake256.create(), length)],
  tool('tiger', 'rhash', '--tiger', '-'),
  tool('whirlpool', 'rhash', '--whirlpool', '-'),
  tool('streebog', 'rhash', '--gost12-256', '-'),
  tool('skein512', 'botan', 'hash', '--algo=Skein-512'),
  tool('blake3', 'b3sum'),
  tool(
    'siphash',
    'openssl',
    'mac',
    '-macopt',
    `hexkey:${pattern(16).toString('hex')}`,
    '-macopt',
    'size:8',
    'SIPHASH',
  ),
];

const KNOWN_DIGESTS = readFileSync(join(root, 'test/vectors/long.tsv'), 'utf8')
  .split('\n')
  .filter((line) => line !== '' && !line.startsWith('#'))
  .slice(1)
  .map((line) => line.split('\t'))
  .map(([name, bits, length, digest, source]) => ({
    name,
    bits: Number(bits),
    length: Number(length),
    digest,
    source,
  }));

const LENGTHS = [...new Set(KNOWN_DIGESTS.map(({ length }) => length))];

// Gigabytes take these so long that they are hashed only in pieces.
const SLOW_ALGORITHMS = ['groestl', 'jh', 'kupyna'];

const sizeOf = ({ name, bits }) => sizeOption(findName(name), bits / 8);

const testIf = (available, title, reason, check) =>
  available ? test(title, check) : test.skip(`${title}: skipped, as ${reason}`, check);

function testKnownDigests(rows, digestOf) {
  for (const row of rows) {
    testIf(
      findName(row.name) !== undefined,
      `${row.name} at ${row.bits} bits against ${row.source}`,
      'meowh has no such algorithm',
      () => expect(digestOf(row)).toBe(row.digest),
    );
  }
}

function testPeers(families, length, digestOf) {
  for (const [name, peer, available, peerDigestOf] of families) {
    testIf(available, `${name} against ${peer}`, `${peer} is not available`, async () => {
      expect(digestOf(name)).toBe(await peerDigestOf(length));
    });
  }
}

const knownAt = (length) => KNOWN_DIGESTS.filter((row) => row.length === length);

describe.each(LENGTHS)('%i bytes', (length) => {
  const inPieces = (name, options) =>
    feed(createHash(name, { ...requiredForHasher(name, length), ...options }), length);
  testKnownDigests(knownAt(length), (row) => inPieces(row.name, sizeOf(row)));
  testPeers(FAMILIES, length, inPieces);
});

describe('one buffer of over 2 GiB', () => {
  const length = 2 ** 31 + 2 ** 20 + 1;
  let buffer;
  beforeAll(() => void (buffer = Buffer.alloc(length, CHUNK)));
  afterAll(() => void (buffer = undefined));

  test('sha256 against node:crypto, through each call', async () => {
    expect([
      hash('sha256', buffer),
      await hashAsync('sha256', buffer),
      ...hashMany('sha256', [buffer]),
    ]).toEqual(Array(3).fill(feed(crypto.createHash('sha256'), length)));
  });

  testPeers(
    FAMILIES.filter(([name]) => ['blake3', 'blake2b512', 'skein512', 'siphash'].includes(name)),
    length,
    (name) => hash(name, buffer, requiredOptions(name)),
  );
});

// A Buffer holds at most 2^32 bytes before Node 22, so the last byte goes in by itself.
describe('one buffer of 4 GiB', () => {
  const length = 2 ** 32 + 1;
  let buffer;
  beforeAll(() => void (buffer = Buffer.alloc(length - 1, CHUNK)));
  afterAll(() => void (buffer = undefined));

  testKnownDigests(
    knownAt(length).filter(({ name }) => !SLOW_ALGORITHMS.includes(name)),
    (row) =>
      createHash(row.name, { ...requiredForHasher(row.name, length), ...sizeOf(row) })
        .update(buffer)
        .update(Buffer.of((length - 1) % 251))
        .hexdigest(),
  );
});

describe.each(LENGTHS)('one call on %i bytes', (length) => {
  const fits = length <= constants.MAX_LENGTH;
  let buffer;
  beforeAll(() => void (buffer = fits ? Buffer.alloc(length, CHUNK) : undefined));
  afterAll(() => void (buffer = undefined));

  testIf(fits, 'meowHash against the known digest', "this Node's buffers are too small", () =>
    expect(meowHash(buffer).hex()).toBe(knownAt(length).find(({ name }) => name === 'meow').digest),
  );
  if (!fits) return;
  testKnownDigests(
    knownAt(length).filter(({ name }) => !SLOW_ALGORITHMS.includes(name)),
    (row) => hash(row.name, buffer, { ...requiredOptions(row.name), ...sizeOf(row) }),
  );
});
