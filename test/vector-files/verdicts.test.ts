import { createHash } from 'node:crypto';
import { mkdirSync, truncateSync } from 'node:fs';
import { algorithms, runVectors, toJUnit } from 'meowh';
import { MEOWSUM, meowsumIn, run, withTool } from '../support/cli';
import { everyNth, nodeDigest, pattern, temporaryFolder } from '../support/common';
import { SAMPLES, unmarked, vectorSet } from './samples';

const folder = temporaryFolder();
const meowsum = (args, env = {}) =>
  meowsumIn(folder.path)(['--vectors', ...args], {
    env: { GITHUB_ACTIONS: '', GITHUB_WORKSPACE: folder.path, ...env },
  });
const runText = async (name, text) => (await runVectors([folder.write(name, text)])).files[0];
const A = nodeDigest('sha256', 'a');
const record = (fields = {}) =>
  `${JSON.stringify({ algorithm: 'sha256', input: '61', digest: A, ...fields })}\n`;
const acvp = (test, group = {}) =>
  JSON.stringify(
    vectorSet('SHA2-256', { ...group, tests: [{ msg: '61', len: 8, md: A, ...test }] }),
  );

describe('a field is never ignored', () => {
  test.each([
    ['Salt', 'sha256.rsp', `Salt = 00\nMsg = 61\nMD = ${A}`],
    ['Key', 'sha256.rsp', `Key = 00\n\nMsg = 61\nMD = ${A}\nMsg = 61\nMD = ${A}`],
    ['Salt', 'sha256.rsp', `Salt: 00\nMsg = 61\nMD = ${A}`],
    ['Seed', 'sha256.rsp', `Seed = 01\nMsg = 61\nMD = ${A}`],
    ['Pepper', 'sha256.rsp', `Pepper = 00\n\nMsg = 61\nMD = ${A}\nMsg = 61\nMD = ${A}`],
    ['Pepper', 'sha256.rsp', `Msg = 61\n  Pepper = 00\nMD = ${A}`],
    ['Salt', 'sha256.rsp', `Case 1:\n  Salt = 00\nMsg = 61\nMD = ${A}`],
    ['Rounds', 'sha256.rsp', `[Rounds = 12]\nMsg = 61\nMD = ${A}`],
    ['Rounds', 'a.vec', `[SHA-256]\nIn = 61\nRounds = 12\nOut = ${A}`],
    ['Padding', 'a.txt', `Digest = SHA256\nInput = 61\nOutput = ${A}\nPadding = 2`],
    ['Ctrl pad', 'a.txt', `Digest = SHA256\nInput = 61\nOutput = ${A}\nCtrl = pad:2`],
    ['Salt', 'a.txt', `Name: SHA-256\nSalt: 00\nMessage: 61\nDigest: ${A}\nTest: Verify`],
    ['Rounds', 'a.txt', `Name: SHA-256\nRounds: 12\nMessage: 61\nDigest: ${A}\nTest: Verify`],
    ['fanout', 'blake2s-kat.txt', `in: 61\nfanout: 02\nhash: ${A}`],
    ['depth', 'a.json', JSON.stringify([{ hash: 'blake2s', in: '61', depth: 2, out: A }])],
    ['seek', 'a.json', JSON.stringify({ cases: [{ input_len: 0, seek: 64, hash: A }] })],
    ['salt', 'a.json', acvp({ salt: '00' })],
    ['rounds', 'a.json', acvp({}, { rounds: 12 })],
    ['key', 'a.json', acvp({ key: '00' })],
  ])('%s in %s', async (field, name, text) => {
    const { passed, failed, skipReasons } = await runText(name, text);
    expect([passed, failed, Object.keys(skipReasons)]).toEqual([
      0,
      0,
      [`the field ${field} cannot be applied`],
    ]);
  });

  test('a salt with the unsalted digest fails', async () => {
    const text = `Salt = ${'01'.repeat(16)}\nMsg = 61\nMD = ${nodeDigest('blake2b512', 'a')}\n`;
    expect(await runText('blake2b.rsp', text)).toMatchObject({ passed: 0, failed: 1 });
  });

  test.each([
    ['macs.rsp', 'Klen = 32', 'Klen = 31'],
    ['macs.rsp', 'Tlen = 12', 'Tlen = 13'],
    ['evp.txt', 'BlockSize = 64', 'BlockSize = 32'],
    ['evp.txt', 'size:20', 'size:21'],
    ['botan.vec', 'IV = 78', 'IV = 79\nIV = 78'],
    ['acvp-kmac.json', '"testPassed": true', '"testPassed": false'],
    ['acvp-kmac.json', '"macLen": 128', '"macLen": 136'],
  ])('%s fails once %s is %j', async (name, right, wrong) => {
    expect((await runText(name, unmarked(SAMPLES[name]).replace(right, wrong))).failed).toBe(1);
  });
});

test('a checkpoint without an answer does not end its chain', async () => {
  const text = unmarked(SAMPLES['SHA1Monte.txt'].replace(/^MD = .*/m, 'MD = ?'));
  expect(await runText('SHA1Monte.txt', text)).toMatchObject({
    passed: 2,
    failed: 0,
    skipReasons: { 'no answer': 1 },
  });
});

test.each([
  ['notes.txt', 'Some words.\nMore = words\n'],
  ['rsa.rsp', '[mod = 2048]\n\nMsg = 00\nS = 01\n\nMsg = 02\nS = 03\n'],
  ['other.json', '{\n  "name": "x",\n  "tests": []\n}\n'],
  ['other.jsonl', '{"msg":"00"}\n{"msg":"01"}\n'],
  ['picture.png', '\x89PNG\r\n\0\0'],
])('%s gets one message, which names the known formats', async (name, text) => {
  expect((await runText(name, text)).failures).toEqual([
    { message: expect.stringMatching(/known formats are .*ACVP.*Botan/) },
  ]);
});

describe('files without a checked case', () => {
  beforeAll(() => {
    mkdirSync(folder.at('some'));
    folder.write('some/good.jsonl', record());
    folder.write('some/typo.jsonl', record({ algorithm: 'sha265' }));
    folder.write('some/README', 'Words.\n');
  });

  test('are counted in a folder, and fail the run when named', () => {
    expect(meowsum(['some'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('files unchecked: 2 of 3\n'),
    });
    expect(meowsum(['some/good.jsonl']).stdout).toContain('files unchecked: 0 of 1\n');
    for (const name of ['some/typo.jsonl', 'some/README'])
      expect(meowsum(['some/good.jsonl', name])).toMatchObject({
        status: 1,
        stdout: expect.stringContaining(`${name}: FAILED`),
      });
  });

  test('strict fails on any skip', async () => {
    const path = folder.write('mixed.jsonl', record() + record({ algorithm: 'sha265' }));
    expect([[], ['--strict']].map((flags) => meowsum([...flags, path]).status)).toEqual([0, 1]);
    const report = await runVectors([path], { strict: true });
    expect(report).toMatchObject({
      ok: false,
      passed: 1,
      skipped: 1,
      files: [{ failures: [{ line: 2 }] }],
    });
    expect(toJUnit(report)).toMatch(/<failure message="[^"]*sha265/);
    expect(meowsum(['--strict', 'some/good.jsonl']).status).toBe(0);
  });
});

test('a folder names the algorithm only if nothing else does', async () => {
  mkdirSync(folder.at('sha256'));
  const text = `Msg = 61\nMD = ${A}\n`;
  expect(await runText('sha256/LWC_HASH_KAT_256.txt', text)).toMatchObject({ passed: 1 });
  expect(await runText('sha256/sha3.rsp', text)).toMatchObject({ failed: 1 });
  expect(await runText('sha256/md2.rsp', text)).toMatchObject({ skipped: 1 });
  expect(await runText('sha256/kat.rsp', `# Algorithm Name: MD2\n${text}`)).toMatchObject({
    skipped: 1,
  });
});

describe('ACVP', () => {
  test("the revision says where the last bits of SHAKE's output stand", async () => {
    const withRevision = (revision) =>
      runText(
        'shake.json',
        unmarked(SAMPLES['acvp-shake-fips202.json']).replace('FIPS202', revision),
      );
    expect(await withRevision('1.0')).toMatchObject({ passed: 0, failed: 1 });
    expect((await withRevision('9.0')).skipReasons).toEqual({
      'bit-length output in revision 9.0': 1,
    });
  });

  test('a prompt and its expected results are one set of cases', async () => {
    mkdirSync(folder.at('pair'));
    const questions = ['61', '62', '63'].map((msg) => ({ msg, len: 8, md: '??' }));
    const prompt = folder.write(
      'pair/prompt.json',
      JSON.stringify(vectorSet('SHA2-256', { tests: questions })),
    );
    expect(await runVectors([prompt])).toMatchObject({ ok: false, skipped: 3 });
    const answers = vectorSet('SHA2-256', { testType: undefined, tests: [{ md: A }, { md: A }] });
    const results = folder.write('pair/expectedResults.json', JSON.stringify(answers));
    for (const paths of [[prompt], [results], [prompt, results]])
      expect(await runVectors(paths)).toMatchObject({
        passed: 1,
        failed: 1,
        skipped: 1,
        uncheckedFiles: 0,
      });
  });

  test('a large message is hashed in pieces, up to a limit', async () => {
    const [piece, count] = [Buffer.alloc(3 * 2 ** 20, 'abc'), 86];
    const reference = createHash('sha256');
    for (let i = 0; i < count; i++) reference.update(piece);
    const md = reference.digest('hex');
    const large = (size) =>
      acvp(
        {
          msg: undefined,
          len: 0,
          md,
          largeMsg: {
            content: '616263',
            contentLength: 24,
            fullLength: 8 * size,
            expansionTechnique: 'repeating',
          },
        },
        { testType: 'LDT' },
      );
    expect(await runText('large.json', large(count * piece.length))).toMatchObject({ passed: 1 });
    expect(Object.keys((await runText('large.json', large(2 ** 34))).skipReasons)).toEqual([
      'the message is over the limit of 8589934592 bytes',
    ]);
  });
});

test('JSON that is too large or malformed gets one message', async () => {
  const path = folder.write('huge.json', `[\n${'{},\n'.repeat(50_000)}`);
  truncateSync(path, 2 ** 25 + 1);
  expect((await runVectors([path])).files[0].failures).toEqual([
    { message: expect.stringContaining('at most 33554432 bytes') },
  ]);
  expect(
    (await runText('cut.json', unmarked(SAMPLES['array.json']).slice(0, -9))).failures,
  ).toEqual([{ message: expect.stringContaining('malformed or cut short') }]);
});

describe('under GitHub Actions', () => {
  const env = { GITHUB_ACTIONS: 'true' };
  const commandsIn = (text) => text.split('\n').filter((line) => /^\s*::|##\[/.test(line));

  test('a failed case is one annotation', () => {
    const path = folder.write('a,b%.jsonl', record() + record({ input: '62' }));
    const annotation = expect.stringMatching(
      /^::error file=a%2Cb%25.jsonl,line=2::sha256 on .*portable.*: wrong digest/,
    );
    expect(commandsIn(meowsum([path], env).stdout)).toEqual([annotation]);
    expect(commandsIn(meowsum([path]).stdout)).toEqual([]);
    const { stdout, stderr } = meowsum(['--json', path], env);
    expect([JSON.parse(stdout).failed, commandsIn(stderr)]).toEqual([1, [annotation]]);
  });

  (process.platform === 'win32' ? test.skip : test)(
    "a file's name and text are no commands",
    () => {
      const name = '::warning::a.jsonl';
      const algorithm = '%0A\n::notice::##[error]';
      folder.write(name, record({ algorithm }));
      expect(commandsIn(meowsum(['--strict', name], env).stdout)).toEqual([
        '::error file=%3A%3Awarning%3A%3Aa.jsonl,line=1::a strict run skips nothing: unknown algorithm %250A\\x0a::notice::#\\u0023[error]',
      ]);
      const { stdout } = meowsum(['--json', name], env);
      expect([commandsIn(stdout), Object.keys(JSON.parse(stdout).files[0].skipReasons)]).toEqual([
        [],
        [`unknown algorithm ${algorithm}`],
      ]);
    },
  );
});

withTool('script', /util-linux/)('a long run shows progress on a terminal, and clears it', () => {
  // The pause makes the run long, however fast the machine is.
  folder.write('slow.jsonl', record());
  const command = `(cat slow.jsonl; sleep 2) | "${process.execPath}" "${MEOWSUM}" --vectors /dev/stdin`;
  const { stdout } = run('script', ['-qec', command, '/dev/null'], { cwd: folder.path });
  expect(stdout).toContain('\r/dev/stdin: 1 passed, 0 failed, 0 skipped\x1b[K\r\x1b[K');
});

describe('--emit', () => {
  test('writes right digests at the edges of the block and its padding', () => {
    const cases = meowsum(['--emit', '-a', 'sha384'])
      .stdout.trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const lengths = cases.map(({ input }) => input.length / 2);
    expect(lengths).toEqual(expect.arrayContaining([0, 1, 111, 112, 127, 128, 129, 255, 256, 257]));
    expect(cases.map(({ digest }) => digest)).toEqual(
      lengths.map((length) => nodeDigest('sha384', pattern(length))),
    );
  });

  test('what it writes for any algorithm can be run', async () => {
    const names = everyNth(4, algorithms()).map(({ name }) =>
      name === 'hmac' ? 'hmac-sha3-256' : name,
    );
    const all = meowsum(['--emit', '-a', names.join()]).stdout;
    const seeded = meowsum(['--emit', '-a', 'xxh64', '--seed', '18446744073709551615']).stdout;
    const report = await runVectors(
      [folder.write('all.jsonl', all), folder.write('seeded.jsonl', seeded)],
      { strict: true },
    );
    expect(report).toMatchObject({ ok: true, passed: (all + seeded).split('\n').length - 1 });
  });

  test.each([[[]], [['-a', 'sha256', 'file']], [['-a', 'sha256', '--salt', 'x']]])(
    'refuses %j',
    (args) => {
      expect(meowsum(['--emit', ...args])).toMatchObject({ status: 2, stdout: '' });
    },
  );
});
