// The options that choose a folder's files. Each expected list comes from git, find or the spec.
import { chmodSync, mkdirSync, readlinkSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import fc from 'fast-check';
import { hashDirectory } from 'meowh';
import { folderTestOf, matcherOf } from '../../lib/node/folders/patterns';
import { run, shellIn, withCoreutils, withTool } from '../support/cli';
import { coded, nodeDigest, onLinux, sampled, SEED, temporaryFolder } from '../support/common';

const folder = temporaryFolder();
const withGit = process.platform === 'linux' ? withTool('git') : test.skip;
const sha256 = (text) => nodeDigest('sha256', text);
let count = 0;

/** A text that starts with an arrow makes a link. */
function makeTree(files) {
  const top = folder.at(`tree${++count}`);
  mkdirSync(top);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(`${top}/${name}`), { recursive: true });
    if (text.startsWith('-> ')) symlinkSync(text.slice(3), `${top}/${name}`);
    else writeFileSync(`${top}/${name}`, text);
  }
  return top;
}

const named = (...names) => Object.fromEntries(names.map((name) => [name, name]));
const pathsOf = async (top, options) =>
  (await hashDirectory('sha256', top, { ...options, entries: true })).entries.map(
    ({ path }) => path,
  );

const part = fc.constantFrom('a', 'b', 'ab', 'a.x', 'b.x', 'a b', '#a', '[a]');
const glob = fc.oneof(
  part,
  fc.constantFrom('*', '*', '**', '*.x', 'a*', '?', '[ab]', '\\#a', '.*'),
);
const pattern = fc
  .tuple(
    fc.constantFrom('', '', '!'),
    fc.constantFrom('', '', '/'),
    fc
      .array(glob, { minLength: 1, maxLength: 3 })
      .map((parts) => parts.slice(parts.length % 2 ? 0 : 1).join('/')),
    fc.constantFrom('', '', '/', '/*', ' ', '\r'),
  )
  .map((pieces) => pieces.join(''));
const patterns = fc.array(pattern, { minLength: 1, maxLength: 4 }).map((all) => all.join('\n'));

describe('include', () => {
  const top = makeTree(
    named('a.ts', 'b.js', 'docs/a.md', 'package.json', 'src/c.ts', 'src/package.json'),
  );

  test.each([
    [{ include: ['*.ts', '/package.json'] }, ['a.ts', 'package.json', 'src/c.ts']],
    [{ include: 'src' }, ['src/c.ts', 'src/package.json']],
    [{ include: '/src/*.ts\ndocs/' }, ['docs/a.md', 'src/c.ts']],
    [{ include: ['*.ts', '!c.ts'] }, ['a.ts']],
    [{ include: '*.ts', exclude: 'src' }, ['a.ts']],
    [{ include: [] }, []],
  ])('%j', async (options, names) => {
    const list = names.map((name) => `${sha256(name)}  ${name}\n`).join('');
    expect(await hashDirectory('sha256', top, options)).toMatchObject({
      digest: sha256(list),
      files: names.length,
    });
  });

  test('a folder is passed over only if nothing under it can match', () => {
    const path = fc.array(part, { minLength: 2, maxLength: 4 });
    const property = fc.property(patterns, fc.array(path, { minLength: 30 }), (text, paths) => {
      const [matches, mayHold] = [matcherOf([text]), folderTestOf([text])];
      for (const parts of paths.filter((one) => matches(one.join('/'))))
        for (let i = 1; i < parts.length; i++)
          expect(mayHold(`${parts.slice(0, i).join('/')}/`)).toBe(true);
    });
    fc.assert(property, { seed: SEED, numRuns: 1000 });
    expect(['src/', 'src/a/', 'lib/', 'srcs/'].map(folderTestOf(['/src/*.ts']))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });
});

describe('gitignore', () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.tuple(
      fc.option(patterns, { freq: 3 }),
      fc.dictionary(
        part,
        fc.oneof(
          { maxDepth: 3, depthIdentifier: 'tree' },
          fc.constant(''),
          tie('tree'),
          tie('tree'),
        ),
        { minKeys: 2, maxKeys: 4 },
      ),
    ),
  }));
  const flatten = (prefix, [rules, children]) => [
    ...(rules === null ? [] : [[`${prefix}.gitignore`, rules]]),
    ...Object.entries(children).flatMap(([name, child]) =>
      child === '' ? [[prefix + name, '']] : flatten(`${prefix}${name}/`, child),
    ),
  ];

  /** The trees share one repository, which saves a start of git for each. */
  async function expectSameAsGit(files) {
    const top = makeTree(files);
    run('git', ['init', '-q', top]);
    const listing = ['ls-files', '-z', '--others', '--exclude-per-directory=.gitignore'];
    const { stdout } = run('git', ['-c', 'core.ignoreCase=false', ...listing], { cwd: top });
    const theirs = stdout.split('\0').slice(0, -1);
    expect(await pathsOf(top, { gitignore: true })).toEqual(theirs);
    return theirs;
  }

  withGit('random trees with nested files of patterns give what git ls-files does', async () => {
    const trees = fc.sample(tree, { seed: SEED, numRuns: sampled(150, 1500) });
    const files = Object.fromEntries(trees.flatMap((one, i) => flatten(`${i}/`, one)));
    const share = (await expectSameAsGit(files)).length / Object.keys(files).length;
    expect([share > 0.3, share < 0.9]).toEqual([true, true]);
  });

  withGit('a deeper file brings a folder back, and the rules above still hold in it', async () => {
    const files = {
      ...named('build/x', 'a/build/x', 'a/build/x.log', 'a/build/c/y', 'a/build/build/z'),
      '.gitignore': 'build/\n*.log',
      'a/.gitignore': '!/build',
      'linked/.gitignore': '-> ../all',
      'linked/kept': '',
      all: '*',
    };
    expect(await expectSameAsGit(files)).toEqual([
      '.gitignore',
      'a/.gitignore',
      'a/build/c/y',
      'a/build/x',
      'all',
      'linked/.gitignore',
      'linked/kept',
    ]);
  });

  test('nothing above the folder counts, .git never does, and exclude wins', async () => {
    const top = makeTree({
      ...named('in/.git/HEAD', 'in/.github/a', 'in/b', 'in/c', 'in/sub/.git'),
      '.gitignore': '*',
      'in/.gitignore': '!c\n!.git',
    });
    expect(await pathsOf(`${top}/in`, { gitignore: true, exclude: 'c' })).toEqual([
      '.github/a',
      '.gitignore',
      'b',
    ]);
  });

  onLinux('a .gitignore that cannot be read fails the call', () => {
    const top = makeTree({ 'a/.gitignore': '*', 'a/b': '' });
    chmodSync(`${top}/a/.gitignore`, 0);
    // Root may read anything, so it gives up that right.
    const asUser = process.getuid() === 0 ? 'setpriv --bounding-set=-all' : '';
    const { status, stderr } = shellIn(top)(
      `export -f meowsum; ${asUser} bash -c 'meowsum --tree --gitignore'`,
    );
    expect([status, stderr]).toEqual([1, 'meowsum: ./a/.gitignore: Permission denied\n']);
  });
});

describe('links', () => {
  const files = {
    ...named('a-b', 'a.txt', 'a0', 'real/f'),
    a: '-> real',
    broken: '-> gone',
    'n\nl': '-> a0',
    'real/up': '-> ../a0',
    z: '-> a.txt',
  };

  onLinux.each([
    [undefined, ['a-b', 'a.txt', 'a0', 'n\nl', 'real/f', 'real/up', 'z']],
    ['files', ['a-b', 'a.txt', 'a0', 'n\nl', 'real/f', 'real/up', 'z']],
    ['skip', ['a-b', 'a.txt', 'a0', 'real/f']],
    ['follow', ['a-b', 'a.txt', 'a/f', 'a/up', 'a0', 'n\nl', 'real/f', 'real/up', 'z']],
  ])('%s', async (links, names) => {
    expect(await pathsOf(makeTree(files), { links })).toEqual(names);
  });

  withCoreutils('follow gives the digest of find -L', async () => {
    const many = Array.from({ length: 2500 }, (_, i) => [
      `many/${i}`,
      i % 2 ? '-> ../real' : '-> ../a0',
    ]);
    const top = makeTree({ ...files, ...Object.fromEntries(many) });
    const pipeline =
      "find -L . -type f -printf '%P\\0' | LC_ALL=C sort -z | xargs -0r sha256sum | sha256sum";
    const { digest } = await hashDirectory('sha256', top, { links: 'follow' });
    expect(digest).toBe(shellIn(top)(pipeline).stdout.slice(0, 64));
  });

  onLinux.each([
    [{ 'a/up': '-> ..' }, 'a/up/'],
    [{ here: '-> .' }, 'here/'],
    [{ 'a/b': '-> ../b', 'b/a': '-> ../a' }, 'a/b/a/'],
    [{ self: '-> self' }, 'self/'],
  ])('follow fails on the loop %j, unless it is excluded', async (tree, path) => {
    const top = makeTree(tree);
    await expect(hashDirectory('md5', top, { links: 'follow' })).rejects.toMatchObject({
      code: 'ELOOP',
      path: `${top}/${path}`,
    });
    expect(await pathsOf(top, { links: 'follow', exclude: Object.keys(tree) })).toEqual([]);
  });

  onLinux('text hashes each target, and marks its line', async () => {
    const top = makeTree(files);
    const names = ['a', 'a-b', 'a.txt', 'a0', 'broken', 'n\nl', 'real/f', 'real/up', 'z'];
    const isLink = (name) => files[name] !== name;
    const textOf = (name) => (isLink(name) ? readlinkSync(`${top}/${name}`) : name);
    const lines = names.map(
      (name) =>
        `${name.includes('\n') ? '\\' : ''}${sha256(textOf(name))} ${isLink(name) ? '@' : ' '}${name.replace('\n', '\\n')}\n`,
    );
    expect(await hashDirectory('sha256', top, { links: 'text', entries: true })).toEqual({
      digest: sha256(lines.join('')),
      files: names.length,
      size: names.map(textOf).join('').length,
      entries: names.map((path) => ({
        path,
        size: textOf(path).length,
        digest: sha256(textOf(path)),
      })),
    });
    expect(await pathsOf(top, { links: 'text', include: ['up', 'z'], exclude: 'z' })).toEqual([
      'real/up',
    ]);
  });
});

test('entries have the shape and the encoding of the digest', async () => {
  const top = makeTree(named('é/b'));
  const bytesOf = (name) => Buffer.from(nodeDigest(name, 'é/b'), 'hex');
  const { entries } = await hashDirectory(['md5', 'sha1'], top, {
    entries: true,
    encoding: 'buffer',
  });
  expect(entries).toEqual([
    { path: 'é/b', size: 4, digest: { md5: bytesOf('md5'), sha1: bytesOf('sha1') } },
  ]);
  expect(await hashDirectory('md5', top, { entries: false })).not.toHaveProperty('entries');
});

test.each([
  [{ include: [1] }, coded('INVALID_ARGUMENT', /^include /)],
  [{ gitignore: 'yes' }, coded('INVALID_ARGUMENT', /^gitignore /)],
  [{ entries: 1 }, coded('INVALID_ARGUMENT', /^entries /)],
  [{ links: 'all' }, coded('INVALID_OPTION', /'files', 'skip', 'follow' or 'text'/)],
])('%j is refused', async (options, failure) => {
  await expect(hashDirectory('md5', folder.path, options)).rejects.toEqual(failure);
});
