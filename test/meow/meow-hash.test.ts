import assert from 'node:assert';
import { inspect } from 'node:util';
import fc from 'fast-check';
import {
  allocAligned,
  capabilities,
  createHash,
  hash,
  meow5ExpandSeed,
  MeowDigest,
  meowHash,
} from 'meowh';
import { coded, pattern, SEED, onCpu } from '../support/common';
import { vectorsOf } from '../support/vectors';

const NUMBERS = [322, 2137, 42069, 65536];
const { meowWidths, kernels } = capabilities();

describe.each([
  [128, process.arch === 'arm64' ? 'armv8' : 'aesni'],
  [256, 'vaes256'],
  [512, 'vaes512'],
])('width %i', (width, kernel) => {
  onCpu(meowWidths.includes(width))(`runs the vectors on ${kernel}`, () => {
    for (const { message, options, digest } of vectorsOf('meow')) {
      const result = meowHash(message, { ...options, width });
      expect([result.hex(), result.kernel, result.elementBits]).toEqual([digest, kernel, width]);
    }
  });

  test('equals the portable kernel at any length, address and seed', () => {
    const memory = allocAligned(70_100).fill(pattern(251));
    const offsets = fc.oneof(fc.nat(63), fc.constantFrom(16, 32, 48));
    const property = fc.property(
      fc.oneof(fc.nat(1100), fc.nat(70_000)),
      offsets,
      fc.bigInt(0n, 2n ** 64n - 1n),
      (length, offset, seed) => {
        const message = memory.subarray(offset, offset + length);
        expect(meowHash(message, { width, seed }).hex()).toBe(
          hash('meow', message, { seed, kernel: 'portable' }),
        );
      },
    );
    fc.assert(property, { seed: SEED, numRuns: 1000 });
  });
});

test('the short forms use the widest kernel and 128-bit elements', () => {
  for (const { message, options, digest } of vectorsOf('meow')) {
    const result = 'seed' in options ? meowHash(message, options.seed) : meowHash(message);
    expect([result.hex(), result.kernel, result.length]).toEqual([digest, kernels.meow, 4]);
  }
  expect(meowHash('é', 42)).toEqual(meowHash(Buffer.from('é'), 42n));
  expect(meowHash('é', 'base64')).toBe(meowHash('é').bytes.toString('base64'));
});

describe('MeowDigest', () => {
  const digest = meowHash(new Int32Array(NUMBERS), { width: 128, elementBits: 32 });

  test('has the elements that meow_hash_cpp gives', () => {
    expect([digest[0], digest.as(64, 0), digest.length]).toEqual([
      0x9f954b8c,
      0x4b0dc5a19f954b8cn,
      16,
    ]);
  });

  test.each([32, 64, 128, 256, 512])(
    'cuts its bytes into little-endian elements of %i bits',
    (bits) => {
      const elements = digest
        .hex()
        .match(new RegExp(`.{${bits / 4}}`, 'g'))
        .map((hex) => BigInt(`0x${Buffer.from(hex, 'hex').reverse().toString('hex')}`))
        .map((value) => (bits === 32 ? Number(value) : value));
      const view = digest.to(bits);
      expect([...view]).toEqual(elements);
      expect(elements.map((_, i) => view[i])).toEqual(elements);
      expect(elements.map((_, i) => digest.as(bits, i))).toEqual(elements);
      expect(view[elements.length]).toBeUndefined();
      expect(() => view.at(elements.length)).toThrow(
        coded('OUT_OF_RANGE', /index is/, 'RangeError'),
      );
    },
  );

  test('prints as hex', () => {
    expect(digest).toBeInstanceOf(MeowDigest);
    expect([String(digest), JSON.stringify(digest), inspect(digest)]).toEqual([
      digest.hex(),
      `"${digest.hex()}"`,
      `MeowDigest<32> ${digest.hex()}`,
    ]);
  });

  test('compares by value', () => {
    expect(
      [digest.to(512), digest.bytes, digest.hex()].map((other) => digest.equals(other)),
    ).toEqual([true, true, true]);
    expect(
      [meowHash('other'), digest.bytes.subarray(0, 16)].map((other) => digest.equals(other)),
    ).toEqual([false, false]);
    assert.deepStrictEqual(meowHash('a'), meowHash('a'));
    assert.notDeepStrictEqual(meowHash('a'), meowHash('b'));
  });

  test('is changed neither by later calls nor through its bytes', () => {
    const before = digest.hex();
    meowHash('other');
    digest.bytes.fill(0);
    expect(digest.hex()).toBe(before);
  });
});

test.each([
  ['int8', Int8Array, [-128, 127]],
  ['uint16', Uint16Array, [0, 65535]],
  ['int32', Int32Array, Array(100).fill(NUMBERS).flat()],
  ['uint64', BigUint64Array, [1n, 2n ** 64n - 1n]],
  ['float32', Float32Array, [0.1, -2]],
  ['float64', Float64Array, []],
])('arrays and iterables of %s', (elementType, ArrayType, values) => {
  const expected = meowHash(ArrayType.from(values));
  for (const input of [values, values.values(), ArrayType.from(values)])
    expect(meowHash(input, { elementType })).toEqual(expected);
});

test.each([128, 256, 512])('aligned asserts the alignment of width %i', (width) => {
  const memory = allocAligned(4096).fill(7);
  expect(meowHash(memory.subarray(width / 8), { width, aligned: true }).hex()).toBe(
    hash('meow', Buffer.alloc(4096 - width / 8, 7)),
  );
  expect(() => meowHash(memory.subarray(width / 16), { width, aligned: true })).toThrow(
    coded('MISALIGNED', new RegExp(`${width / 16} bytes past a multiple of ${width / 8}`)),
  );
});

test('allocAligned gives zeroed, aligned buffers of any size', () => {
  for (const size of [0, 1, 63, 64, 65, 1 << 20]) {
    const memory = allocAligned(size);
    expect(meowHash(memory, { aligned: true }).hex()).toBe(hash('meow', Buffer.alloc(size)));
  }
  expect(() => allocAligned(-1)).toThrow(coded('OUT_OF_RANGE'));
  expect(() => allocAligned(2 ** 52)).toThrow(coded('OUT_OF_MEMORY'));
});

test.each([
  [[5], 'INVALID_ARGUMENT', /input is 5/],
  [[NUMBERS], 'MISSING_OPTION', /elementType/],
  [['a', -1], 'OUT_OF_RANGE', /seed is -1/],
  [['a', 2n ** 64n], 'OUT_OF_RANGE', /2\^64-1/],
  [['a', 2 ** 53], 'OUT_OF_RANGE', /safe integer/],
  [['a', { seed: '1' }], 'INVALID_ARGUMENT', /seed is '1'/],
  [['a', { width: 64 }], 'INVALID_OPTION', /width is 64.*128, 256 or 512/],
  [['a', { elementBits: 16 }], 'INVALID_OPTION', /elementBits is 16/],
  [['a', { key: 'k' }], 'UNSUPPORTED_OPTION', /'key'/],
  [[[256], { elementType: 'uint8' }], 'OUT_OF_RANGE', /Element 0 is 256.*0 to 255/],
  [[[1, 1.5], { elementType: 'int32' }], 'OUT_OF_RANGE', /Element 1/],
  [[new Int16Array(2), { elementType: 'int32' }], 'INVALID_OPTION', /Int16Array/],
])('bad input is refused (%#)', (args, code, message) => {
  expect(() => meowHash(...args)).toThrow(coded(code, message));
});

test("Meow 0.1's hasher needs the length, and checks it", () => {
  expect(() => createHash('meow')).toThrow(coded('MISSING_OPTION', /totalLength.*meow5/));
  const hasher = createHash('meow', { totalLength: 3 }).update('ab');
  expect(() => hasher.digest()).toThrow(coded('LENGTH_MISMATCH', /2 bytes.*3/));
  expect(() => hasher.update('cd')).toThrow(coded('LENGTH_MISMATCH', /4 bytes.*3/));
  expect(() => hasher.calculateDigest('')).toThrow(coded('LENGTH_MISMATCH'));
  expect(hasher.update('c').hexdigest()).toBe(meowHash('abc').hex());
  expect(() => hash('meow', 'abc', { totalLength: 2 })).toThrow(coded('LENGTH_MISMATCH'));
});

test('meow5ExpandSeed gives the reference expansion', () => {
  expect(meow5ExpandSeed('abc').toString('hex')).toMatch(
    /^2d26fa89163e30d9[0-9a-f]{224}119fd065163c82a7$/,
  );
  expect(() => meow5ExpandSeed('')).toThrow(coded('INVALID_LENGTH', /empty/));
});

test('a clone carries the digest', () => {
  const [a, b] = ['a', 'b'].map((text) => meowHash(text, { elementBits: 32 }));
  const clone = structuredClone(a);
  expect(clone).toEqual({ digest: a.hex(), elementBits: 32 });
  expect([a.equals(clone), b.equals(clone)]).toEqual([true, false]);
  expect([...MeowDigest.from(clone)]).toEqual([...a]);
  expect(() => MeowDigest.from({ elementBits: 32 })).toThrow(coded('INVALID_ARGUMENT'));
});
