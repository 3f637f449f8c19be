// Lines and paths that can be read in more than one way. A guess never makes a pass.
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseChecksumList } from 'meowh';
import { meowsumIn, shellIn } from '../support/cli';
import { everyNth, collect, nodeDigest, temporaryFolder } from '../support/common';

const folder = temporaryFolder();
const [meowsum, shell] = [meowsumIn(folder.path), shellIn(folder.path)];
for (const name of ['a', 'b', 'a b']) folder.write(name, 'abc');
for (const name of ['changed', '#changed', ';changed']) folder.write(name, 'x');
folder.write('*changed', 'abc');
folder.write('empty', '');
const [MD5, SHA256, CRC] = [nodeDigest('md5', 'abc'), nodeDigest('sha256', 'abc'), '352441C2'];
const check = (name, text, ...flags) => meowsum(['-c', ...flags, folder.write(name, text)]);

test.each(
  everyNth(3, [
    ['list.sfv', `a ${CRC}\nchanged 77B41E9\n`],
    ['list.sfv', `a ${CRC}\nchanged 1E9\n`],
    ['list.sfv', `a ${CRC}\nchanged 352441CZ\n`],
    ['list.sfv', `a ${CRC}\n#gone 352441C2F\n`],
    ['list.sfv', `a ${CRC}\ngone F9AD\n`],
    ['list.sfv', `a ${CRC}\n;changed ${CRC}\n`],
    ['list.sfv', `;   3  10:00.00 2026-01-01 ; gone\na ${CRC}\n; gone ${CRC}\n`],
    ['list', `Date: 2026-01-01\n${SHA256}  a\nchanged: ${SHA256}\n`],
    ['list', `Source: here\n${SHA256}  a\n  changed ${SHA256}\n`],
    ['list', `${SHA256}  a\n${SHA256}  a\n#changed ${CRC}\n`],
    ['list', `${MD5}  a\nchanged,${SHA256}\n`],
    ['SHA256SUMS', `${SHA256}  a\nchanged ${CRC}\n`],
    ['list', `${MD5} a\n${MD5}  a\n`],
    ['list', `${MD5} a\n${MD5} *changed\n`],
    ['list', `${MD5}  a\n${MD5.replace('9', 'O')}  changed\n`],
    ['list', `${MD5}  a\n${MD5}\n`],
    ['list', `${MD5}  a\n${MD5}:changed\n`],
    ['list', `${MD5}  a\n\\${MD5}  bad\\escape\n`],
    ['list', `${MD5}  a\nED2K (changed) = ${MD5}\n`],
    ['list', `${MD5}  a\nb ${CRC}\n#gone ${CRC}\n`],
    ['list', `${SHA256}  a\nSHA256 hash of changed:\n`],
    ['list', `${SHA256}  a\nSHA256-tiiviste changed:\n${SHA256}\n`],
    ['list', `Hash,Path\n${MD5},a\n,changed\n`],
    [
      'list',
      `-----BEGIN PGP SIGNED MESSAGE-----\n\n${MD5}  a\n-----BEGIN PGP SIGNATURE-----\n${MD5}  changed\n`,
    ],
  ]),
)('%s with %j fails, though its first file is right', (name, text) => {
  expect(check(name, text)).toMatchObject({ status: 1, stdout: expect.stringMatching(/^a: OK\n/) });
});

test.each(
  everyNth(2, [
    ['list.sfv', `Disc 1\n; old.bin ${CRC}\n; made 20240131\n# a note\na ${CRC}\nempty 0\n`],
    ['list', `# commit ${SHA256}\n#${SHA256}  changed\n${SHA256}  a\n`],
    ['list', `Built from ${nodeDigest('sha1', '')} today\n${SHA256}  a\n`],
    ['list.sfv', `Release build 10240\n# commit 3f2a1b9\n;Size 1048576\n;old ${CRC}\na ${CRC}\n`],
    ['list', `# commit ${MD5}\na ${MD5}\n`],
    ['list', `Tool 1.2 at commit 3f2a1b9\nBuild 123456\nSHA256 (a) = ${SHA256}\n`],
    ['distinfo', `TIMESTAMP = 1700000000\nSHA256 (a) = ${SHA256}\nSIZE (b) = 3\n`],
    ['list', `ED2K (a) = ${MD5}\nMD5 (a) = ${MD5}\nAICH (a) = ${MD5}\n`],
  ]),
)('%s with %j passes', (name, text) => {
  expect(check(name, text)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^a: OK\n/) });
});

describe('absolute Windows paths', () => {
  const statusOf = (present, listed) => {
    const here = folder.at(`here-${nodeDigest('md5', JSON.stringify([present, listed]))}`);
    for (const name of present) {
      mkdirSync(dirname(`${here}/${name}`), { recursive: true });
      folder.write(`${here}/${name}`.slice(folder.path.length), /app/.test(name) ? 'x' : 'abc');
    }
    const text = listed.map((path) => `${MD5} *C:\\proj\\${path}\r\n`).join('');
    return check('list.md5', text, '--ignore-missing', '-C', here).status;
  };

  test.each(
    everyNth(2, [
      ['LICENSE app.exe', 'docs\\LICENSE LICENSE app.exe', 1],
      ['LICENSE README docs/app.exe', 'docs\\LICENSE docs\\README docs\\app.exe', 1],
      ['LICENSE docs/other', 'docs\\LICENSE', 1],
      ['README proj/README app.exe', 'README proj\\README app.exe', 1],
      ['LICENSE docs/guide', 'docs\\LICENSE LICENSE docs\\guide', 0],
      ['notes app.exe', 'x64\\app.exe x86\\app.exe notes', 1],
      ['setup.py README proj/main.py', 'setup.py README', 0],
      ['setup.py proj/main.py', 'setup.py proj\\main.py', 0],
    ]),
  )('with %s here, %s gives %i', (present, listed, status) => {
    expect(statusOf(present.split(' '), listed.split(' '))).toBe(status);
  });
});

test('one file does not stand in for those of two drives', () => {
  expect(check('list', `${MD5}  C:\\x\\a\n${MD5}  D:\\y\\a\n`).status).toBe(1);
});

test('"-" reads standard input from its position', () => {
  folder.write('input', 'skipped\nabc');
  folder.write('input.md5', `${MD5}  -\n`);
  expect(shell('{ read -r; meowsum -c input.md5; } < input')).toMatchObject({ status: 0 });
  expect(shell('meowsum -c input.md5 < input')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(`names no file.*-a md5 --expect ${MD5} \\S*input\n`),
  });
});

test('one read of standard input serves its lines of several algorithms', () => {
  expect(shell('meowsum -a md5,sha1 < a > both; cat a | meowsum -c both').status).toBe(0);
});

test.each([144, 264, 360])('unpadded base64 of a %i-bit BLAKE2b is read back', (bits) => {
  const made = `meowsum -a blake2b -l ${bits} --base64`;
  const list = meowsum(['-a', 'blake2b', '-l', `${bits}`, '--base64', 'a']).stdout;
  expect(shell(`${made} a | meowsum -a blake2b -c --strict`).status).toBe(0);
  expect(check('list', list + list.replace(/a\n$/, 'changed\n'), '-a', 'blake2b').status).toBe(1);
});

test('crc32b is written and read as cksum does it', () => {
  const line = `${parseInt(CRC, 16)} 3 a b\n`;
  expect(meowsum(['-a', 'crc32b', 'a b']).stdout).toBe(line);
  for (const flags of [[], ['-a', 'crc32b']])
    expect(check('list', line, ...flags)).toMatchObject({ status: 0, stdout: 'a b: OK\n' });
});

test.each([
  'Hachage SHA256 de voilà :',
  'Hachage SHA256 de voilà\xa0:',
  'SHA256-Hash von voilà:',
  'Hash SHA256 di voilà:',
  'Хэш SHA256 voilà:',
  'SHA256 ハッシュ (対象 voilà):',
  'SHA256 的 voilà 哈希:',
])('certutil may say %s', async (heading) => {
  expect(await collect(parseChecksumList([`${heading}\r\n${SHA256}\r\n`]))).toEqual([
    { kind: 'entry', line: 1, path: 'voilà', algorithm: 'sha256', digest: SHA256 },
  ]);
});
