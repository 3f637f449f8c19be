import { runVectors } from 'meowh';
import { nodeDigest, temporaryFolder } from '../support/common';
import { EXPECTED, SAMPLES, unmarked } from './samples';

const folder = temporaryFolder();
const runText = async (name, text) => (await runVectors([folder.write(name, text)])).files[0];

const PLACEHOLDERS = [
  '',
  '?',
  '??',
  '?'.repeat(256),
  '-',
  '...',
  '…',
  'xxxx',
  'TBD',
  'TODO: later',
  'N/A',
  '(none)',
  '<sha256 digest>',
  '${MD}',
];
const WRONG = [
  '0',
  '00',
  'abc',
  'ab??',
  'ba78...',
  '<ba78>',
  'TODO ba7816bf',
  'error',
  'zz',
  '0x',
  'ungWv48Bz+pB',
];

describe.each(Object.entries(SAMPLES))('%s', (name, text) => {
  const count = [...text.matchAll(EXPECTED)].length;
  const answered = (answer) => text.replace(EXPECTED, () => answer);

  test('a placeholder is a skip', async () => {
    const texts = PLACEHOLDERS.map(answered);
    if (name.includes('.json')) texts.push(answered('!').replaceAll('"!"', 'null'));
    for (const changed of texts) {
      const { passed, failed, skipReasons } = await runText(name, changed);
      expect([changed, passed, failed, skipReasons]).toEqual([
        changed,
        0,
        0,
        { 'no answer': count },
      ]);
    }
  });

  test('a wrong or cut answer fails', async () => {
    for (const answer of WRONG) {
      const { failed, skipped } = await runText(name, answered(answer));
      expect([answer, failed, skipped]).toEqual([answer, count, 0]);
    }
  });

  test('a file that stops where its last answer should be fails', async () => {
    const cut = unmarked(text.slice(0, text.lastIndexOf('<')));
    expect((await runText(name, cut)).failed).not.toBe(0);
  });
});

test.each([
  ['sha256.rsp', `Msg = 61\nMD =\n${nodeDigest('sha256', 'b')}\n`, /on the line of its field/],
  ['evp.txt', 'Digest = SHA256\nInput = 61\n', /without its Output/],
])('an answer that %s has misplaced or lost is no skip', async (name, text, message) => {
  expect((await runText(name, text)).failures).toMatchObject([
    { message: expect.stringMatching(message) },
  ]);
});
