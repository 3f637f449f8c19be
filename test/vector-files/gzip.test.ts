import { mkdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { runVectors } from 'meowh';
import { meowsumIn } from '../support/cli';
import { nodeDigest, temporaryFolder } from '../support/common';
import { vectorSet } from './samples';

const folder = temporaryFolder();
const meowsum = meowsumIn(folder.path);
const A = nodeDigest('sha256', 'a');
const CASE = `${JSON.stringify({ algorithm: 'sha256', input: '61', digest: A })}\n`;
const MEMBER = gzipSync(CASE);
const TWO_MEMBERS = Buffer.concat([MEMBER, MEMBER]);

let folders = 0;
/** A folder forgives more than a named file does. */
function runFolder(files) {
  const name = `set${folders++}`;
  mkdirSync(folder.at(name));
  for (const [file, content] of Object.entries(files)) folder.write(`${name}/${file}`, content);
  return runVectors([folder.at(name)]);
}

test('a name counts without its .gz', async () => {
  const set = (test) => JSON.stringify(vectorSet('SHA2-256', { tests: [test] }));
  const report = await runFolder({
    'SHA256ShortMsg.rsp.gz': gzipSync(`Msg = 61\nMD = ${A}\n`),
    'prompt.json.gz': gzipSync(set({ msg: '61', len: 8 })),
    'expectedResults.json': set({ md: A }),
    'unpacked.jsonl.gz': CASE,
    'notes.txt.gz': gzipSync('Words.\n'),
  });
  expect(report).toMatchObject({ ok: true, passed: 3, skipped: 1, uncheckedFiles: 1 });
});

test('a cut or damaged file fails, wherever the fault is', async () => {
  const files = {};
  // A header's time and system are not checked, and a cut between members leaves a whole file.
  for (const [at, byte] of TWO_MEMBERS.entries()) {
    if (at !== MEMBER.length) files[`cut${at}.gz`] = TWO_MEMBERS.subarray(0, at);
    if (byte === 0 || at % MEMBER.length === 9) continue;
    files[`zero${at}.gz`] = Buffer.from(TWO_MEMBERS).fill(0, at, at + 1);
  }
  const report = await runFolder(files);
  expect(report.files).toHaveLength(Object.keys(files).length);
  expect(
    report.files.filter(
      ({ failures }) => !failures.some(({ message }) => /gzip data is damaged/.test(message)),
    ),
  ).toEqual([]);
});

test.each([
  ['after long padding', Buffer.concat([MEMBER, Buffer.alloc(200_000), MEMBER])],
  ['that makes it look binary', gzipSync(Buffer.alloc(2 ** 22)).subarray(0, -1)],
])('damage %s is found', async (_, content) => {
  expect((await runFolder({ unnamed: content })).files[0].failures).toEqual([
    { message: expect.stringContaining('gzip data is damaged') },
  ]);
});

test.each([
  ['long lines', '', `#${'a'.repeat(2 ** 20)}\n`, /100 times its size/],
  ['one line', '', 'a'.repeat(2 ** 20), /longer than the limit/],
  ['JSON', '[\n', `"${'a'.repeat(2 ** 20)}",\n`, /33554432 bytes/],
])('a bomb of %s is refused', async (_, start, piece, message) => {
  const bomb = Buffer.concat([gzipSync(start), ...Array(4096).fill(gzipSync(piece))]);
  expect((await runFolder({ bomb })).files[0].failures).toEqual([
    { message: expect.stringMatching(message) },
  ]);
});

test.each([
  [CASE, 0, '-: 1 passed, 0 failed'],
  [TWO_MEMBERS, 0, '-: 2 passed, 0 failed'],
  [TWO_MEMBERS.subarray(0, -1), 1, 'gzip data is damaged or cut short'],
])('standard input %#', (input, status, text) => {
  expect(meowsum(['--vectors', '-'], { input })).toMatchObject({
    status,
    stdout: expect.stringContaining(text),
  });
});
