// What newer versions of Node do, whichever one runs the tests. The answers are those of Node 26.10.0
// with OpenSSL 3.6.5: node-26.10.tsv has each name of its getHashes(), and the digest of 'abc'.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createHash, createHmac, getHashes, hash } from 'meowh/crypto';
import { nodeDigest } from '../support/common';

const rows = readFileSync(join(__dirname, 'node-26.10.tsv'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.split('\t'));
const LACKING = ['keccak-kmac-128', 'keccak-kmac-256', 'keccak-kmac128', 'keccak-kmac256'];

test('getHashes lacks only the names that the docs say, and those are refused', () => {
  expect(rows.map(([name]) => name).filter((name) => !getHashes().includes(name))).toEqual(LACKING);
  for (const name of LACKING)
    expect(() => createHash(name)).toThrow(/^Digest method not supported/);
});

test.each(rows.filter(([name]) => !LACKING.includes(name)))('%s', (name, digest) => {
  const copy = createHash(name.toUpperCase()).update('a').copy();
  expect([hash(name, 'abc'), copy.update('bc').digest('hex')]).toEqual([digest, digest]);
});

test.each([
  ['key', 'd7774e586190fa2d2f4d4be4bc86ccd459a9170d52c38809'],
  ['k'.repeat(65), 'becfa11635230f42c9fd9bad944646600e71cc721631819d'],
])('an HMAC over sha256-192 cuts each inner digest, with the key %s', (key, tag) => {
  expect(createHmac('sha256-192', key).update('abc').digest('hex')).toBe(tag);
});

test('null means hex as outputEncoding, and is refused in place of the options', () => {
  expect(hash('md5', 'abc', { outputEncoding: null })).toBe(nodeDigest('md5', 'abc'));
  expect(() => hash('md5', 'abc', null)).toThrow(
    expect.objectContaining({ code: 'ERR_INVALID_ARG_TYPE' }),
  );
});
