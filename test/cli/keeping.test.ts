// The flags for folders that people keep: choosing files, --cache, --update, and what -c reports.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { meowsumIn } from '../support/cli';
import { nodeDigest, onLinux, temporaryFolder } from '../support/common';

const folder = temporaryFolder();
const [md5, sha256] = ['md5', 'sha256'].map((name) => (text) => nodeDigest(name, text));
const base64 = (hex) => Buffer.from(hex, 'hex').toString('base64');
const listOf = (...names) => names.map((name) => `${sha256(name)}  ${name}\n`).join('');
let count = 0;

/** Each of `names` holds its own name. */
function project(names, files = {}) {
  const top = folder.at(`${++count}`);
  for (const [name, text] of [...names.map((one) => [one, one]), ...Object.entries(files)]) {
    mkdirSync(dirname(`${top}/${name}`), { recursive: true });
    writeFileSync(`${top}/${name}`, text, 'latin1');
  }
  const meowsum = (line, options) => meowsumIn(top)(line.split(' '), options);
  return { top, meowsum, read: (name) => readFileSync(`${top}/${name}`, 'latin1') };
}

onLinux('the flags that choose files serve -r, --tree, --expect and --audit', () => {
  const { top, meowsum } = project(['a.ts', 'b.js', 'out/c.ts', 'src/d.ts'], {
    '.gitignore': 'out',
  });
  symlinkSync('a.ts', `${top}/link.ts`);
  const [choice, list] = ['--include *.ts --gitignore --links skip', listOf('a.ts', 'src/d.ts')];
  expect(meowsum(`-a sha256 -r ${choice}`).stdout).toBe(list.replaceAll('  ', '  ./'));
  expect(meowsum(`-a sha256 --tree ${choice}`).stdout).toBe(`${sha256(list)}  .\n`);
  expect(meowsum(`--expect ${sha256(list)} --tree ${choice}`)).toMatchObject({
    status: 0,
    stdout: '.: OK\n',
  });
  expect(meowsum(`--expect ${sha256(list)} --tree .`)).toMatchObject({
    status: 1,
    stdout: '.: FAILED\n',
  });
  expect(meowsum(`-c --audit . ${choice}`, { input: list }).status).toBe(0);
  expect(meowsum('-a sha256 --include *.ts a.ts b.js').stdout).toBe(listOf('a.ts'));
  expect(meowsum('-a sha256 --tree --links text --include link.ts').stdout).toBe(
    `${sha256(`${sha256('a.ts')} @link.ts\n`)}  .\n`,
  );
});

test.each([
  ['--gitignore a', /goes with -r or --tree/],
  ['-r --links text', /goes with --tree/],
  ['-c --include a', /goes with --audit/],
  ['--expect 00000000 --exclude a', /goes with --tree/],
  ['-c --cache x', /a check must read each file/],
  ['--expect 00000000 --cache x', /a check must read each file/],
  ['--update x', /needs the files to add/],
  ['--update x -', /not standard input/],
  ['--update x -o y a', /does not go with --output/],
  ['--cache x -o ./x a', /a file of its own/],
  ['--json -z a', /does not go with --zero/],
  [`--expect ${md5('')}-2 a`, /give their size with --part-size/],
  [`--expect ${md5('')} --part-size 1 a`, /DIGEST-COUNT/],
])('%s is wrong usage', (line, message) => {
  expect(project(['a']).meowsum(line)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test.each([
  ['--i -c', '--ignore-missing -c'],
  ['--li', '--list'],
  ['--ca', '--capabilities'],
  ['--u a', '--untagged a'],
  ['--in b a', '--include b a'],
])('%s means %s', (short, long) => {
  const { meowsum } = project(['a']);
  const input = listOf('a', 'gone');
  expect(meowsum(short, { input })).toEqual({ ...meowsum(long, { input }), status: 0 });
});

test('--cache is left out of the list, and is not written again', async () => {
  const { top, meowsum } = project(['in/a', 'in/b']);
  await setTimeout(2100);
  const stdout = `${sha256('in/a')}  ./a\n${sha256('in/b')}  ./b\n`;
  const [first, second] = [1, 2].map(() => {
    expect(meowsum('-a sha256 -r -C in --cache in/cache')).toEqual({
      status: 0,
      stdout,
      stderr: '',
    });
    return statSync(`${top}/in/cache`).ctimeMs;
  });
  expect(second).toBe(first);
  expect(meowsum('-a sha256 --tree in --cache in/cache').stdout).toBe(
    `${sha256(stdout.replaceAll('./', ''))}  in\n`,
  );
});

describe('--update', () => {
  // From zlib's crc32 of "a" and of "b".
  const CRC = { a: 'e8b7be43', b: '71beeff9' };

  test.each([
    ['SHA256SUMS', (name) => `${sha256(name)}  ${name}\n`],
    ['unnamed', (name) => `${nodeDigest('sha3-256', name)} *${name}\n`],
    ['x.md5', (name) => `${md5(name).toUpperCase()}  ${name}\r\n`],
    ['tagged', (name) => `MD5 (${name}) = ${md5(name)}\nSHA256 (${name}) = ${sha256(name)}\n`],
    ['base64', (name) => `SHA256 (${name}) = ${base64(sha256(name))}\n`],
    ['x.sfv', (name) => `${name} ${CRC[name].toUpperCase()}\n`],
    ['y.sfv', (name) => `${name} ${CRC[name]}\r\n`],
    ['zero -z', (name) => `${sha256(name)}  ${name}\0`],
  ])('keeps the algorithm and the style of %s', (list, line) => {
    const [name] = list.split(' ');
    const { meowsum, read } = project(['a', 'b'], { [name]: line('a') });
    expect(meowsum(`--update ${list} a b b`)).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(read(name)).toBe(line('a') + line('b'));
  });

  test('never blesses a changed file, however the list spells its name', () => {
    const old = `# mine\n${sha256('old')}  a\n${sha256('old')}  d\\b\n${sha256('old')}  gone`;
    const { top, meowsum, read } = project(['a', 'd/b', 'new'], {
      SHA256SUMS: old,
      'SHA256SUMS.asc': '',
    });
    expect(meowsum('--update SHA256SUMS -r --exclude *.asc')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(
        /none of its files matches.*\n.*asc: this signature is of the old list/,
      ),
    });
    expect(read('SHA256SUMS')).toBe(`${old}\n${sha256('new')}  ./new\n`);
    const { ino } = statSync(`${top}/SHA256SUMS`);
    expect(meowsum(`--update SHA256SUMS d/../a ${top}/d/b new`).status).toBe(0);
    expect(statSync(`${top}/SHA256SUMS`).ino).toBe(ino);
  });

  test('starts a list that does not exist, in the algorithm of its name', () => {
    const { meowsum, read } = project(['a']);
    meowsum('--update SHA256SUMS a');
    meowsum('--update other -a md5 --tag a');
    expect([read('SHA256SUMS'), read('other')]).toEqual([listOf('a'), `MD5 (a) = ${md5('a')}\n`]);
  });

  const SIGNED = `-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\n${listOf('a')}-----BEGIN PGP SIGNATURE-----\n\nAAAA\n-----END PGP SIGNATURE-----\n`;
  test.each([
    [SIGNED, 'b', /it is signed/],
    [`${listOf('a')}${sha256('c').slice(1)}  c\n`, 'b', /line 2 is not understood/],
    [`SHA2-256(a)= ${sha256('a')}\n`, 'b', /line 1 is not in a style/],
    [Buffer.from(`\ufeff${listOf('a')}`, 'utf16le').toString('latin1'), 'b', /not in a style/],
    [listOf('a'), '--tag b', /not in a style/],
    [`${sha256('old')}  a\n`, 'b', /nothing names its algorithm/],
    [`MD5 (a) = ${md5('a')}\n`, '-a sha256 b', /its lines are of md5, not sha256/],
    [`# MD5 HASH\n${md5('a')}  a\n# SHA256 HASH\n${listOf('a')}`, 'b', /several algorithms/],
    [listOf('d/a'), '-a sha256 -r', /none of its files is here/],
    [`${nodeDigest('sha3-256', 'a')}  a\n`, '-a sha256 b', /its digests are of sha3-256/],
    [`POLY1305_AES (a) = ${md5('')}\n`, 'b', /nonce/],
    [listOf('a'), 'b gone', /not written/],
  ])('leaves the list %j as it is', (old, rest, cause) => {
    const { meowsum, read } = project(['a', 'b'], { list: old });
    expect(meowsum(`--update list ${rest}`)).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(cause),
    });
    expect(read('list')).toBe(old);
  });
});

describe('-c', () => {
  const list = listOf('same', 'changed', 'one/moved', 'folder');
  const { meowsum } = project(['same', 'folder/new'], { changed: '', 'two/moved': 'one/moved' });

  test('--json gives each verdict, and an audit tells where a file was moved from', () => {
    const { status, stdout } = meowsum('-c --json --audit .', { input: list });
    const algorithm = 'sha256';
    expect([status, JSON.parse(stdout)]).toEqual([
      1,
      [
        { path: 'same', algorithm, status: 'ok' },
        { path: 'changed', algorithm, status: 'changed' },
        { path: 'one/moved', algorithm, status: 'missing' },
        {
          path: 'folder',
          algorithm,
          status: 'error',
          error: { code: 'EISDIR', message: 'Is a directory' },
        },
        { path: './folder/new', algorithm: null, status: 'added' },
        { path: './two/moved', algorithm: null, status: 'added', movedFrom: 'one/moved' },
      ],
    ]);
    expect(meowsum('-c --json --quiet', { input: listOf('same') })).toEqual({
      status: 0,
      stdout: '[]\n',
      stderr: '',
    });
  });

  test('without --json, a move is only a note', () => {
    const { stdout, stderr } = meowsum('-c --audit two', { input: listOf('one/moved') });
    expect(stdout).toBe('one/moved: FAILED open or read (missing)\ntwo/moved: FAILED (added)\n');
    expect(stderr).toContain('meowsum: two/moved: seems to have been moved from: one/moved\n');
  });

  test('--json calls no file ok that only a weak line vouches for', () => {
    const input = `MD5 (same) = ${md5('same')}\nMD5 (changed) = ${md5('')}\n${listOf('same')}`;
    expect(JSON.parse(meowsum('-c --json -a sha256', { input }).stdout)).toMatchObject([
      { path: 'same', algorithm: 'md5', status: 'ok' },
      { path: 'same', algorithm: 'sha256', status: 'ok' },
      { path: 'changed', algorithm: 'md5', status: 'error' },
    ]);
  });
});

describe('--part-size', () => {
  const ofParts = (name, ...parts) =>
    nodeDigest(name, Buffer.concat(parts.map((part) => createHash(name).update(part).digest())));
  const etag = ofParts('md5', 'ab', 'cd', 'e');
  const { meowsum } = project(['abcde'], { empty: '' });
  const check = (input, size = 2) => meowsum(`-c --part-size ${size}`, { input });

  test('-c reads every line that it writes', () => {
    const sha3 = ofParts('sha3-256', 'ab', 'cd', 'e');
    const input = `${etag}-3  abcde\n${md5('')}-0 *empty\nSHA3-256 (abcde) = ${base64(sha3)}-3\n`;
    expect(check(input)).toMatchObject({ status: 0, stdout: 'abcde: OK\nempty: OK\nabcde: OK\n' });
  });

  test.each([
    [`${etag}-4  abcde\n`, 2, /a count of 4, but parts of 2 bytes make 3; no part size/],
    [`${etag}-3  abcde\n`, 5, /make 1; that takes a part size from 2 to 2 bytes/],
    [`${md5('')}-3  abcde\n`, 2, /did NOT match/],
    [`${etag}-3  abcde\n${etag}  abcde\n`, 2, /no count of parts/],
  ])('-c fails %j', (input, size, cause) => {
    expect(check(input, size)).toMatchObject({ status: 1, stderr: expect.stringMatching(cause) });
  });

  test('an audit finds a moved file', () => {
    const input = `${etag}-3  old\n${md5('')}-0  nothing\n`;
    const verdicts = JSON.parse(meowsum('-c --part-size 2 --audit . --json', { input }).stdout);
    expect(verdicts.slice(2).map(({ path, movedFrom }) => [path, movedFrom])).toEqual([
      ['./abcde', 'old'],
      ['./empty', undefined],
    ]);
  });

  test('-c without it names the cause', () => {
    expect(meowsum('-c', { input: `${etag}-3  abcde\n` })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/digest of parts/),
    });
  });

  test.each([
    [`${etag}-3 abcde`, 0],
    [`"${etag}-3" abcde`, 0],
    [`${base64(etag)}-3 -`, 0],
    [`${ofParts('md5', '')}-1 empty`, 0],
    [`${md5('')}-1 empty`, 1],
    [`${etag}-2 abcde`, 1],
    [`${md5('abcde')}-3 abcde`, 1],
  ])('--expect %s gives %i', (rest, status) => {
    expect(meowsum(`--part-size 2 --expect ${rest}`, { input: 'abcde' }).status).toBe(status);
  });
});
