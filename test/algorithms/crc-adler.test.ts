import * as zlib from 'node:zlib';
import fc from 'fast-check';
import { createHash, hash } from 'meowh';
import { infoOf, SEED, shifted } from '../support/common';

const noise = Buffer.from(hash('shake128', 'noise', { length: 200_000 }), 'hex');
// Bytes of 0xFF bring Adler-32's sums nearest to overflow.
const ones = Buffer.alloc(noise.length, 0xff);
const messages = fc
  .tuple(
    fc.constantFrom(noise, ones),
    fc.oneof(fc.nat(600), fc.nat(20_000), fc.nat(190_000)),
    fc.nat(63),
  )
  .map(([source, length, offset]) => shifted(source.subarray(offset, offset + length), offset));
const check = (...args) => fc.assert(fc.property(...args), { seed: SEED, numRuns: 150 });
const kernelsOf = (name) =>
  infoOf(name)
    .kernels.filter(({ usable }) => usable)
    .map((kernel) => kernel.name);

/** zlib ends a gzip stream with the CRC-32 and the length, and a zlib stream with the Adler-32. */
const BY_ZLIB = {
  crc32: (message) => zlib.gzipSync(message, { level: 0 }).subarray(-8, -4).reverse(),
  adler32: (message) => zlib.deflateSync(message, { level: 0 }).subarray(-4),
};

describe.each(['crc32', 'adler32'])('%s against zlib', (name) => {
  const expected = (message) => BY_ZLIB[name](message).toString('hex');

  test.each(kernelsOf(name))('%s, whole, in two parts, and from a seed', (kernel) => {
    check(messages, fc.nat(), (message, anywhere) => {
      const cut = anywhere % (message.length + 1);
      const [first, second] = [message.subarray(0, cut), message.subarray(cut)];
      const seed = parseInt(expected(first), 16);
      expect([
        hash(name, message, { kernel }),
        createHash(name, { kernel }).update(first).update(second).hexdigest(),
        hash(name, second, { kernel, seed }),
      ]).toEqual(Array(3).fill(expected(message)));
    });
  });
});

describe.each([
  ['crc32c', 0x82f63b78n, 32],
  ['crc64nvme', 0x9a6c9329ac4bc9b5n, 64],
  ['crc64xz', 0xc96c5795d7870f42n, 64],
])('%s against division bit by bit', (name, reflectedPolynomial, bits) => {
  test.each(kernelsOf(name))('%s at every length up to 1,100, from a seed', (kernel) => {
    const allOnes = (1n << BigInt(bits)) - 1n;
    const seed = noise.readBigUInt64LE(5000) & allOnes;
    let remainder = seed ^ allOnes;
    for (let length = 1; length <= 1100; length++) {
      remainder ^= BigInt(noise[length - 1]);
      for (let bit = 0; bit < 8; bit++)
        remainder = (remainder >> 1n) ^ (remainder & 1n ? reflectedPolynomial : 0n);
      const digest = hash(name, noise.subarray(0, length), { kernel, seed });
      expect([length, BigInt(`0x${digest}`)]).toEqual([length, remainder ^ allOnes]);
    }
  });
});
