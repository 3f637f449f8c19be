import { execFileSync } from 'node:child_process';
import { createHash, createHmac, randomBytes } from 'node:crypto';
import { algorithms, hash, hashMany, hashRecords } from 'meowh';
import { coded } from './support/common';

const content = randomBytes(70 * 300);

function cut(bytes, size) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(i * size, (i + 1) * size),
  );
}

const joinedHex = (bytes, size, start) =>
  cut(bytes, size)
    .map((record) => start().update(record).digest('hex'))
    .join('');

const PEERS = [
  ['md5', 'md5', 'md5'],
  ['sha1', 'sha1', 'sha1'],
  ['sha224', 'sha224', 'sha224'],
  ['sha256', 'sha256', 'sha256'],
  ['sha384', 'sha384', 'sha384'],
  ['sha512', 'sha512-224', 'sha512-224'],
  ['sm3', 'sm3', 'sm3'],
  ['ripemd160', 'ripemd160', 'ripemd160'],
  ['sha3', 'sha3-256', 'sha3-256'],
  ['blake2b', 'blake2b-512', 'blake2b512'],
];

test.each(PEERS)('records of %s match node:crypto on every kernel', (row, name, peer) => {
  const { kernels } = algorithms().find((algorithm) => algorithm.name === row);
  for (const recordSize of [1, 32, 55, 56, 63, 64, 65, 111, 112, 128, 192, 300]) {
    for (const length of [0, 1, recordSize, 32 * recordSize, 69 * recordSize + 1]) {
      const input = content.subarray(1, 1 + length);
      const expected = joinedHex(input, recordSize, () => createHash(peer));
      for (const { name: kernel } of [{}, ...kernels.filter(({ usable }) => usable)])
        expect(hashRecords(name, input, { recordSize, kernel }).toString('hex')).toBe(expected);
    }
  }
});

test("records take the algorithm's options", () => {
  const options = { recordSize: 64, key: 'secret' };
  expect(hashRecords('hmac-sha256', content, options).toString('hex')).toBe(
    joinedHex(content, 64, () => createHmac('sha256', 'secret')),
  );
  for (const length of [0, 5, 200]) {
    expect(hashRecords('shake128', content, { recordSize: 99, length }).toString('hex')).toBe(
      joinedHex(content, 99, () => createHash('shake128', { outputLength: length })),
    );
  }
  const whole = { recordSize: Number.MAX_SAFE_INTEGER, inputEncoding: 'hex' };
  expect(hashRecords('md5', '616263', whole)).toEqual(createHash('md5').update('abc').digest());
});

test.each([
  ['MISSING_OPTION', 'md5', undefined],
  ['MISSING_OPTION', 'hmac-md5', { recordSize: 1 }],
  ['OUT_OF_RANGE', 'md5', { recordSize: 0 }],
  ['OUT_OF_RANGE', 'md5', { recordSize: 1.5 }],
  ['INVALID_ARGUMENT', 'md5', { recordSize: '64' }],
  ['UNSUPPORTED_OPTION', 'md5', { recordSize: 1, encoding: 'hex' }],
  ['LIMIT_EXCEEDED', 'shake128', { recordSize: 1, length: 2 ** 20 }],
  ['NONCE_REUSED', 'poly1305_aes', { recordSize: 9, key: 'k'.repeat(32), nonce: 'n'.repeat(16) }],
])('hashRecords gives %s for %s with %j', (code, name, options) => {
  expect(() => hashRecords(name, content, options)).toThrow(coded(code));
});

test.each([0, 1025, 1.5])('a concurrency of %d is refused', (concurrency) => {
  const refusal = coded('OUT_OF_RANGE');
  expect(() => hash('md5', '', { concurrency })).toThrow(refusal);
  expect(() => hashMany('md5', [], { concurrency })).toThrow(refusal);
  expect(() => hashRecords('md5', '', { recordSize: 1, concurrency })).toThrow(refusal);
});

test.each([1, 2, 3, 7, 16])('a pool of %d threads gives the same digests', (threads) => {
  const script = `
    const { deepStrictEqual: same } = require('node:assert');
    const { createHash, createHmac, randomBytes } = require('node:crypto');
    const { hash, hashMany, hashRecords } = require('.');
    const data = randomBytes(4 * 2 ** 20 + 77);
    const cut = ${cut};
    const concurrency = 16;
    for (const [name, options, start] of [
      ['md5', {}, () => createHash('md5')],
      ['hmac-sha256', { key: 'k' }, () => createHmac('sha256', 'k')],
    ]) {
      for (const recordSize of [1000, 300_000, data.length]) {
        const records = cut(data, recordSize);
        const expected = records.map((record) => start().update(record).digest('hex'));
        same(hashMany(name, records, { ...options, concurrency }), expected);
        const digests = hashRecords(name, data, { ...options, recordSize, concurrency });
        same(digests.toString('hex'), expected.join(''));
      }
      same(hash(name, data, { ...options, concurrency }), start().update(data).digest('hex'));
    }
    // A gzip file ends with the CRC-32 of its content, and then the length.
    const gzip = require('node:zlib').gzipSync(data, { level: 0 });
    const crc = gzip.readUInt32LE(gzip.length - 8);
    same(hash('crc32', data, { concurrency, encoding: 'number' }), crc);
    console.log('same');`;
  const env = { ...process.env, MEOWH_THREADS: String(threads) };
  expect(execFileSync(process.execPath, ['-e', script], { env, encoding: 'utf8' })).toBe('same\n');
});
