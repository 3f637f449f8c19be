// The part of `npm run generate` that a new algorithm's vectors go through. Here MD5 plays the new one.
import * as fs from 'node:fs';
import { importState } from 'meowh';
import { addStateFixtures } from '../scripts/generate/state-fixtures';
import { checkVectors } from '../scripts/generate/vector-rules';
import { readVectors, toVector } from '../scripts/generate/vectors';
import { nodeDigest } from './support/common';
import { readVector } from './support/vectors';

jest.mock('../scripts/setup/steps.mjs', () => ({ root: `${__dirname}/..` }));
jest.mock('node:fs', () => ({ ...jest.requireActual('node:fs'), appendFileSync: jest.fn() }));
jest.mock('../scripts/generate/vectors', () => ({
  ...jest.requireActual('../scripts/generate/vectors'),
  // No state has been saved yet.
  readLines: () => [],
}));
beforeEach(() => fs.appendFileSync.mockClear());

const others = readVectors().filter(({ algorithm }) => algorithm !== 'md5');
const caseOf = (text) => ({
  algorithm: 'md5',
  input: Buffer.from(text).toString('hex'),
  digest: nodeDigest('md5', text),
});
const vectorsOf = (...records) =>
  records.map((record, i) => toVector(JSON.stringify(record), `new.jsonl:${i + 1}`));

test.each([
  ['a literal input', caseOf('abc')],
  ['an empty input', caseOf('')],
  ['a long input', caseOf('long'.repeat(999))],
  ['ones', { algorithm: 'md5', ones: 70, digest: nodeDigest('md5', Buffer.alloc(70, 0xff)) }],
])('a vector with %s is enough for a saved state', (_, record) => {
  addStateFixtures(vectorsOf(record));
  expect(fs.appendFileSync).toHaveBeenCalledTimes(1);
  const { vector, absorbed, state } = JSON.parse(fs.appendFileSync.mock.calls[0][1]);
  const rest = readVector(vector).message.subarray(absorbed);
  expect(importState(Buffer.from(state, 'base64')).update(rest).hexdigest()).toBe(record.digest);
});

test('no state is saved for a vector that the algorithm fails', () => {
  const wrong = vectorsOf({ ...caseOf('abc'), input: '00' });
  expect(() => addStateFixtures(wrong)).toThrow(/new.jsonl:1: md5 gives \w+, which is not/);
  expect(fs.appendFileSync).not.toHaveBeenCalled();
});

test.each([
  [/md5 needs a vector with "input"/, []],
  [/md5 needs two vectors with the same options/, [caseOf('a')]],
  [/new.jsonl:2: .*exact name "MD5"/, [caseOf('a'), { ...caseOf('b'), algorithm: 'MD5' }]],
  [/new.jsonl:1: .*lower-case/, [{ ...caseOf('a'), digest: 'AB' }]],
  [/new.jsonl:1: .*exactly one of/, [{ ...caseOf('a'), pattern: 1 }]],
  [/new.jsonl:1: remove "comment"/, [{ ...caseOf('a'), comment: 'From Python' }]],
  [/new.jsonl:1 needs the fields/, [{ input: '' }]],
])('vectors that the tests could not use are refused with %p', (message, records) => {
  expect(() => checkVectors([...others, ...vectorsOf(...records)])).toThrow(message);
});

test('two literal inputs are enough for an algorithm with lanes', () => {
  expect(() => checkVectors([...others, ...vectorsOf(caseOf(''), caseOf('a'))])).not.toThrow();
});
