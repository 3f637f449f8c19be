import { createHmac, randomBytes } from 'node:crypto';
import { appendFileSync } from 'node:fs';
import { MEOWSUM, meowsumIn, run, withCoreutils } from '../support/cli';
import { everyNth, nodeDigest, sampled, temporaryFolder } from '../support/common';

const folder = temporaryFolder();
const meowsum = meowsumIn(folder.path);
folder.write('a', 'a');
folder.write('b', 'b');
const sha = (text) => nodeDigest('sha256', text);

const LINES = {
  good: `${sha('a')}  a\n`,
  wrong: `${sha('x')}  b\n`,
  missing: `${sha('x')}  gone\n`,
  garbage: 'this is no checksum\n',
  folder: `${sha('x')}  .\n`,
};

const LISTS = [
  'good',
  'good wrong wrong',
  'good missing',
  'missing',
  'garbage good',
  'garbage',
  'folder good',
  '',
];
const FLAGS = ['', '--quiet', '--status', '--strict', '-w', '--ignore-missing', '--status -w'];

withCoreutils.each(
  everyNth(
    3,
    LISTS.flatMap((kinds) => FLAGS.map((flags) => [kinds, flags])),
  ),
)('with a list of %j, it acts as sha256sum -c %s', (kinds, flags) => {
  folder.write(
    'SHA256SUMS',
    kinds
      .split(' ')
      .map((kind) => LINES[kind] ?? '')
      .join(''),
  );
  const args = ['-c', ...flags.split(' ').filter(Boolean), 'SHA256SUMS'];
  const [ours, theirs] = [meowsum(args), run('sha256sum', args, { cwd: folder.path })];
  // Ours adds line numbers and reasons, and does not name the algorithm.
  const bare = (stderr) =>
    stderr.replace(/^\w+: /gm, '').replace(/ \((see )?lines? .*\)|: no digest found|SHA256 /g, '');
  expect({ ...ours, stderr: bare(ours.stderr) }).toEqual({
    ...theirs,
    stderr: bare(theirs.stderr),
  });
});

test('a line that cannot be read is reported with its number, even without -w', () => {
  const { stderr, status } = meowsum(['-c', '-a', 'sha256'], {
    input: `# comment\n${LINES.good}${LINES.garbage}`,
  });
  expect([status, stderr]).toEqual([
    0,
    'meowsum: WARNING: 1 line is improperly formatted (line 3)\n',
  ]);
});

test('a digest of the wrong length fails, and the message names the cause', () => {
  const { status, stderr } = meowsum(['-c', '-a', 'sha512'], { input: LINES.good });
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(
      /1: the digest has 256 bits, but sha512 gives 512; that is the size of sha256, /,
    ),
  ]);
  expect(
    meowsum(['-c', '-a', 'sha256'], { input: `${LINES.good}${sha('b').slice(0, 32)}  b\n` }),
  ).toMatchObject({ status: 1, stdout: 'a: OK\n' });
});

test.each([
  ['a ', /white space/],
  ['\xe9', /not UTF-8/],
])('a missing %j comes with its likely cause', (name, hint) => {
  const input = Buffer.from(`${sha('a')}  ${name}\n`, 'latin1');
  expect(meowsum(['-c', '-a', 'sha256'], { input })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(hint),
  });
});

test('a PGP wrapper is read, with a notice', () => {
  const input = `-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\n${LINES.good}-----BEGIN PGP SIGNATURE-----\n\niQEz\n=abcd\n-----END PGP SIGNATURE-----\n`;
  expect(meowsum(['-c', '--strict', '-a', 'sha256'], { input })).toEqual({
    status: 0,
    stdout: 'a: OK\n',
    stderr: 'meowsum: standard input: the PGP signature was not checked\n',
  });
});

test('a key is never ignored, so an unkeyed tag cannot pass for a keyed one', () => {
  const input = `HMAC-SHA256 (a) = ${createHmac('sha256', 'k').update('a').digest('hex')}\nSHA256 (b) = ${sha('b')}\n`;
  const { status, stdout, stderr } = meowsum(['-c', '--key-env', 'KEY'], {
    input,
    env: { KEY: 'k' },
  });
  expect([status, stdout, stderr]).toEqual([
    1,
    'a: OK\nb: FAILED open or read\n',
    expect.stringContaining("sha256 has no option 'key'"),
  ]);
});

test('a listed "-" is standard input, and each list is judged alone', () => {
  folder.write('stdin.sha256', `${sha('typed')}  -\n`);
  expect(meowsum(['-c', 'absent', 'stdin.sha256'], { input: 'typed' })).toEqual({
    status: 1,
    stdout: '-: OK\n',
    stderr: 'meowsum: absent: No such file or directory\n',
  });
});

test.each([
  ['a binary file', randomBytes(1e5), /binary file/],
  ['an endless line', Buffer.alloc(3e6, 'a'), /line 1 is longer than the limit of 1048576 bytes/],
])('%s is refused', (_, content, message) => {
  expect(meowsum(['-c', folder.write('refused', content)])).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test.each(sampled([1e5], [1e6]))('%i lines fit in a small heap', (count) => {
  const list = folder.write('long.sha256', '');
  for (let i = 0; i < count; i += 10_000) appendFileSync(list, LINES.good.repeat(10_000));
  appendFileSync(list, LINES.wrong);
  const { status, stdout } = run(
    process.execPath,
    ['--max-old-space-size=32', MEOWSUM, '-c', '--quiet', list],
    { cwd: folder.path },
  );
  expect([status, stdout]).toEqual([1, 'b: FAILED\n']);
});
