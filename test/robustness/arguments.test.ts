import { join } from 'node:path';
import { hash, hashMany, meowHash, shake128 } from 'meowh';
import { coded, nodeDigest, OWN_PEAK_RSS, runScript, transfer } from '../support/common';

const attack = (script) =>
  runScript(`return require(${JSON.stringify(join(__dirname, script))})();`, {
    flags: ['--max-old-space-size=128'],
    prefix: OWN_PEAK_RSS,
  });

test('every export survives hostile arguments, and refuses them with coded errors', () => {
  const { calls, refused, uncoded, peakMegabytes, healthy } = attack('attack-api.js');
  expect({ uncoded, healthy }).toEqual({ uncoded: [], healthy: true });
  expect(refused).toBeGreaterThan(calls / 3);
  if (!process.env.ASAN_OPTIONS) expect(peakMegabytes).toBeLessThan(400);
});

test('so does every raw function of the addon', () => {
  const { calls, refused, uncoded, midCall, misused } = attack('attack-binding.js');
  expect(uncoded).toEqual([]);
  expect(refused).toBeGreaterThan(calls / 2);
  expect(midCall).toEqual([
    'ERR_MEOWH_DETACHED_BUFFER',
    'ERR_MEOWH_DETACHED_BUFFER',
    'ERR_MEOWH_INVALID_ARGUMENT',
    'ERR_MEOWH_INVALID_ARGUMENT',
    'ERR_MEOWH_INVALID_ARGUMENT',
    'ERR_MEOWH_BUFFER_TOO_SMALL',
    'ERR_MEOWH_INVALID_ARGUMENT',
    'ERR_MEOWH_INVALID_ARGUMENT',
  ]);
  expect(misused).toEqual([]);
});

const resizable = 'resize' in ArrayBuffer.prototype ? test : test.skip;

describe.each([
  ['transferred', test, (buffer) => transfer(buffer)],
  ['shrunk', resizable, (buffer) => buffer.resize(8)],
])(
  'a buffer that is %s in mid-call gives an error, not the digest of something else',
  (_, test, destroy) => {
    const victim = () => new Uint8Array(new ArrayBuffer(64, { maxByteLength: 64 }), 0, 32);
    const afterDestroying = (target, value) => ({
      enumerable: true,
      get: () => (target.length && destroy(target.buffer), value),
    });

    test.each([
      [
        'the input, by an option',
        (input) =>
          hash('md5', input, Object.defineProperty({}, 'encoding', afterDestroying(input, 'hex'))),
      ],
      [
        "meowHash's input, by an option",
        (input) => meowHash(input, Object.defineProperty({}, 'seed', afterDestroying(input, 1))),
      ],
      [
        'a key, by the next option',
        (key) =>
          hash(
            'blake2b',
            'a',
            Object.defineProperty({ key }, 'salt', afterDestroying(key, undefined)),
          ),
      ],
      [
        'an input, by the next one',
        (input) => hashMany('md5', Object.defineProperty([input], 1, afterDestroying(input, 'b'))),
      ],
    ])('%s', (_, call) => {
      expect(() => call(victim())).toThrow(coded('DETACHED_BUFFER'));
    });

    test('a key is read once, and what happens to it later does not matter', () => {
      const key = victim().fill(7);
      const expected = hash('blake2b', 'a', { key });
      expect(
        hashMany('blake2b', Object.defineProperty([], 0, afterDestroying(key, 'a')), { key }),
      ).toEqual([expected]);
    });
  },
);

resizable('a view that follows a resized buffer gives its present bytes', () => {
  const buffer = new ArrayBuffer(64, { maxByteLength: 4096 });
  const view = new Uint8Array(buffer, 8);
  for (const size of [4096, 9, 8]) {
    buffer.resize(size);
    expect([hash('md5', view), hash('md5', buffer)]).toEqual(
      [size - 8, size].map((length) => nodeDigest('md5', Buffer.alloc(length))),
    );
  }
  buffer.resize(7);
  expect(() => hash('md5', view)).toThrow(coded('DETACHED_BUFFER'));
});

test('output is given up to its limit, and refused just beyond', () => {
  expect(hash('k12', '', { length: 2 ** 27, encoding: 'buffer' })).toHaveLength(2 ** 27);
  expect(() => shake128().squeeze(2 ** 27 + 1)).toThrow(coded('INVALID_SIZE', /134217728/));
  expect(() => hash('skein512', '', { bits: 2 ** 30 + 8 })).toThrow(
    coded('INVALID_SIZE', /1073741824/),
  );
  expect(() => hashMany('k12', Array(5).fill(''), { length: 2 ** 27 })).toThrow(
    coded('LIMIT_EXCEEDED'),
  );
});
