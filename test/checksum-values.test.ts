// Checksums as numbers, their seeds, and their combination.
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import * as meowh from 'meowh';
import { coded, collect, nodeDigest, SEED, temporaryFolder } from './support/common';
import { vectorsOf } from './support/vectors';

const { combineChecksums, hash } = meowh;
const path = temporaryFolder().write('message', 'abc');
const COMBINABLE = ['crc32', 'crc32c', 'crc64nvme', 'crc64xz', 'adler32'];

test.each([
  ['crc32', 'number', 0x352441c2],
  ['crc32', 'bigint', 0x352441c2n],
  ['md5', 'bigint', BigInt(`0x${nodeDigest('md5', 'abc')}`)],
])('%s as a %s, from every function', async (name, encoding, value) => {
  const [{ digest }] = await collect(meowh.hashFiles(name, [path], encoding));
  expect([
    hash(name, 'abc', encoding),
    hash(name, 'abc', { encoding }),
    ...meowh.hashMany(name, ['abc'], encoding),
    meowh.createHash(name).update('abc').digest(encoding),
    meowh.createHash(name).calculateDigest('abc', encoding),
    meowh.hashFileSync(name, path, { encoding, expected: value }),
    (await meowh.hashStream([name], ['abc'], encoding))[name],
    digest,
  ]).toEqual(Array(8).fill(value));
});

test('a number is unsigned and big-endian, at any size that fits', () => {
  expect(hash('crc32', 'a', 'number')).toBe(0xe8b7be43);
  expect(hash('shake128-24', '', 'number')).toBe(0x7f9c2b);
  expect(meowh.shake128().squeeze(2, 'number')).toBe(0x7f9c);
});

test.each([
  [() => hash('crc64nvme', '', 'number'), 'INVALID_ENCODING', /up to 32 bits, and 'bigint'/],
  [() => hash('sha1', '', 'bigint'), 'INVALID_ENCODING', /up to 128 bits, not for 160/],
  [() => new meowh.HashFilter(meowh.crc32(), 'number'), 'INVALID_ENCODING', /text or bytes/],
  [() => hash('crc32', '', { seed: 2 ** 32 }), 'OUT_OF_RANGE', /0 to 2\^32-1/],
  [() => hash('crc32', '', { seed: -1 }), 'OUT_OF_RANGE', /seed is -1/],
  [() => hash('crc64xz', '', { seed: 2n ** 64n }), 'OUT_OF_RANGE', /0 to 2\^64-1/],
  [() => hash('xxh64', '', { seed: 2 ** 60 }), 'OUT_OF_RANGE', /safe integer/],
  [() => hash('cksum', '', { seed: 1 }), 'UNSUPPORTED_OPTION', /seed/],
  [() => hash('hmac-crc32', '', { key: 'k' }), 'INVALID_OPTION', /cryptographic hash/],
  [() => hash('CRC-64', ''), 'UNKNOWN_ALGORITHM', /'crc64nvme' or 'crc64xz'/],
  [() => combineChecksums('cksum', 1, 2, 3), 'UNSUPPORTED_OPERATION', /adler32, crc32,/],
  [() => combineChecksums('crc32', -1, 2, 3), 'OUT_OF_RANGE', /first is -1/],
  [() => combineChecksums('crc64xz', 1, '00000002', 3), 'INVALID_LENGTH', /second has 4 bytes/],
  [() => combineChecksums('crc32', 1, 2), 'INVALID_ARGUMENT', /secondLength/],
  [() => combineChecksums('crc32', 1, 2, 1.5), 'OUT_OF_RANGE', /secondLength/],
])('bad arguments are refused (%#)', (call, code, message) => {
  expect(call).toThrow(coded(code, message));
});

test.each(COMBINABLE)('the %s of two parts combines to that of the whole vector', (name) => {
  const vectors = vectorsOf(name).filter(({ options }) => options.seed === undefined);
  const forms = ['hex', 'buffer', 'base64', 'bigint', ...(name.includes('64') ? [] : ['number'])];
  fc.assert(
    fc.property(
      fc.constantFrom(...vectors),
      fc.nat(),
      fc.constantFrom(...forms),
      (vector, cut, form) => {
        const { message, digest } = vector;
        const at = cut % (message.length + 1);
        const [first, second] = [message.subarray(0, at), message.subarray(at)].map((part) =>
          hash(name, part, form),
        );
        expect(combineChecksums(name, first, second, message.length - at)).toBe(digest);
        expect(
          hash(name, message.subarray(at), { seed: hash(name, message.subarray(0, at), 'bigint') }),
        ).toBe(digest);
      },
    ),
    { seed: SEED },
  );
});

test.each(COMBINABLE)('combining %s is associative at any length', (name) => {
  const [checksum, length] = [
    fc.uint8Array().map((bytes) => hash(name, bytes)),
    fc.bigInt(1n, 2n ** 62n),
  ];
  const join = (a, b, size) => combineChecksums(name, a, b, size);
  fc.assert(
    fc.property(checksum, checksum, checksum, length, length, (a, b, c, m, n) => {
      expect(join(join(a, b, m), c, n)).toBe(join(a, join(b, c, n), m + n));
    }),
    { seed: SEED },
  );
});

// zlib.crc32 came with Node 20.15.
(crc32 ? test : test.skip)("combined parts agree with zlib's CRC of the whole", () => {
  fc.assert(
    fc.property(fc.uint8Array(), fc.uint8Array({ maxLength: 5000 }), (a, b) => {
      expect(combineChecksums('crc32', crc32(a), crc32(b), b.length, 'number')).toBe(
        crc32(Buffer.concat([a, b])),
      );
    }),
    { seed: SEED },
  );
});
