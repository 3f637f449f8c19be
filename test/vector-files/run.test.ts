import { createHmac } from 'node:crypto';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { algorithms, runVectors, selfTest, toJUnit } from 'meowh';
import { SELF_TEST_CASES } from '../../lib/vectors/self-test-cases';
import { meowsumIn } from '../support/cli';
import { infoOf, nodeDigest, temporaryFolder } from '../support/common';
import { fuzz } from '../support/fuzz';
import { allVectors, vectorFiles, vectorsOf } from '../support/vectors';

const folder = temporaryFolder();
const meowsum = meowsumIn(folder.path);
const sha = (data) => nodeDigest('sha256', data);
const usableKernels = (name) =>
  infoOf(name)
    .kernels.filter(({ usable }) => usable)
    .map((kernel) => kernel.name);
const runText = async (name, text, options) =>
  (await runVectors([folder.write(name, text)], options)).files[0];
const score = (passed, failed, skipped = 0) => ({ passed, failed, skipped });

test('our own vectors all pass', async () => {
  expect(await runVectors(vectorFiles)).toMatchObject({ ok: true, ...score(allVectors.length, 0) });
});

test('the self-test runs published lines on every kernel of every algorithm', () => {
  for (const line of SELF_TEST_CASES) {
    const { algorithm, digest } = JSON.parse(line);
    expect(vectorsOf(algorithm).map((vector) => vector.digest)).toContain(digest);
  }
  expect(new Set(SELF_TEST_CASES.map((line) => JSON.parse(line).algorithm)).size).toBe(
    algorithms().length,
  );
  const report = selfTest();
  expect(report).toMatchObject({ ok: true, ...score(SELF_TEST_CASES.length, 0) });
  for (const { name } of algorithms().filter(({ name }) => name !== 'hmac'))
    expect(report.kernels[name].ran).toEqual(usableKernels(name));
});

describe('JSONL', () => {
  test('a wrong digest fails on each kernel, with its line', async () => {
    const report = await runText(
      'a.jsonl',
      `\n{"algorithm":"sha256","input":"61","digest":"${sha('b')}"}`,
    );
    expect(report.failures).toMatchObject(
      usableKernels('sha256').map((kernel) => ({
        line: 2,
        kernel,
        expected: sha('b'),
        actual: sha('a'),
      })),
    );
  });

  test.each([
    ['{"algorithm":"sha256"', /not a JSON object/],
    ['{"algorithm":"sha256","pattern":0,"digest":"00","digest":"?"}', /digest is given twice/],
    [`{"algorithm":"sha256","digest":"${sha('')}"}`, /exactly one of/],
    ['{"algorithm":"sha256","pattern":0}', /digest must be/],
    [`{"algorithm":"sha256","pattern":0,"digest":"${sha('').slice(0, 32)}"}`, /wrong digest/],
    [`{"algorithm":"sha256","pattern":0,"key":"00","digest":"${sha('')}"}`, /no option 'key'/],
    [
      `{"algorithm":"sha256","pattern":0,"kernel":"portable","digest":"${sha('')}"}`,
      /unknown field 'kernel'/,
    ],
    [`{"algorithm":"sha256","pattern":1e12,"digest":"${sha('')}"}`, /limit is 268435456/],
  ])('%s fails', async (line, message) => {
    const report = await runText('a.jsonl', line);
    expect([report.failed, report.failures[0].message]).toEqual([
      1,
      expect.stringMatching(message),
    ]);
  });
});

describe('.rsp', () => {
  test('reads the empty message, and skips what does not apply', async () => {
    const text = `#  "SHA-256 ShortMsg" information\r\n[L = 32]\r\n\r\nLen = 0\r\nMsg = 00\r\nMD = ${sha('')}\r\n\r\nLen = 8\r\nMsg = 00\r\nMD = ${sha('\0')}\r\n\r\nLen = 8\r\nMsg = 68\r\nMD = ?\r\n`;
    expect(await runText('any.rsp', text)).toMatchObject({
      ...score(2, 0, 1),
      skipReasons: { 'no answer': 1 },
    });
  });

  test('takes the algorithm from the option or the name, and sizes from the case', async () => {
    const text = `Msg = 61\nMD = ${nodeDigest('sha3-384', 'a')}\n`;
    expect(await runText('SHA3_384LongMsg.rsp', text)).toMatchObject(score(1, 0));
    expect(await runText('sha1.rsp', text, { algorithm: 'sha3' })).toMatchObject(score(1, 0));
    expect(await runText('mystery.rsp', text)).toMatchObject({
      ...score(0, 0, 1),
      skipReasons: { 'unknown algorithm mystery; name it with -a': 1 },
    });
    const output = nodeDigest('shake256', 'a');
    expect(
      await runText(
        'SHAKE256VariableOut.rsp',
        `Outputlen = 24\nMsg = 61\nOutput = ${output.slice(0, 6)}\nOutputlen = 32\nMsg = 61\nOutput = ${output.slice(0, 6)}\n`,
      ),
    ).toMatchObject(score(1, 1));
  });

  test.each([
    ['SHA1', 'sha1', 3],
    ['SHA512_224', 'sha512-224', 3],
    ['SHA3_224', 'sha3-224', 1],
  ])('runs the Monte Carlo test of %s', async (stem, name, width) => {
    const checkpoint = (seed) => {
      const values = Array(width).fill(seed);
      for (let i = 0; i < 1000; i++)
        values.push(nodeDigest(name, Buffer.from(values.slice(-width).join(''), 'hex')));
      return values.at(-1);
    };
    const seed = nodeDigest(name, 'seed');
    const text = `Seed = ${seed}\n\nCOUNT = 0\nMD = ${checkpoint(seed)}\n\nCOUNT = 1\nMD = ${checkpoint(checkpoint(seed))}\n\nCOUNT = 2\nMD = ${seed}\n`;
    expect(await runText(`${stem}Monte.rsp`, text)).toMatchObject(score(2, 1));
  });

  test.each([
    ['Len = 16\nMsg = 61\nMD = 00\n', /Len is 16/],
    ['Msg = 61\n', /without its MD/],
    [`MD = ${sha('')}\n`, /without its Msg/],
    ['', /no cases in a known format/],
  ])('%j fails', async (text, message) => {
    expect((await runText('sha256.rsp', text)).failures).toMatchObject([
      { message: expect.stringMatching(message) },
    ]);
  });
});

describe('Crypto++', () => {
  const tag = createHmac('sha1', 'ababab').update('x y!').digest('hex');

  test('reads values, continuations and the three kinds of test', async () => {
    const text = `# comment\nAlgorithmType: MAC\nName: HMAC(SHA-1)\nKey: r3 "ab"\nMessage: "x y" \\\n 0x21\nMAC: ${tag.slice(0, 8)} ${tag.slice(8)}\nTest: Verify\nTest: NotVerify
MAC: ${tag.slice(0, 24)}\nTest: VerifyTruncated\nTest: Verify\nMessage: ""\nMAC: ${tag}\nTest: NotVerify\n\nAlgorithmType: MessageDigest\nName: SHA-256\nDigest: ${sha('')}\nTest: Verify
Name: MD2\nTest: Verify\nAlgorithmType: SymmetricCipher\nTest: Encrypt\n`;
    const report = await runText('data.txt', text);
    expect(report).toMatchObject({
      ...score(4, 2, 2),
      skipReasons: { 'unknown algorithm MD2': 1, 'not a hash: SymmetricCipher': 1 },
    });
    expect([...new Set(report.failures.map(({ line }) => line))]).toEqual([9, 12]);
  });

  test('refuses an absurd repeat count', async () => {
    const report = await runText(
      'data.txt',
      `Name: SHA-256\nMessage: r99999999999 "a"\nDigest: ${sha('')}\nTest: Verify\n`,
    );
    expect(report.failures).toMatchObject([
      { message: expect.stringMatching(/line 2 .* the limit is 268435456/) },
    ]);
  });
});

test('any mixture of the formats gives a report, and only a right digest passes', async () => {
  const fields = [
    'Len = 0',
    'Len = 8',
    'Len = x',
    'Msg = 00',
    'Msg = 6',
    'Seed = 00',
    'Outputlen = 8',
    '[Outputlen = 0]',
    'MD = ',
    'MD = 00',
    'Name: SHA-256',
    'Name: HMAC(',
    'Name: __proto__',
    'AlgorithmType: MAC',
    'Key: r0 ""',
    'Message: r2',
    'Message: "',
    'Digest: 00 \\',
    'MAC: 00',
    'Test: Verify',
    'Test: constructor',
    '{"algorithm":"hmac","pattern":1,"digest":""}',
    '{"algorithm":"meow","seed":"x","ones":1,"digest":"00"}',
    '{"algorithm":"sha3","__proto__":{"bits":1},"input":"","digest":"00"}',
    'null',
    '[SHA-256]',
    '[HMAC(SHA-3(0))]',
    '[L = 20]',
    '[Maximum Output Length (bits) = 16]',
    'COUNT = 0',
    'In = 00',
    'Out = 00',
    'Key = 00',
    'Bytes = 3',
    'Digest = SHA256',
    'MAC = HMAC',
    'Algorithm = SHAKE128',
    'Input = "',
    'Ncopy = 0',
    'Ctrl = size:',
    'Output = 00',
    'in: 00',
    'hash: 00',
    '[',
    '{',
    '}]',
    '',
    '\0',
  ];
  const lines = fc.array(
    fc.oneof({ arbitrary: fc.constantFrom(...fields), weight: 9 }, fc.string({ unit: 'binary' })),
    { maxLength: 14 },
  );
  const property = fc.asyncProperty(
    fc.constantFrom('sha256.rsp', 'hmac.rsp', 'a.jsonl', 'a.txt'),
    lines,
    async (name, text) => {
      const report = await runText(name, text.join('\n'));
      expect(report.passed).toBe(0);
      expect(report.failed + report.skipped).toBeGreaterThan(0);
    },
  );
  await fuzz(property);
});

describe('the command', () => {
  test('shows a failure in full, and writes JUnit', () => {
    folder.write(
      'wrong.jsonl',
      `{"algorithm":"md5","input":"61","digest":"${nodeDigest('md5', 'b')}"}\n`,
    );
    const { status, stdout } = meowsum(['--vectors', '--junit', 'report.xml', 'wrong.jsonl']);
    expect(status).toBe(1);
    expect(stdout).toContain(
      `wrong.jsonl:1: FAILED md5 on kernel portable: wrong digest\n  expected ${nodeDigest('md5', 'b')}\n  actual   ${nodeDigest('md5', 'a')}\n`,
    );
    expect(readFileSync(folder.at('report.xml'), 'utf8')).toMatch(
      /<testcase classname="wrong.jsonl" name="line 1 portable">\n<failure /,
    );
  });

  test('fails when nothing was checked, and escapes what the file says', () => {
    const name = '<a b="c">&\x1b\u009b';
    folder.write('odd.jsonl', JSON.stringify({ algorithm: name, pattern: 0, digest: '' }));
    const { status, stdout, stderr } = meowsum(['--vectors', '--json', 'odd.jsonl'], {
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([1, 'meowsum: nothing was checked\n']);
    expect(stdout).toContain('\\u001b\\u009b');
    const xml = toJUnit(JSON.parse(stdout));
    expect(xml).toContain(
      '<skipped message="unknown algorithm &#60;a b=&#34;c&#34;&#62;&#38;\\u001b\\u009b"/>',
    );
    expect(xml).toContain('<failure message="nothing was checked"/>');
  });

  test('--self-test passes', () => {
    expect(meowsum(['--self-test'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/\n\d+ passed, 0 failed, 0 skipped\n$/),
    });
  });
});
