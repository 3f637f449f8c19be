import * as node from 'node:crypto';
import { Readable, Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { blake2b } from '@noble/hashes/blake2';
import { blake3 } from '@noble/hashes/blake3';
import { hmac } from '@noble/hashes/hmac';
import { keccak_256 } from '@noble/hashes/sha3';
import { tuplehash128, tuplehash256xof } from '@noble/hashes/sha3-addons';
import { createHash, createHmac, getHashes, Hash, hash, Hmac } from 'meowh/crypto';
import { coded, pattern, root, runScript } from '../support/common';
import { vectorsOf } from '../support/vectors';

const hex = (bytes) => Buffer.from(bytes).toString('hex');
const data = pattern(3000);
const key = pattern(32);

test('algorithms that Node lacks', () => {
  expect(hash('blake3', data)).toBe(hex(blake3(data)));
  expect(hash('keccak-256', data, 'buffer')).toEqual(Buffer.from(keccak_256(data)));
  expect(hash('blake3', data, { outputLength: 200 })).toBe(hex(blake3(data, { dkLen: 200 })));
  expect(createHash('blake2b-256').update(data).digest('hex')).toBe(
    hex(blake2b(data, { dkLen: 32 })),
  );
  expect(createHmac('keccak-256', key).update(data).digest('hex')).toBe(
    hex(hmac(keccak_256, key, data)),
  );
});

test("an algorithm's own options are applied, in a copy of another length too", () => {
  const keyed = createHash('blake3', { key }).update(data);
  expect(keyed.copy({ outputLength: 70 }).digest('hex')).toBe(
    hex(blake3(data, { key, dkLen: 70 })),
  );
  expect(keyed.digest('hex')).toBe(hex(blake3(data, { key })));
  expect(() => createHash('blake3', { key: 'short' })).toThrow(coded('INVALID_LENGTH'));
});

test('Meow needs no length in advance, and the pieces may be reused', () => {
  const { message, digest } = vectorsOf('meow').find(
    (vector) => vector.message.length > 300 && !vector.options.seed,
  );
  const hasher = createHash('meow');
  const piece = Buffer.alloc(100);
  for (let at = 0; at < message.length; at += 100)
    hasher.update(piece.subarray(0, message.copy(piece, 0, at)));
  expect([hasher.copy().digest('hex'), hasher.digest('hex')]).toEqual([digest, digest]);
});

test.each(getHashes())('%s streams, and agrees with one call', async (name) => {
  const hasher = createHash(name).setEncoding('hex');
  await pipeline(Readable.from([data.subarray(0, 7), data.subarray(7)]), hasher);
  expect(hasher.read()).toBe(hash(name, data));
});

test('TupleHash takes the pieces as one item, and has no HMAC', () => {
  const hasher = createHash('tuplehash128').update(data.subarray(0, 7)).update(data.subarray(7));
  expect(hasher.digest('hex')).toBe(hex(tuplehash128([data], { dkLen: 32 })));
  expect(hash('tuplehash256_xof', data, { outputLength: 200 })).toBe(
    hex(tuplehash256xof([data], { dkLen: 200 })),
  );
  expect(() => createHmac('tuplehash128', key)).toThrow(
    /^Digest method not supported: .*hashTuple/,
  );
});

test('hashers are Transforms of their classes, with or without new', () => {
  for (const hasher of [createHash('md5'), new Hash('md5'), Reflect.apply(Hash, null, ['md5'])]) {
    expect([hasher instanceof Hash, hasher instanceof Transform]).toEqual([true, true]);
    expect(hasher.digest('hex')).toBe(node.createHash('md5').digest('hex'));
  }
  expect(createHmac('md5', key)).toBeInstanceOf(Hmac);
});

test('a CryptoKey is a key', async () => {
  const algorithm = { name: 'HMAC', hash: 'SHA-256' };
  const secret = await node.webcrypto.subtle.importKey('raw', key, algorithm, false, ['sign']);
  expect(createHmac('sha256', secret).update(data).digest()).toEqual(
    node.createHmac('sha256', key).update(data).digest(),
  );
});

test('malformed hex is refused, where Node would hash the part before the flaw', async () => {
  const refusal = { code: 'ERR_INVALID_ARG_VALUE', message: expect.stringMatching(/character 3/) };
  expect(() => createHash('md5').update('abzz', 'hex')).toThrow(expect.objectContaining(refusal));
  const stream = createHash('md5');
  const failed = new Promise((resolve) => stream.on('error', resolve));
  stream.write('abzz', 'hex');
  expect(await failed).toMatchObject(refusal);
});

test('require and import give the same six functions, by name and as the default', () => {
  const six = ['Hash', 'Hmac', 'createHash', 'createHmac', 'getHashes', 'hash'];
  const found = runScript(
    `const path = require('node:module').createRequire(${JSON.stringify(`${root}/`)}).resolve('meowh/crypto');
    const [required, imported] = [require(path), await import(require('node:url').pathToFileURL(path))];
    const same = (name) => [imported, imported.default, required.default].every((one) => one[name] === required[name]);
    return [Object.keys(required).filter(same).sort(), imported.hash('md5', 'a')];`,
    { loads: false },
  );
  expect(found).toEqual([six, node.createHash('md5').update('a').digest('hex')]);
});
