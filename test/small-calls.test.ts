// Short calls take shortcuts for their encodings, options and inputs. None may change a digest.
import { createHash, createHmac, randomBytes } from 'node:crypto';
import * as meowh from 'meowh';
import * as likeNode from 'meowh/crypto';
import { BYTE_OPTIONS, OPTION_NAMES, optionValues } from '../lib/core/algorithms/generated';
import { coded } from './support/common';

const { algorithms, hash, hashMany, hmac } = meowh;

test.each(['hex', 'base64', 'base64url'])('digests of every length are right in %s', (encoding) => {
  for (let length = 0; length <= 140; length++) {
    const inputs = Array.from({ length: 40 }, (_, i) => `${length} ${i}`);
    const expected = inputs.map((input) =>
      createHash('shake128', { outputLength: length }).update(input).digest(encoding),
    );
    expect(inputs.map((input) => hash('shake128', input, { length, encoding }))).toEqual(expected);
    expect(hashMany('shake128', inputs, { length, encoding })).toEqual(expected);
  }
});

test('a Buffer result owns its memory, at every length', () => {
  const results = Array.from({ length: 70 }, (_, length) =>
    hash('shake128', 'abc', { length, encoding: 'buffer' }),
  );
  results.forEach((result, outputLength) => {
    expect(result).toEqual(createHash('shake128', { outputLength }).update('abc').digest());
    expect(result.buffer.byteLength).toBe(outputLength);
  });
});

test('a key given as text is its UTF-8', () => {
  const keys = ['', 'k', 'a\0b', 'é€😀', '\ud800x', '€'.repeat(1024), 'k'.repeat(1025)];
  for (const key of keys) {
    const expected = createHmac('sha256', key).update('abc').digest('hex');
    expect(hash('hmac-sha256', 'abc', { key })).toBe(expected);
    expect(hashMany('hmac-sha256', ['abc'], { key })).toEqual([expected]);
    expect(hmac('sha256', key).update('abc').digest('hex')).toBe(expected);
    expect(hmac('sha256').setKey(key).update('abc').digest('hex')).toBe(expected);
  }
  expect(() => hash('blake2s', '', { key: '€'.repeat(11) })).toThrow(
    coded('INVALID_LENGTH', /33 bytes/),
  );
});

test('a short HMAC is right whatever was signed before it', () => {
  for (const keyLength of [0, 1, 63, 64, 65, 128, 129, 136, 137, 256, 257, 2000, 32])
    for (const length of [0, 64, 16384, 16385])
      for (const name of [
        'sha256',
        'sha224',
        'sha512',
        'sha384',
        'sha3-256',
        'md5',
        'blake2s256',
      ]) {
        const [key, message] = [randomBytes(keyLength), randomBytes(length)];
        const expected = createHmac(name, key).update(message).digest('hex');
        expect(hash('hmac', message, { hash: name, key })).toBe(expected);
        expect(likeNode.createHmac(name, key).update(message).digest('hex')).toBe(expected);
      }
});

test('HMACs that are open together each keep their own key, which the caller may overwrite', () => {
  const key = Buffer.alloc(32);
  const pairs = [1, 2, 3].map((byte) =>
    [likeNode.createHmac, createHmac].map((create) => create('sha256', key.fill(byte)).update('a')),
  );
  key.fill(0);
  for (const index of [2, 0, 1]) {
    const [ours, nodes] = pairs[index].map((signer) => signer.update('b').digest('hex'));
    expect(ours).toBe(nodes);
  }
});

test('text is its UTF-8 on both sides of the length that the addon encodes itself', () => {
  for (const text of ['a', '€'].flatMap((unit) =>
    [0, 1].map((more) => unit.repeat(10 * 2 ** 20 + more)),
  ))
    expect(hash('sha1', text)).toBe(createHash('sha1').update(text).digest('hex'));
});

test('every option is read under its own name', () => {
  expect(OPTION_NAMES).toEqual(expect.arrayContaining([...BYTE_OPTIONS]));
  expect(optionValues(Object.fromEntries(OPTION_NAMES.map((name) => [name, name])))).toEqual(
    OPTION_NAMES,
  );
});

test('hashMany gives the same for short inputs of equal, unequal and no size', () => {
  for (const sizeAt of [
    () => 64,
    () => 0,
    (i) => i % 130,
    (i) => 63 + 2 * (i % 2),
    (i) => (i === 50 ? 3000 : 0),
  ]) {
    const inputs = Array.from({ length: 4200 }, (_, i) => randomBytes(sizeAt(i)));
    const expected = inputs.map((input) => createHash('sha256').update(input).digest('hex'));
    expect(hashMany('sha256', inputs)).toEqual(expected);
  }
});

test('MD5 is right with any number of its lanes busy', () => {
  const { kernels } = algorithms().find(({ name }) => name === 'md5');
  for (let count = 1; count <= 34; count++) {
    const inputs = Array.from({ length: count }, (_, i) => randomBytes(300 + ((i * 977) % 2000)));
    const expected = inputs.map((input) => createHash('md5').update(input).digest('hex'));
    for (const { name: kernel } of kernels.filter(({ usable }) => usable))
      expect(hashMany('md5', inputs, { kernel })).toEqual(expected);
  }
});
