import { createHmac } from 'node:crypto';
import { algorithms, blake2b, createHash, hmac, IVRequirement, poly1305Aes, siphash } from 'meowh';
import { coded, pattern } from '../support/common';
import { vectorsOf } from '../support/vectors';

test('IVRequirement counts up from zero', () => {
  const names = [
    'Unique',
    'Random',
    'UnpredictableRandom',
    'InternallyGenerated',
    'NotResynchronizable',
  ];
  expect(names.map((name) => IVRequirement[name])).toEqual([0, 1, 2, 3, 4]);
});

test.each(
  algorithms()
    .filter(({ options }) => options.includes('key'))
    .map(({ name }) => name),
)('%s accepts just the key lengths that it states', (name) => {
  const hasher = createHash(name === 'hmac' ? 'hmac-sha1' : name);
  const { minKeyLength: min, maxKeyLength: max, defaultKeyLength } = hasher;
  expect(defaultKeyLength).toBeGreaterThan(0);
  expect([0, defaultKeyLength, max + 1].map((length) => hasher.getValidKeyLength(length))).toEqual([
    min,
    defaultKeyLength,
    max,
  ]);
  expect([min - 1, min, max, max + 1].map((length) => hasher.isValidKeyLength(length))).toEqual([
    false,
    true,
    true,
    false,
  ]);
  for (const length of [min, max]) expect(hasher.setKey(Buffer.alloc(length))).toBe(hasher);
  expect(() => hasher.setKey(Buffer.alloc(max + 1))).toThrow(coded('INVALID_LENGTH'));
});

test('HMAC waits for its key, also after reset(true)', () => {
  const hasher = hmac('sha1');
  expect(() => hasher.update('a')).toThrow(coded('MISSING_OPTION', /key/));
  const expected = createHmac('sha1', 'k').update('a').digest('hex');
  expect([
    hasher.setKey('k').calculateDigest('a', 'hex'),
    hmac('sha1', 'k').calculateDigest('a', 'hex'),
  ]).toEqual([expected, expected]);
  expect(() => hasher.reset(true).digest()).toThrow(coded('MISSING_OPTION'));
});

test('setKeyWithRounds chooses the SipHash variant, and -1 the default', () => {
  // From `openssl mac` with c-rounds:4 and d-rounds:8.
  expect(
    [64, 128].map((bits) =>
      siphash(bits).setKeyWithRounds(pattern(16), 4).calculateDigest('abc', 'hex'),
    ),
  ).toEqual(['ea4734c83ba00329', '558f16034cffc7890a51d50be0ccba24']);
  for (const { options, message, digest } of vectorsOf('siphash')) {
    const hasher = siphash({ bits: options.bits, rounds: 4 }).setKeyWithRounds(options.key, -1);
    expect(hasher.calculateDigest(message, 'hex')).toBe(digest);
  }
  expect(() => blake2b().setKeyWithRounds('k', 2)).toThrow(coded('UNSUPPORTED_OPTION', /rounds/));
});

test('IV methods throw without an IV', () => {
  const hasher = blake2b();
  const {
    ivRequirement,
    isResynchronizable,
    canUseRandomIVs,
    canUsePredictableIVs,
    canUseStructuredIVs,
    ivSize,
  } = hasher;
  expect([
    ivRequirement,
    isResynchronizable,
    canUseRandomIVs,
    canUsePredictableIVs,
    canUseStructuredIVs,
    ivSize,
  ]).toEqual([4, false, false, false, false, 0]);
  for (const call of [
    () => hasher.getNextIV(),
    () => hasher.resynchronize('iv'),
    () => hasher.setKeyWithIV('k', 'iv'),
    () => hasher.setKey('k', { iv: 'iv' }),
  ]) {
    expect(call).toThrow(coded('UNSUPPORTED_OPERATION', /no IV/));
  }
});

describe('Poly1305-AES', () => {
  const {
    options: { key, nonce },
    message,
    digest,
  } = vectorsOf('poly1305_aes').find(({ message }) => message.length > 16);

  test('describes its IV', () => {
    const hasher = poly1305Aes();
    expect([
      hasher.ivRequirement,
      hasher.isResynchronizable,
      hasher.canUseRandomIVs,
      hasher.canUsePredictableIVs,
      hasher.canUseStructuredIVs,
    ]).toEqual([IVRequirement.Unique, true, true, true, true]);
    expect([
      hasher.ivSize,
      hasher.defaultIVLength,
      hasher.minIVLength,
      hasher.maxIVLength,
      hasher.getNextIV().length,
    ]).toEqual(Array(5).fill(16));
    expect(hasher.getNextIV()).not.toEqual(hasher.getNextIV());
  });

  test('refuses a second message until it is resynchronized', () => {
    const hasher = poly1305Aes().setKeyWithIV(key, pattern(16).reverse());
    hasher.calculateDigest('first');
    for (const call of [
      () => hasher.update('a'),
      () => hasher.final(),
      () => hasher.clone().reset().update('a'),
      () => hasher.setKey(key).update('a'),
    ]) {
      expect(call).toThrow(coded('NONCE_REUSED', /resynchronize/));
    }
    expect(hasher.resynchronize(nonce).calculateDigest(message, 'hex')).toBe(digest);
  });

  test('repeats a tag, but does not extend its message', () => {
    const hasher = poly1305Aes().setKey(key, { iv: nonce }).update(message);
    expect([hasher.hexdigest(), hasher.hexdigest()]).toEqual([digest, digest]);
    expect(() => hasher.update('more')).toThrow(coded('NONCE_REUSED'));
  });
});
