import * as crypto from 'node:crypto';
import { blake224, blake256, blake384, blake512 } from '@noble/hashes/blake1';
import { blake2b, blake2s } from '@noble/hashes/blake2';
import { blake3 } from '@noble/hashes/blake3';
import { keccak_224, keccak_256, keccak_384, keccak_512 } from '@noble/hashes/sha3';
import * as addons from '@noble/hashes/sha3-addons';
import fc from 'fast-check';
import { createHash, hash, hashTuple, importState } from 'meowh';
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
    turboshake128: (message) => addons.turboshake128(message, { dkLen: 32 }),
    turboshake256: (message) => addons.turboshake256(message, { dkLen: 64 }),
    parallelhash128: (message) => addons.parallelhash128(message, { dkLen: 32, blockLen: 8192 }),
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

  const outputLength = fc.integer({ min: 1, max: 400 });
  const sizeFor = (name, dkLen) => (name.endsWith('xof') ? { length: dkLen } : { bits: 8 * dkLen });
  const fourForms = (stem) => ['128', '256', '128_xof', '256_xof'].map((form) => stem + form);

  test('BLAKE3 with a context', () => {
    check(bytes(0, 3000), bytes(0, 3000), outputLength, (material, context, dkLen) => {
      expect(hash('blake3', material, { context, length: dkLen })).toBe(
        hex(blake3(material, { context, dkLen })),
      );
    });
  });

  test.each(['turboshake128', 'turboshake256'])('%s in every domain', (name) => {
    const { blockSize } = createHash(name);
    // With one byte of the block left, the domain and the last padding bit share that byte.
    for (const message of [noise.subarray(0, blockSize - 1), noise])
      for (let domain = 1; domain <= 127; domain++)
        expect(hash(name, message, { domain, length: 200 })).toBe(
          hex(addons[name](message, { D: domain, dkLen: 200 })),
        );
  });

  test.each(fourForms('parallelhash'))('%s with parameters, in pieces on every kernel', (name) => {
    const kernels = infoOf(name).kernels.filter(({ usable }) => usable);
    const chunkSizes = fc.oneof(
      fc.integer({ min: 1, max: 400 }),
      fc.constantFrom(136, 168, 2 ** 53 - 1),
    );
    check(
      chunkSizes,
      fc.nat(4000),
      fc.nat(4000),
      bytes(0, 200),
      outputLength,
      (chunkSize, size, cut, customization, dkLen) => {
        const message = pattern(Math.min(size, 30 * chunkSize));
        const peerOptions = { blockLen: chunkSize, personalization: customization, dkLen };
        const expected = hex(addons[name.replace('_', '')](message, peerOptions));
        const at = cut % (message.length + 1);
        for (const { name: kernel } of kernels) {
          const options = { chunkSize, customization, kernel, ...sizeFor(name, dkLen) };
          const saved = createHash(name, options).update(message.subarray(0, at)).exportState();
          expect(hash(name, message, options)).toBe(expected);
          expect(importState(saved).update(message.subarray(at)).hexdigest()).toBe(expected);
        }
      },
    );
  });

  test.each(fourForms('tuplehash'))('%s with parameters', (name) => {
    check(
      fc.array(bytes(0, 400), { maxLength: 6 }),
      bytes(0, 200),
      outputLength,
      (items, customization, dkLen) => {
        expect(hashTuple(name, items, { customization, ...sizeFor(name, dkLen) })).toBe(
          hex(addons[name.replace('_', '')](items, { personalization: customization, dkLen })),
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
    ['parallelhash128', 8192],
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
