import { createHash } from 'node:crypto';
import { hash, hashMany, importState, IVRequirement, vmac } from 'meowh';
import { coded, pattern } from '../support/common';
import { vectorsOf } from '../support/vectors';

const { options, message, digest } = vectorsOf('vmac').find(
  ({ options, message }) => options.bits === 128 && options.nonce.length < 16 && message.length > 0,
);
const { key, nonce } = options;

test('a key has one of the three lengths of AES', () => {
  const hasher = vmac();
  const lengths = Array.from({ length: 41 }, (_, length) => length);
  expect(lengths.filter((length) => hasher.isValidKeyLength(length))).toEqual([16, 24, 32]);
  expect([0, 16, 17, 24, 25, 99].map((length) => hasher.getValidKeyLength(length))).toEqual([
    16, 16, 24, 24, 32, 32,
  ]);
  for (const length of [15, 17, 28, 40]) {
    expect(() => hasher.setKey(pattern(length))).toThrow(
      coded('INVALID_LENGTH', /vmac takes 16, 24 or 32 bytes/),
    );
  }
});

test('it describes its IV, and accepts every IV that it suggests', () => {
  const hasher = vmac({ key });
  expect(hasher).toMatchObject({
    ivRequirement: IVRequirement.Unique,
    ivSize: 16,
    minIVLength: 1,
    maxIVLength: 16,
  });
  const tags = Array.from({ length: 64 }, () =>
    hasher.resynchronize(hasher.getNextIV()).hexdigest(),
  );
  expect(new Set(tags).size).toBe(64);
});

test("a nonce that could be a subkey's block is refused, and the message is kept", () => {
  const hasher = vmac(options).update(message);
  expect(() => hasher.resynchronize(Buffer.alloc(16, 0x80))).toThrow(
    coded('INVALID_OPTION', /nonce starts with the byte 128.*below 128/),
  );
  expect(hasher.hexdigest()).toBe(digest);
});

test('zeros in front of a nonce change nothing', () => {
  const padded = Buffer.concat([Buffer.alloc(16 - nonce.length), nonce]);
  expect(hash('vmac', message, { key, nonce: padded })).toBe(digest);
});

test('it gives one tag for each nonce', () => {
  const hasher = vmac().setKeyWithIV(key, 'another');
  hasher.calculateDigest('first');
  expect(() => hasher.update('second')).toThrow(coded('NONCE_REUSED'));
  expect(() => hashMany('vmac', ['a', 'b'], options)).toThrow(coded('NONCE_REUSED'));
  expect(hasher.resynchronize(nonce).calculateDigest(message, 'hex')).toBe(digest);
});

test.each([
  [
    'a sum above the modulus',
    (fields) => fields.fill(0xff, fields.length - 28, fields.length - 12),
  ],
  ['a length that its pending bytes contradict', (fields) => (fields[fields.length - 12] = 1)],
])('a state with %s is refused', (_, damage) => {
  const fields = vmac(options).exportState().subarray(0, -32);
  const sealed = () => Buffer.concat([fields, createHash('sha256').update(fields).digest()]);
  expect(importState(sealed()).update(message).hexdigest()).toBe(digest);
  damage(fields);
  expect(() => importState(sealed())).toThrow(coded('INVALID_STATE'));
});
