// Lengths at which 32-bit counts of bits or of bytes overflow.
import { spawn, spawnSync } from 'node:child_process';
import * as crypto from 'node:crypto';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { blake256 } from '@noble/hashes/blake1';
import { createHash, hash, hashAsync, hashMany, meowHash } from '../../lib';
import { pattern, requiredForHasher, requiredOptions } from '../support/common';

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
const portable = (name) => [
  name,
  'the portable kernel',
  createHash(name, requiredForHasher(name, 0)).kernel !== 'portable',
  (length) =>
    feed(createHash(name, { ...requiredForHasher(name, length), kernel: 'portable' }), length),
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
  ...['meow', 'meow5', 'k12', 'groestl', 'jh', 'kupyna', 'panama', 'poly1305_aes'].map(portable),
];

describe.each([2 ** 29 + 1, 2 ** 32 + 1])('%i bytes', (length) => {
  for (const [name, peer, available, digestOf] of FAMILIES) {
    (available ? test : test.skip)(
      `${name} against ${peer}${available ? '' : ', which is not available'}`,
      async () => {
        expect(feed(createHash(name, requiredForHasher(name, length)), length)).toBe(
          await digestOf(length),
        );
      },
    );
  }
});

test('one buffer of over 2 GiB', async () => {
  const length = 2 ** 31 + 2 ** 20 + 1;
  const buffer = Buffer.alloc(length, CHUNK);
  const sha256 = feed(crypto.createHash('sha256'), length);
  expect([
    hash('sha256', buffer),
    await hashAsync('sha256', buffer),
    ...hashMany('sha256', [buffer]),
  ]).toEqual(Array(3).fill(sha256));
  expect(meowHash(buffer).hex()).toBe(
    feed(createHash('meow', { totalLength: length, kernel: 'portable' }), length),
  );
  for (const name of ['meow5', 'blake3', 'k12', 'blake2b', 'skein512', 'siphash', 'poly1305_aes']) {
    expect([name, hash(name, buffer, requiredOptions(name))]).toEqual([
      name,
      feed(createHash(name, requiredOptions(name)), length),
    ]);
  }
});
