import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { runVectors } from 'meowh';
import { everyNth, sampled, temporaryFolder } from '../support/common';
import { fuzz } from '../support/fuzz';
import { EXPECTED, SAMPLES, unmarked } from './samples';

const folder = temporaryFolder();
const runText = async (name, text) => (await runVectors([folder.write(name, text)])).files[0];
const answersOf = (text) => [...text.matchAll(EXPECTED)];
const isQuick = ([, text]) => !/COUNT|MCT/.test(text);

const SAVED_FORMS = {
  'CRLF and a byte-order mark': (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'trailing spaces and no last line ending': (text) => text.replaceAll('\n', ' \n').trimEnd(),
  gzip: (text) => gzipSync(text),
  'gzip in two members, and padding': (text) =>
    Buffer.concat([gzipSync(text.slice(0, 50)), gzipSync(text.slice(50)), Buffer.alloc(9)]),
  'a long heading of comments': (text) => '# A remark.\n\n'.repeat(300) + text,
};

describe.each(Object.entries(SAMPLES))('%s', (name, text) => {
  const count = answersOf(text).length;
  // Each run of a Monte Carlo test takes thousands of digests on every kernel.
  const some = (cases) => everyNth(isQuick([name, text]) ? 1 : 7, cases);

  test('passes', async () => {
    const report = await runText(name, unmarked(text));
    expect(report).toMatchObject({ failures: [], skipReasons: {}, passed: count });
  });

  test('one changed digit fails exactly that case, at its line', async () => {
    for (const { 1: digest, index } of some(answersOf(text))) {
      for (const at of some([index + digest.length, index + 1])) {
        const changed = text.slice(0, at) + (text[at] === '0' ? '1' : '0') + text.slice(at + 1);
        const { passed, failed, failures } = await runText(name, unmarked(changed));
        // Crypto++ has a line of its own for each test.
        const line = text.slice(0, at).split('\n').length + Number(name === 'cryptopp.txt');
        expect([passed, failed, new Set(failures.map((failure) => failure.line))]).toEqual([
          count - 1,
          1,
          new Set([line]),
        ]);
      }
    }
  });

  test.each(some(Object.entries(SAVED_FORMS)))('passes with %s', async (_, save) => {
    expect(await runText(name, save(unmarked(text)))).toMatchObject({
      passed: count,
      failed: 0,
      skipped: 0,
    });
  });
});

test('a damaged file gives a report, and no wrong answer passes', async () => {
  const pieces = [
    '',
    '0',
    '9',
    '"',
    '=',
    ':',
    '\n',
    '\n\n',
    '[',
    ']',
    '{',
    '}',
    ',',
    '-1',
    'null',
    '\\',
    '?',
  ];
  const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...pieces));
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.entries(SAMPLES).filter(isQuick)),
    fc.array(edit, { maxLength: 3 }),
    async ([name, text], edits) => {
      const wrong = text.replace(EXPECTED, (_, digest) => 'e'.repeat(digest.length));
      const damaged = edits.reduce((before, [place, length, piece]) => {
        const at = place % before.length;
        return before.slice(0, at) + piece + before.slice(at + length);
      }, wrong);
      expect(await runVectors([folder.write(name, damaged)])).toMatchObject({
        ok: false,
        passed: 0,
      });
    },
  );
  await fuzz(property);
});

test('an ACVP test with any value in any field gives a report', async () => {
  const sets = Object.entries(SAMPLES).filter(([name]) => /^acvp-(?!wire)/.test(name));
  const value = fc.constantFrom(
    undefined,
    null,
    true,
    0,
    1,
    7,
    -8,
    0.5,
    '',
    '00',
    'x',
    [],
    ['00'],
    [null],
    {},
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...sets),
    fc.nat(),
    fc.nat(),
    value,
    async ([name, text], i, j, odd) => {
      const set = JSON.parse(text.replace(EXPECTED, (_, digest) => 'e'.repeat(digest.length)));
      const group = set.testGroups[i % set.testGroups.length];
      const places = [group, group.tests[0]].flatMap((record) =>
        Object.keys(record).map((key) => [record, key]),
      );
      const [record, key] = places[j % places.length];
      record[key] = odd;
      const report = await runText(name, JSON.stringify({ ...set, testGroups: [group] }));
      expect(report.failures).not.toEqual([]);
    },
  );
  await fc.assert(property, { seed: 18, numRuns: sampled(75, 300) });
});
