import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { createHmac } from 'node:crypto';
import { hash, hashDirectory } from 'meowh';
import { run, shellIn, withCoreutils, withTool } from '../support/cli';
import { coded, nodeDigest, temporaryFolder } from '../support/common';

const folder = temporaryFolder();
const PIPELINE =
  "find . -xtype f -printf '%P\\0' | LC_ALL=C sort -z | xargs -0r sha256sum | sha256sum";

function makeTree(top, names) {
  mkdirSync(folder.at(top));
  for (const name of names) {
    mkdirSync(folder.at(`${top}/${name.replace(/[^/]*$/, '')}`), { recursive: true });
    writeFileSync(folder.at(`${top}/${name}`), name);
  }
  return folder.at(top);
}

const listOf = (names, digest) => names.map((name) => `${digest(name)}  ${name}\n`).join('');
const digestOf = (names, digest = (text) => nodeDigest('sha256', text)) =>
  digest(listOf(names, digest));
const NAMES = ['A.LOG', 'a.log', 'a/b', 'a/keep.log', 'build/x', 'src/build/y', 'é'];
const plain = makeTree('plain', NAMES);

test('the digest is that of the list of relative paths', async () => {
  const expected = { digest: digestOf(NAMES), files: 7, size: Buffer.byteLength(NAMES.join('')) };
  for (const top of [plain, `${plain}/`, Buffer.from(plain), pathToFileURL(plain)])
    expect(await hashDirectory('sha256', top)).toEqual(expected);
  expect(await hashDirectory('sha256', makeTree('empty', []))).toEqual({
    digest: nodeDigest('sha256', ''),
    files: 0,
    size: 0,
  });
});

withCoreutils('it equals that of the coreutils pipeline, whatever the names', async () => {
  const many = Array.from({ length: 4000 }, (_, i) => `many/${i % 7}/${i}`);
  const top = makeTree('odd', [
    'a b',
    'a-b',
    'a/b',
    'a0',
    'n\nl/x',
    'c\rr',
    'b\\s',
    '.h',
    '\uff5e',
    '😀',
    ...many,
  ]);
  writeFileSync(Buffer.concat([Buffer.from(`${top}/`), Buffer.of(0xe9, 0xff)]), 'x');
  for (const [target, name] of [
    ['a0', 'file'],
    ['a', 'folder'],
    ['gone', 'broken'],
    ['loop', 'loop'],
  ])
    symlinkSync(target, `${top}/${name}`);
  const theirs = shellIn(top)(`mkfifo fifo; mkdir none; ${PIPELINE}`).stdout.slice(0, 64);
  expect(await hashDirectory('sha256', top)).toMatchObject({ digest: theirs, files: 4012 });
});

withCoreutils('the order holds in a tree that is wide, deep and uneven', async () => {
  const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
  const top = makeTree('uneven', [
    ...times(80, (depth) => `0/${'d/'.repeat(depth)}z`),
    ...times(5000, (i) => `flat/${i}`),
    ...times(3000, (i) => (i % 3 ? `wide/${i}/f/F 1` : `wide/${i}`)),
    '!',
  ]);
  writeFileSync(`${top}/flat/2 large`, Buffer.alloc(5 << 20, 'ab'));
  for (const i of times(400, String)) symlinkSync(i % 50 ? '0' : '2 large', `${top}/flat/${i}l`);
  const theirs = shellIn(top)(PIPELINE).stdout.slice(0, 64);
  for (const concurrency of [undefined, 1]) {
    expect(await hashDirectory('sha256', top, { concurrency })).toMatchObject({
      digest: theirs,
      files: 8482,
    });
  }
});

test('each algorithm has its own list, and a key and an encoding apply', async () => {
  const md5 = digestOf(NAMES, (text) => nodeDigest('md5', text));
  expect((await hashDirectory(['md5', 'sha256'], plain)).digest).toEqual({
    md5,
    sha256: digestOf(NAMES),
  });
  expect((await hashDirectory('md5', plain, 'base64')).digest).toBe(
    Buffer.from(md5, 'hex').toString('base64'),
  );
  expect((await hashDirectory('hmac-sha256', plain, { key: 'k' })).digest).toBe(
    digestOf(NAMES, (text) => createHmac('sha256', 'k').update(text).digest('hex')),
  );
  expect((await hashDirectory('meow', plain)).digest).toBe(
    digestOf(NAMES, (text) => hash('meow', text)),
  );
});

const patterned = makeTree('patterned', [...NAMES, 'Icon/x', 'a ', '猫']);
const PATTERNS = [
  ['*.log', '!keep.log'],
  ['/build'],
  ['build/', '!build/x'],
  ['é', 'a/**'],
  ['# *\nb\n'],
  ['Icon\r\r\n'],
  ['Icon\r'],
  ['??', '[猫]'],
  ['\ufeff猫\r\n\ufeffé\r\na\\  '],
];
withTool('git').each(PATTERNS.map((one) => [one]))(
  'exclude %j keeps what git keeps',
  async (exclude) => {
    const rules = folder.write('rules', exclude.join('\n'));
    const git = `git --git-dir=${folder.at('git')} -c core.ignorecase=false`;
    const { stdout } = run(
      'bash',
      ['-c', `${git} init -q --bare; ${git} --work-tree=. ls-files -zo -X ${rules}`],
      { cwd: patterned, encoding: 'utf8' },
    );
    expect((await hashDirectory('sha256', patterned, { exclude })).digest).toBe(
      digestOf(stdout.split('\0').slice(0, -1)),
    );
  },
);

(process.platform === 'linux' ? test : test.skip)(
  'an unreadable file fails the call, unless it is excluded',
  async () => {
    const top = makeTree('unreadable', ['sub/a']);
    symlinkSync('/proc/self/mem', `${top}/sub/memory`);
    await expect(hashDirectory('sha256', top)).rejects.toMatchObject({ path: `${top}/sub/memory` });
    expect((await hashDirectory('sha256', top, { exclude: 'sub' })).files).toBe(0);
  },
);

test.each([
  [folder.at('absent'), {}, { code: 'ENOENT' }],
  ['', {}, { code: 'ENOENT' }],
  [`${plain}/a.log`, {}, { code: 'ENOTDIR' }],
  [0, {}, coded('INVALID_ARGUMENT')],
  [plain, { exclude: [/x/] }, coded('INVALID_ARGUMENT')],
  [plain, { exlude: [] }, coded('UNSUPPORTED_OPTION')],
  [plain, { signal: AbortSignal.abort() }, { name: 'AbortError' }],
])('bad call %#', async (top, options, failure) => {
  await expect(hashDirectory('sha256', top, options)).rejects.toMatchObject(failure);
});

test('swapped arguments are pointed out', async () => {
  await expect(hashDirectory(plain, 'sha256')).rejects.toThrow("hashDirectory('sha256', folder)");
});

test('a one-time nonce is refused', async () => {
  const options = { key: Buffer.alloc(32), nonce: Buffer.alloc(16) };
  await expect(hashDirectory('poly1305_aes', plain, options)).rejects.toEqual(
    coded('NONCE_REUSED'),
  );
});

test('progress ends at the size', async () => {
  const onProgress = jest.fn();
  const { size } = await hashDirectory('sha256', plain, { onProgress, concurrency: 1 });
  expect(onProgress).toHaveBeenLastCalledWith({ bytes: size, total: size });
});
