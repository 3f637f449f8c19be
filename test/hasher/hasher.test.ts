import * as crypto from 'node:crypto';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import {
  algorithms,
  blake2b,
  createHash,
  createHasher,
  cshake256,
  hash,
  md5,
  sha256,
  sha3,
  shake128,
} from 'meowh';
import { coded, nodeDigest, pattern, requiredForHasher, SEED } from '../support/common';
import { hasherOptions, vectors } from '../support/vectors';

const sha = (text) => nodeDigest('sha256', text);
const nodeProvider = {
  name: 'sha256',
  blockSize: 64,
  byteOrder: 'big',
  init: () => crypto.createHash('sha256'),
  update: (state, data) => state.update(data),
  final: (state) => state.digest(),
  copy: (state) => state.copy(),
};

describe.each([
  ['a native hasher', sha256],
  ['a provider over node:crypto', () => createHasher(nodeProvider)],
])('%s', (_, create) => {
  test('absorbs inputs and iterables, and a digest leaves it open', () => {
    const hasher = create()
      .absorb('a')
      .absorb([Buffer.from('b'), 'c']);
    expect([hasher.hexdigest(), hasher.digest().toString('hex'), hasher.digest('hex')]).toEqual(
      Array(3).fill(sha('abc')),
    );
    expect(hasher.update('64', 'hex').digest({ encoding: 'base64' })).toBe(
      Buffer.from(sha('abcd'), 'hex').toString('base64'),
    );
  });

  test('absorbs streams', async () => {
    const hasher = create();
    for (const source of [Readable.from(['a', 'b']), new Blob(['c']), new Blob(['d']).stream()])
      expect(await hasher.absorbStream(source)).toBe(hasher);
    expect(hasher.hexdigest()).toBe(sha('abcd'));
  });

  test('is as it was after a failed call', async () => {
    const hasher = create().update('a');
    async function* failing() {
      yield 'x';
      throw new Error('broken');
    }
    expect(() => hasher.absorb(['x', 5])).toThrow(coded('INVALID_ARGUMENT'));
    await expect(hasher.absorbStream(failing())).rejects.toThrow('broken');
    expect(() => hasher.update('6', 'hex')).toThrow(coded('MALFORMED_INPUT'));
    expect(() => hasher.final('utf8')).toThrow(coded('INVALID_ENCODING'));
    expect(() => hasher.digestInto(Buffer.alloc(31))).toThrow(coded('BUFFER_TOO_SMALL', /31.*32/));
    expect(() => hasher.truncatedFinal(33)).toThrow(coded('INVALID_SIZE', /1 to 32/));
    expect(() => hasher.calculateTruncatedDigest(0, 'x')).toThrow(coded('INVALID_SIZE'));
    expect(() => hasher.truncatedVerify(Buffer.alloc(0))).toThrow(coded('INVALID_SIZE'));
    expect(() => hasher.verifyTruncatedDigest(Buffer.alloc(33), 'x')).toThrow(
      coded('INVALID_SIZE'),
    );
    expect(hasher.hexdigest()).toBe(sha('a'));
  });

  test('writes a digest into a buffer, and nothing else', () => {
    const output = Buffer.alloc(36, 0xee);
    expect(create().digestInto(output, 2)).toBe(32);
    expect(output.toString('hex')).toBe(`eeee${sha('')}eeee`);
  });

  test.each(['copy', 'clone'])('%s is independent', (method) => {
    const hasher = create().update('a');
    const copy = hasher[method]().update('b');
    expect([hasher.update('c').hexdigest(), copy.hexdigest()]).toEqual([sha('ac'), sha('ab')]);
  });

  const digest = Buffer.from(sha('ab'), 'hex');
  test.each([
    ['final', (hasher) => hasher.update('b').final(), digest],
    ['truncatedFinal', (hasher) => hasher.update('b').truncatedFinal(5), digest.subarray(0, 5)],
    ['calculateDigest', (hasher) => hasher.calculateDigest('b', 'hex'), sha('ab')],
    [
      'calculateTruncatedDigest',
      (hasher) => hasher.calculateTruncatedDigest(5, 'b'),
      digest.subarray(0, 5),
    ],
    ['verify', (hasher) => hasher.update('b').verify(sha('ab')), true],
    ['verify of another message', (hasher) => hasher.verify(digest), false],
    ['verify of a prefix', (hasher) => hasher.update('b').verify(digest.subarray(0, 31)), false],
    [
      'truncatedVerify',
      (hasher) => hasher.update('b').truncatedVerify(digest.subarray(0, 4)),
      true,
    ],
    ['verifyDigest', (hasher) => hasher.verifyDigest(digest, 'b'), true],
    ['verifyDigest of another message', (hasher) => hasher.verifyDigest(digest, 'c'), false],
    [
      'verifyTruncatedDigest',
      (hasher) => hasher.verifyTruncatedDigest(digest.subarray(0, 4), 'b'),
      true,
    ],
    [
      'verifyTruncatedDigest of another message',
      (hasher) => hasher.verifyTruncatedDigest(digest.subarray(0, 4), 'c'),
      false,
    ],
    ['restart', (hasher) => hasher.restart() === hasher, true],
  ])('%s restarts', (_, call, result) => {
    const hasher = create().update('a');
    expect(call(hasher)).toEqual(result);
    expect(hasher.hexdigest()).toBe(sha(''));
  });

  test('describes itself', () => {
    const {
      algorithmName,
      digestSize,
      tagSize,
      blockSize,
      optimalBlockSize,
      optimalDataAlignment,
      byteOrder,
    } = create();
    expect([
      algorithmName,
      digestSize,
      tagSize,
      blockSize,
      optimalBlockSize,
      optimalDataAlignment,
      byteOrder,
    ]).toEqual(['sha256', 32, 32, 64, 64, 1, 'big']);
    const hasher = create();
    expect(hasher.update(hasher.createUpdateSpace(3).fill('a')).hexdigest()).toBe(sha('aaa'));
  });

  test('refuses use after dispose', () => {
    const hasher = create();
    hasher.dispose();
    hasher[Symbol.dispose]();
    expect(() => hasher.update('a')).toThrow(coded('RELEASED'));
  });
});

test('a provider without copy() gives its digest, and says what it cannot do', () => {
  const hasher = createHasher({ ...nodeProvider, copy: undefined }).absorb(['a', 'b']);
  expect([hasher.hexdigest(), hasher.hexdigest()]).toEqual([sha('ab'), sha('ab')]);
  expect(() => hasher.update('c')).toThrow(coded('UNSUPPORTED_OPERATION', /copy\(\)/));
  expect(() => hasher.clone()).toThrow(coded('UNSUPPORTED_OPERATION'));
  expect(hasher.reset().calculateDigest('c', 'hex')).toBe(sha('c'));
});

test('a faulty provider is refused', () => {
  expect(() => createHasher({ ...nodeProvider, final: 1 })).toThrow(
    coded('INVALID_ARGUMENT', /provider.final/),
  );
  expect(() => createHasher({ ...nodeProvider, init() {} })).toThrow(
    coded('INVALID_ARGUMENT', /init\(\)/),
  );
  expect(() => createHasher({ ...nodeProvider, digestSize: 20 }).digest()).toThrow(
    coded('INVALID_SIZE', /32 bytes.*20/),
  );
});

test('a hasher has only the members of its algorithm', () => {
  const MEMBERS = {
    length: 'squeeze',
    key: 'setKey',
    salt: 'setSalt',
    personalization: 'setPersonalization',
    nonce: 'setNonce',
    customization: 'setCustomization',
    functionName: 'setFunctionName',
  };
  for (const { name, options } of algorithms()) {
    const hasher = createHash(name, requiredForHasher(name));
    expect(Object.keys(MEMBERS).filter((option) => MEMBERS[option] in hasher)).toEqual(
      options.filter((option) => option in MEMBERS),
    );
  }
  expect([md5().byteOrder, sha3(384).blockSize, sha3(384).digestSize]).toEqual(['little', 104, 48]);
});

test('setters give the digests of the vectors, and each restarts the message', () => {
  const SETTABLE = ['key', 'salt', 'personalization', 'nonce', 'customization', 'functionName'];
  const cases = vectors.filter(({ options }) => SETTABLE.some((name) => name in options));
  expect(cases.length).toBeGreaterThan(300);
  for (const vector of cases) {
    const { place, algorithm, message, digest } = vector;
    const entries = Object.entries(hasherOptions(vector));
    const hasher = createHash(
      algorithm,
      Object.fromEntries(entries.filter(([name]) => !SETTABLE.includes(name))),
    );
    const settings = entries.filter(([name]) => SETTABLE.includes(name));
    const set = ([name, value]) => hasher[`set${name[0].toUpperCase()}${name.slice(1)}`](value);
    settings.forEach(set);
    hasher.update(Buffer.alloc(Math.min(9, hasherOptions(vector).totalLength ?? 9), 'forgotten'));
    set(settings[0]);
    expect([place, hasher.absorb(message).hexdigest()]).toEqual([place, digest]);
  }
});

test('reset keeps the parameters unless told otherwise, and a refused setter changes nothing', () => {
  const key = pattern(20);
  const keyed = hash('blake2b-256', 'a', { key });
  const hasher = blake2b(256).setKey(key).absorb('a');
  key.fill(0);
  expect(() => hasher.setSalt('short')).toThrow(coded('INVALID_LENGTH'));
  expect(() => hasher.setKey(undefined)).toThrow(coded('INVALID_ARGUMENT'));
  expect([hasher.hexdigest(), hasher.reset().absorb('a').hexdigest()]).toEqual([keyed, keyed]);
  expect(hasher.reset(true).absorb('a').hexdigest()).toBe(hash('blake2b-256', 'a'));
});

describe('squeezing', () => {
  test.each(
    algorithms()
      .filter(({ xof }) => xof)
      .map(({ name }) => name),
  )('%s in pieces equals at once', (name) => {
    const property = fc.property(
      fc.nat(20_000),
      fc.array(fc.oneof(fc.nat(70), fc.nat(2500)), { maxLength: 8 }),
      (size, lengths) => {
        const hasher = createHash(name, requiredForHasher(name, size)).absorb(pattern(size));
        const pieces = lengths.map((length, i) => {
          if (i % 3 === 0) return hasher.hexsqueeze(length);
          if (i % 3 === 1) return hasher.squeeze(length).toString('hex');
          const output = Buffer.alloc(length);
          expect(hasher.squeezeInto(output)).toBe(length);
          return output.toString('hex');
        });
        expect(pieces.join('')).toBe(
          hash(name, pattern(size), { length: lengths.reduce((a, b) => a + b, 0) }),
        );
      },
    );
    fc.assert(property, { seed: SEED, numRuns: 40 });
  });

  test('absorbing afterwards is refused, and the output goes on', () => {
    const expected = crypto.createHash('shake128', { outputLength: 8 }).update('a').digest('hex');
    const hasher = shake128().absorb('a');
    const first = hasher.hexsqueeze(4);
    expect(() => hasher.absorb('b')).toThrow(coded('SQUEEZING', /reset/));
    expect(() => hasher.digest()).toThrow(coded('SQUEEZING'));
    expect(() => hasher.squeeze(2 ** 31)).toThrow(coded('INVALID_SIZE'));
    expect([
      first + hasher.clone().hexsqueeze(4),
      hasher.reset().absorb('a').hexsqueeze(8),
    ]).toEqual([expected, expected]);
  });

  test('cSHAKE without a name or customization is SHAKE', () => {
    expect(cshake256().absorb('a').hexsqueeze(32)).toBe(
      crypto.createHash('shake256', { outputLength: 32 }).update('a').digest('hex'),
    );
  });
});
