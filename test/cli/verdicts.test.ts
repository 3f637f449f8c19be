// Which algorithm decides, which file is read, and what the command says about it.
import { mkdirSync } from 'node:fs';
import { meowsumIn, shellIn, withTool } from '../support/cli';
import { everyNth, nodeDigest, temporaryFolder } from '../support/common';

const folder = temporaryFolder();
const [meowsum, shell] = [meowsumIn(folder.path), shellIn(folder.path)];
const LONG = `${'long-'.repeat(10)}name`;
mkdirSync(folder.at('sub'));
for (const name of ['a', 'b', 'sub/c', 'sub/\xe9', LONG]) folder.write(name, name);
const line = (algorithm, name, shown = name) => `${nodeDigest(algorithm, name)}  ${shown}\n`;
const tagged = (algorithm, name, content = name) =>
  `${algorithm} (${name}) = ${nodeDigest(algorithm, content)}\n`;
const check = (input, ...flags) => meowsum(['-c', ...flags], { input: Buffer.from(input) });
const saying = (status, pattern) => ({ status, stderr: expect.stringMatching(pattern) });

describe('where nothing names the algorithm', () => {
  test.each(
    everyNth(3, [
      ['md5', 'md5'],
      ['sha1', 'sha1'],
      ['sha224', 'sha224'],
      ['sha256', 'sha256'],
      ['sha3-256', 'sha3-256'],
      ['sha384', 'sha384'],
      ['sha512', 'sha512'],
      ['blake2b512', 'blake2b-512'],
    ]),
  )('%s is found, and named unless --quiet', (algorithm, name) => {
    const list = line(algorithm, 'a') + line(algorithm, 'b');
    expect(check(list)).toMatchObject({
      stdout: 'a: OK\nb: OK\n',
      ...saying(0, `; ${name} matched`),
    });
    expect(check(list, '--quiet')).toEqual({ status: 0, stdout: '', stderr: '' });
  });

  test('the first match binds the whole list', () => {
    const list = line('sha512', 'b', 'a') + line('sha512', 'a') + line('blake2b512', 'b');
    expect(check(list)).toMatchObject({ status: 1, stdout: 'a: FAILED\na: OK\nb: FAILED\n' });
  });

  test('each size finds an algorithm of its own, so a digest that is cut short fails', () => {
    expect(check(line('sha512', 'a') + line('md5', 'b'))).toMatchObject(saying(0, /md5 matched/));
    const cut = line('sha512', 'b').slice(96);
    expect(check(line('sha512', 'a') + cut)).toMatchObject(saying(1, /tried md5/));
  });

  test('a changed file fails, with the algorithms that were tried', () => {
    expect(check(line('sha512', 'b', 'a'))).toMatchObject(saying(1, /tried meow, sha512, blake2b/));
  });

  test.each([
    ['meowsum a > list; meowsum -c list', /meow matched, which finds accidents/],
    ['meowsum --seed 7 --base64 a | meowsum -c --seed 7', /meow matched/],
    ['meowsum a > SHA1SUMS; meowsum -c SHA1SUMS', /name says sha1.*meow matched/],
  ])('%s', (script, message) => {
    expect(shell(script)).toMatchObject({ stdout: 'a: OK\n', ...saying(0, message) });
  });
});

describe('-a with a cryptographic algorithm', () => {
  test.each(
    everyNth(2, [
      [tagged('md5', 'a'), 1, 'a: FAILED\n'],
      [tagged('sha1', 'a') + tagged('sha256', 'b'), 1, 'b: OK\na: FAILED\n'],
      [tagged('md5', './a', 'a') + tagged('sha256', 'a'), 0, 'a: OK\na: OK\n'],
      [tagged('sha256', 'a') + tagged('md5', 'a'), 0, 'a: OK\na: OK\n'],
      [tagged('sha256', 'a') + tagged('md5', 'a', 'x'), 1, 'a: OK\na: FAILED\n'],
      [tagged('sha512', 'a'), 0, 'a: OK\n'],
    ]),
  )('judges %j', (list, status, stdout) => {
    expect(check(list, '-a', 'sha256')).toMatchObject({ status, stdout });
  });

  test.each(['meow', 'crc32', 'blake2b-32'])('does not take the word of %s', (algorithm) => {
    expect(shell(`meowsum -a ${algorithm} --tag a | meowsum -c -a sha256`)).toMatchObject(
      saying(1, `a: sha256 was asked for, but only a weaker digest \\(${algorithm}\\)`),
    );
  });

  test('finds the one weak file among thousands', () => {
    const gone = Array.from({ length: 5000 }, (_, i) => tagged('sha256', `gone${i}`)).join('');
    const list = tagged('md5', 'a') + tagged('md5', 'b') + gone + tagged('sha256', 'a');
    expect(check(list, '-a', 'sha256', '--ignore-missing').stdout).toBe(
      'a: OK\na: OK\nb: FAILED\n',
    );
  });

  test('a weak -a asks for no more', () => {
    expect(check(tagged('md5', 'a'), '-a', 'sha1').status).toBe(0);
  });
});

describe('names from other systems', () => {
  test.each([
    ['.\\sub\\c', 'sub/c'],
    ['sub/e\u0301', 'sub/\xe9'],
    ['sub\\e\u0301', 'sub/\xe9'],
    ['C:\\Users\\x\\sub\\c', 'sub/c'],
  ])('%j is %j', (shown, name) => {
    expect(check(line('sha256', name, shown)).status).toBe(0);
  });

  test('the literal name wins where it exists', () => {
    folder.write('sub\\c', 'other');
    expect(check(line('sha256', 'sub/c', 'sub\\c')).status).toBe(1);
  });

  test("a file in another folder does not stand in for a Windows path's", () => {
    const list = line('sha256', 'b', 'C:\\x\\b') + line('sha256', 'a', 'C:\\x\\sub\\a');
    expect(check(list)).toMatchObject(saying(1, /sub\\a: Cannot tell which file this is/));
  });
});

test('a list that cannot be followed names the cause', () => {
  expect(check(`${nodeDigest('sha256', 'a')} Ua\n`)).toMatchObject(
    saying(1, /shasum -U.*not supported/),
  );
  expect(check(`HMAC-SHA1(a)= ${'0'.repeat(40)}\n`)).toMatchObject(saying(1, /--key-file/));
  folder.write('sub/SHA256SUMS', line('sha256', 'sub/c', 'c'));
  expect(meowsum(['-c', 'sub/SHA256SUMS'])).toMatchObject(
    saying(1, /beside the list; add --directory sub/),
  );
  expect(meowsum(['-c', 'sub/SHA256SUMS', '-C', 'sub'])).toMatchObject({
    status: 0,
    stdout: 'c: OK\n',
  });
});

describe('--expect', () => {
  const base64 = (algorithm, text) =>
    Buffer.from(nodeDigest(algorithm, text), 'hex').toString('base64');

  test.each([
    nodeDigest('sha512', 'a').toUpperCase(),
    base64('sha1', 'a'),
    `sha256:${nodeDigest('sha256', 'a')}`,
    `sha256-${base64('sha256', 'b')} sha384-${base64('sha384', 'a')}`,
  ])('%s', (digest) => {
    expect(meowsum(['--expect', digest, 'a'])).toMatchObject({ status: 0, stdout: 'a: OK\n' });
    expect(meowsum(['--expect', digest, 'b'])).toMatchObject({ status: 1, stdout: 'b: FAILED\n' });
  });

  test.each([[''], ['abc'], [nodeDigest('md5', 'a')], [`md5:${nodeDigest('md5', 'a')}`]])(
    '%j is wrong usage with -a sha256',
    (digest) => expect(meowsum(['-a', 'sha256', '--expect', digest, 'a']).status).toBe(2),
  );
});

describe('what real tools write', () => {
  const expectBothOk = (command, flags = '') => {
    const { status, stdout } = shell(`${command} a ${LONG} | meowsum -c --strict ${flags}`);
    const names = new Set(stdout.match(/[^/\n]+(?=: OK)/g));
    expect([status, names]).toEqual([0, new Set(['a', LONG])]);
  };

  withTool('gpg').each(['--print-md md5', '--print-md sha1', '--print-md sha512', '--print-mds'])(
    'gpg %s',
    (flags) => expectBothOk(`gpg --homedir . --no-keyring ${flags}`),
  );
  withTool('rhash').each(['--sfv', '--sha256 --md5 --bsd'])('rhash %s', (flags) =>
    expectBothOk(`rhash ${flags}`),
  );
});
