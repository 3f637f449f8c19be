import * as crypto from 'node:crypto';
import { blake224, blake256, blake384, blake512 } from '@noble/hashes/blake1';
import { blake2b, blake2s } from '@noble/hashes/blake2';
import { blake3 } from '@noble/hashes/blake3';
import { keccak_224, keccak_256, keccak_384, keccak_512 } from '@noble/hashes/sha3';
import * as addons from '@noble/hashes/sha3-addons';
import fc from 'fast-check';
import { createHash, hash } from '../../lib';
import { infoOf, nodeDigest, pattern, SEED } from '../support/common';

const hex = (bytes) => Buffer.from(bytes).toString('hex');
const [noise] = fc.sample(fc.uint8Array({ minLength: 600, maxLength: 600 }), {
  seed: SEED,
  numRuns: 1,
});
const bytes = (minLength, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength, size: 'max' });
const check = (...args) => fc.assert(fc.property(...args), { seed: SEED, numRuns: 60 });

function expectEveryLength(name, peer, options = {}) {
  const { blockSize } = createHash(name, options);
  for (let length = 0; length <= 3 * blockSize + 1; length++) {
    const message = noise.subarray(0, length);
    expect([length, hash(name, message, options)]).toEqual([length, peer(message)]);
  }
}

const NODE_NAMES = [
  'md5',
  'sha1',
  'sha224',
  'sha256',
  'sha384',
  'sha512',
  'sha512-224',
  'sha512-256',
  'sha3-224',
  'sha3-256',
  'sha3-384',
  'sha3-512',
  'sm3',
  'ripemd160',
  'blake2b512',
  'blake2s256',
];

describe('against node:crypto', () => {
  test.each(NODE_NAMES)('%s at every length up to three blocks', (name) => {
    expectEveryLength(name, (message) => nodeDigest(name, message));
  });

  test.each(['shake128', 'shake256'])('%s at every length up to three blocks', (name) => {
    expectEveryLength(
      name,
      (message) => crypto.createHash(name, { outputLength: 200 }).update(message).digest('hex'),
      { length: 200 },
    );
  });

  test.each(NODE_NAMES)('HMAC over %s', (name) => {
    check(bytes(0, 300), bytes(0, 400), (key, message) => {
      expect(hash('hmac', message, { hash: name, key })).toBe(
        crypto.createHmac(name, key).update(message).digest('hex'),
      );
    });
  });
});

describe('against @noble/hashes', () => {
  const plain = {
    'keccak-224': keccak_224,
    'keccak-256': keccak_256,
    'keccak-384': keccak_384,
    'keccak-512': keccak_512,
    'blake-224': blake224,
    'blake-256': blake256,
    'blake-384': blake384,
    'blake-512': blake512,
    blake3,
    k12: (message) => addons.k12(message, { dkLen: 32 }),
    m14: (message) => addons.m14(message, { dkLen: 64 }),
  };

  test.each(Object.keys(plain))('%s at every length up to three blocks', (name) => {
    expectEveryLength(name, (message) => hex(plain[name](message)));
  });

  test.each([
    ['blake2b', blake2b, 64],
    ['blake2s', blake2s, 32],
  ])('%s with parameters', (name, peer, size) => {
    check(
      bytes(0, 400),
      bytes(1, size),
      bytes(size / 4),
      bytes(size / 4),
      fc.integer({ min: 1, max: size }),
      (message, key, salt, personalization, dkLen) => {
        expect(hash(name, message, { key, salt, personalization, bits: 8 * dkLen })).toBe(
          hex(peer(message, { key, salt, personalization, dkLen })),
        );
      },
    );
  });

  test.each([
    ['kmac128', addons.kmac128],
    ['kmac256', addons.kmac256],
    ['kmac128_xof', addons.kmac128xof],
    ['kmac256_xof', addons.kmac256xof],
  ])('%s with parameters', (name, peer) => {
    check(
      bytes(0, 520),
      bytes(0, 350),
      bytes(0, 350),
      fc.integer({ min: 1, max: 400 }),
      (message, key, customization, dkLen) => {
        const size = name.endsWith('xof') ? { length: dkLen } : { bits: 8 * dkLen };
        expect(hash(name, message, { key, customization, ...size })).toBe(
          hex(peer(key, message, { personalization: customization, dkLen })),
        );
      },
    );
  });

  test.each(['cshake128', 'cshake256'])('%s at every length of its prefix', (name) => {
    for (let length = 0; length < 350; length++) {
      const customization = noise.subarray(0, length);
      expect(hash(name, 'abc', { customization, length: 40 })).toBe(
        hex(addons[name]('abc', { personalization: customization, dkLen: 40 })),
      );
    }
  });

  test.each([
    ['k12', 8192],
    ['m14', 8192],
    ['blake3', 1024],
  ])('%s around its chunk edges, on every kernel', (name, chunk) => {
    const kernels = infoOf(name).kernels.filter(({ usable }) => usable);
    for (const chunks of [1, 2, 3, 4, 5, 8, 9, 10, 16, 17, 18, 33]) {
      for (const excess of [-2, -1, 0, 1]) {
        const message = pattern(chunks * chunk + excess);
        const expected = hex(plain[name](message));
        for (const { name: kernel } of kernels) {
          const [cut] = fc.sample(fc.nat(message.length), {
            seed: SEED + message.length,
            numRuns: 1,
          });
          expect(hash(name, message, { kernel })).toBe(expected);
          expect(
            createHash(name, { kernel })
              .absorb([message.subarray(0, cut), message.subarray(cut)])
              .hexdigest(),
          ).toBe(expected);
        }
      }
    }
  });
});
