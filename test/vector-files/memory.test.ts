// Files of extreme shapes must get a verdict under a small heap, and never abort the process.
import { mkdirSync, rmSync } from 'node:fs';
import { MEOWSUM, run } from '../support/cli';
import { everyNth, sampled, temporaryFolder } from '../support/common';

const folder = temporaryFolder();
const MIB = 2 ** 20;
const long = (character) => character.repeat(15 * MIB);
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
const set = (tests) =>
  `{"vsId":1,"algorithm":"x","testGroups":[{"testType":"AFT","tests":[\n${tests}{"tcId":-1}]}]}\n`;
const RSP = 'Msg = 61\nMD = ?\n';
const CRYPTOPP = 'Name: SHA-256\nDigest: 00\n';

function runFiles(files) {
  mkdirSync(folder.at('set'));
  for (const [name, text] of Object.entries(files)) folder.write(`set/${name}`, text);
  const args = ['--max-old-space-size=256', MEOWSUM, '--vectors', '--json', folder.at('set')];
  const { status, stdout } = run(process.execPath, args, { env: { GITHUB_ACTIONS: '' } });
  rmSync(folder.at('set'), { recursive: true });
  expect(status).toBe(1);
  return JSON.parse(stdout);
}

const SHAPES = [
  ['nested arrays', 'a.jsonl', () => `{"input":${'['.repeat(7e6)}${']'.repeat(7e6)}}`, /64 levels/],
  ['empty objects', 'a.json', () => `[\n${'{},\n'.repeat(7e6)}{}]`, /500000 values/],
  ['items', 'a.jsonl', () => `{"items":[${'"",'.repeat(5e6)}""]}`, /500000 values/],
  ['keys', 'a.jsonl', () => `{${times(49e4, (i) => `"k${i}":{},`)}"input":""}`, /64 fields/],
  ['wide strings', 'a.json', () => `[\n${`"€${long('a')}",\n`.repeat(2)}0]`, /count twice/],
  [
    'escapes',
    'a.jsonl',
    () => `{"algorithm":"md5","digest":"00","input":"${'\\"'.repeat(8e6)}"}`,
    /not valid hex/,
  ],
  [
    'long fields',
    'sha256.rsp',
    () => RSP + times(6, (i) => `${['[A', 'B', 'Key'][i % 3]}${i} = ${long('a')}\n\n`),
    /its case over/,
  ],
  [
    'long fields',
    'a.vec',
    () => `[MD5]\nOut = ?\n${times(5, (i) => `F${i} = ${long('a')}\n`)}`,
    /its case over/,
  ],
  [
    'long fields',
    'a.txt',
    () => `Digest = MD5\n${`Input = ${long('a')}\n`.repeat(5)}`,
    /its case over/,
  ],
  [
    'long fields',
    'b.txt',
    () => `${CRYPTOPP}Message: 00\n${times(5, (i) => `F${i}: ${long('a')}\n`)}`,
    /its case over/,
  ],
  [
    'escapes',
    'a.txt',
    () => `Digest = MD5\nInput = "${'\\n'.repeat(8e6)}"\nOutput = 00`,
    /wrong digest/,
  ],
  [
    'parts',
    'a.txt',
    () => `${CRYPTOPP}Message: ${'00 '.repeat(5e6)}\nTest: Verify\n`,
    /500000 values/,
  ],
  ['continuations', 'a.txt', () => `${CRYPTOPP}Message: ${'\\\n'.repeat(7e6)}`, /500000 values/],
];

test.each(everyNth(5, SHAPES))(
  '%s in %s',
  (_, name, make, message) => {
    expect(runFiles({ [name]: make() }).files[0].failures.at(-1).message).toMatch(message);
  },
  60_000,
);

if (sampled(false, true))
  test('an ACVP pair at the limits', () => {
    const strings = `"${'a'.repeat(14 * MIB)}",\n`.repeat(2);
    const nested = `${'[{"1000":'.repeat(25)}0${'}]'.repeat(25)},\n`;
    const half = (values) => set(`{"tcId":1,"a":[\n${strings}${nested.repeat(values / 52)}0]},`);
    const files = { 'expectedResults.json': half(500_000), 'prompt.json': half(200_000) };
    expect(runFiles(files)).toMatchObject({ failed: 0, skipped: 2 });
  }, 60_000);

test('many files of long failures', () => {
  const count = sampled(4, 40);
  const text = `Msg = 61\nMD = ${'00'.repeat(1024)}\n`.repeat(500);
  const { failed, files } = runFiles(
    Object.fromEntries(Array.from({ length: count }, (_, i) => [`shake128KAT${i}.rsp`, text])),
  );
  expect([failed, files[0].failures.length, files.at(-1).failures.length]).toEqual([
    500 * count,
    1000,
    1,
  ]);
}, 60_000);
