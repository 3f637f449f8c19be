import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { algorithms, hash, hashMany } from 'meowh';
import {
  coded,
  nodeDigest,
  pattern,
  requiredOptions,
  rowOf,
  SEED,
  transfer,
} from './support/common';

const data = pattern(64);
const expected = nodeDigest('sha256', data);

describe('input', () => {
  const padded = Uint8Array.from([...Array(8).fill(9), ...data, 9]).buffer;
  const shared = new SharedArrayBuffer(64);
  new Uint8Array(shared).set(data);

  test.each([
    ['Uint8Array', new Uint8Array(padded, 8, 64)],
    ['Float64Array', new Float64Array(padded, 8, 8)],
    ['BigInt64Array', new BigInt64Array(padded, 8, 8)],
    ['DataView', new DataView(padded, 8, 64)],
    ['ArrayBuffer', padded.slice(8, 72)],
    ['SharedArrayBuffer', shared],
    ['foreign Uint8Array', runInNewContext('Uint8Array.from({ length: 64 }, (_, i) => i)')],
    ['foreign ArrayBuffer', runInNewContext('Uint8Array.from({ length: 64 }, (_, i) => i).buffer')],
  ])('%s gives its bytes', (_, input) => expect(hash('sha256', input)).toBe(expected));

  test.each([0, 1, 113, 114, 340, 341, 342, 5461, 5462, 70_000])(
    'a string of %i times three characters is UTF-8',
    (count) => {
      for (const text of ['a€\0', '😀é', '€€€', 'a\ud800b'].map((unit) => unit.repeat(count)))
        expect(hash('md5', text)).toBe(nodeDigest('md5', text));
    },
  );

  test.each(['hex', 'base64', 'base64url', 'latin1', 'utf16le'])(
    'inputEncoding %s',
    (inputEncoding) => {
      expect(hash('sha256', data.toString(inputEncoding), { inputEncoding })).toBe(expected);
    },
  );

  test.each([
    ['hex', 'abc'],
    ['hex', 'abxy'],
    ['hex', 'šš'],
    ['base64', 'YQ=Y'],
    ['base64', 'YWJjZ'],
    ['base64', 'YW J'],
    ['base64', 'YQ='],
    ['base64url', 'Y*=='],
  ])('malformed %s %p is refused', (inputEncoding, text) => {
    expect(() => hash('md5', text, { inputEncoding })).toThrow(
      coded('MALFORMED_INPUT', /not valid/),
    );
  });

  test.each(
    [undefined, null, 5, {}, [1], Object.create(Uint8Array.prototype)].map((value) => [value]),
  )('a value of the wrong type is refused (%#)', (input) => {
    expect(() => hash('md5', input)).toThrow(
      coded('INVALID_ARGUMENT', /string, Buffer/, 'TypeError'),
    );
  });

  test('a detached buffer is refused rather than hashed as empty', () => {
    const buffer = new ArrayBuffer(8);
    const inputs = [buffer, new Uint8Array(buffer), new Int16Array(buffer), new DataView(buffer)];
    transfer(buffer);
    for (const input of inputs) expect(() => hash('md5', input)).toThrow(coded('DETACHED_BUFFER'));
  });
});

describe('output', () => {
  test.each(['hex', 'base64', 'base64url'])('%s', (encoding) => {
    expect(hash('sha256', data, encoding)).toBe(Buffer.from(expected, 'hex').toString(encoding));
    expect(hash('sha256', data, { encoding })).toBe(
      Buffer.from(expected, 'hex').toString(encoding),
    );
  });

  test('buffers own their memory', () => {
    const first = hash('sha256', data, 'buffer');
    hash('sha256', 'other', 'buffer');
    expect([first.toString('hex'), first.buffer.byteLength]).toEqual([expected, 32]);
  });

  test("errors are instances of this realm's classes", () => {
    expect(() => hash('blake2b', '', { key: pattern(99) })).toThrow(RangeError);
    expect(() => hash('siphash', '')).toThrow(TypeError);
  });
});

describe('hashMany', () => {
  const source = pattern(40_000);
  const lengths = fc.oneof(fc.constant(0), fc.nat(300), fc.nat(3000), fc.nat(30_000));
  const inputsOf = (count) =>
    fc
      .sample(lengths, { seed: SEED + count, numRuns: count })
      .map((length, i) => source.subarray(i, i + length));

  test.each(algorithms().filter(({ name }) => !rowOf(name).oneTimeNonce))(
    '$name equals hash for 0 to 40 inputs',
    ({ name, options, kernels }) => {
      const variants = [
        requiredOptions(name),
        ...kernels
          .filter(({ lanes, usable }) => lanes > 1 && usable)
          .map((kernel) => ({ kernel: kernel.name })),
      ];
      for (let count = 0; count <= 40; count++) {
        const inputs = inputsOf(count);
        const keyed =
          options.includes('key') && count % 2 === 1
            ? { key: pattern(name === 'siphash' ? 16 : 32) }
            : {};
        const one = inputs.map((input) =>
          hash(name, input, { ...requiredOptions(name), ...keyed }),
        );
        for (const variant of variants)
          expect(hashMany(name, inputs, { ...variant, ...keyed })).toEqual(one);
      }
    },
  );

  test.each([
    'sha3-224',
    'sha3-384',
    'sha3-512',
    'sha512-256',
    'blake2b-160',
    'blake2s-128',
    'shake128-4000',
  ])('%s', (name) => {
    const inputs = inputsOf(37);
    expect(hashMany(name, inputs, 'buffer')).toEqual(
      inputs.map((input) => hash(name, input, 'buffer')),
    );
  });

  test('takes strings, and more inputs than one native call does', () => {
    const inputs = Array.from({ length: 9000 }, (_, i) => `é${i}`);
    expect(hashMany('md5', inputs)).toEqual(inputs.map((input) => nodeDigest('md5', input)));
  });

  test('takes a generator that reuses its buffer', () => {
    function* counting(buffer) {
      for (let i = 0; i < 3; i++) yield buffer.fill(i);
    }
    expect(hashMany('md5', counting(Buffer.alloc(4)))).toEqual(
      [0, 1, 2].map((i) => nodeDigest('md5', Buffer.alloc(4, i))),
    );
  });

  test('names the input that is wrong', () => {
    expect(() => hashMany('md5', ['a', 7])).toThrow(coded('INVALID_ARGUMENT', /inputs\[1\] is 7/));
    expect(() => hashMany('md5', 'abc')).toThrow(coded('INVALID_ARGUMENT', /array/));
    expect(() => hashMany('md5', data)).toThrow(coded('INVALID_ARGUMENT', /array/));
  });

  test('refuses to use a one-time nonce twice', () => {
    const options = requiredOptions('poly1305_aes');
    expect(hashMany('poly1305_aes', ['a'], options)).toEqual([hash('poly1305_aes', 'a', options)]);
    expect(() => hashMany('poly1305_aes', ['a', 'b'], options)).toThrow(coded('NONCE_REUSED'));
  });
});
