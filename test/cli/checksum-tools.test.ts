// Lists of checksums, both ways with the tools that people use for them.
import { meowsumIn, run, shellIn, withCoreutils, withTool } from '../support/cli';
import { everyNth, pattern, temporaryFolder } from '../support/common';

const folder = temporaryFolder();
const [meowsum, shell] = [meowsumIn(folder.path), shellIn(folder.path)];
const FILES = ['empty', 'two words', 'deadbeef 0123abcd', 'long'];
FILES.forEach((name, i) => folder.write(name, pattern([0, 3, 300, 300_000][i])));
const tool = (command, ...args) => run(command, args, { cwd: folder.path });
const ALL_OK = { status: 0, stdout: FILES.map((name) => `${name}: OK\n`).join(''), stderr: '' };
const withXxhsum = run('xxhsum', ['--version']).status === 0 ? test : test.skip;

withCoreutils.each(['empty long "two words"', '< long', '- < long', '-z long'])(
  '-a cksum %s prints what cksum does',
  (args) => {
    expect(shell(`meowsum -a cksum ${args}`)).toEqual(shell(`cksum ${args}`));
  },
);

withCoreutils("cksum's lines are checked, with their sizes", () => {
  const list = tool('cksum', ...FILES).stdout;
  expect(meowsum(['-a', 'cksum', '-c'], { input: list })).toEqual(ALL_OK);
  expect(
    meowsum(['-a', 'cksum', '-c'], { input: list.replace(' 300000 ', ' 300001 ') }),
  ).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('long: FAILED'),
  });
});

describe.each(
  everyNth(4, [
    ['xxh32', '-H0'],
    ['xxh64', '-H1'],
    ['xxh128', '-H2'],
    ['xxh3-128', '-H2'],
    ['xxh3', '-H3'],
  ]),
)('%s', (name, flag) => {
  withXxhsum.each([[[]], [['--tag']]])('goes both ways with xxhsum %j', (style) => {
    folder.write('ours', meowsum(['-a', name, ...style, ...FILES]).stdout);
    expect(tool('xxhsum', '-c', '--strict', 'ours')).toMatchObject({
      status: 0,
      stdout: ALL_OK.stdout,
    });
    const input = tool('xxhsum', flag, ...style, ...FILES).stdout;
    expect(meowsum(['-c', '--strict', ...(style.length ? [] : ['-a', name])], { input })).toEqual(
      ALL_OK,
    );
  });

  withXxhsum("reads xxhsum's little-endian tags", () => {
    const input = tool('xxhsum', flag, '--tag', '--little-endian', ...FILES).stdout;
    expect(meowsum(['-c', '--strict'], { input })).toEqual(ALL_OK);
  });
});

test('a plain XXH3 line has the prefix of newer xxhsums', () => {
  const input = meowsum(['-a', 'xxh3', '--untagged', ...FILES]).stdout;
  expect(input).toMatch(/^XXH3_2d06800538d394c2 {2}empty\n/);
  expect(meowsum(['-c', '--strict'], { input })).toEqual(ALL_OK);
});

withTool('rhash')('SFV lists go both ways with rhash', () => {
  folder.write('theirs.sfv', tool('rhash', '--sfv', ...FILES).stdout);
  expect(meowsum(['-c', '--strict', 'theirs.sfv'])).toEqual(ALL_OK);

  const names = FILES.filter((name) => !name.startsWith('deadbeef'));
  for (const flags of [['--sfv'], ['-a', 'crc32']]) {
    const list = meowsum([...flags, ...names]).stdout;
    folder.write('ours.sfv', list);
    expect([tool('rhash', '-c', 'ours.sfv').status, meowsum(['-c', 'ours.sfv']).status]).toEqual([
      0, 0,
    ]);
    folder.write('ours.sfv', list.replace('00000000', '00000001'));
    expect([tool('rhash', '-c', 'ours.sfv').status, meowsum(['-c', 'ours.sfv']).status]).toEqual([
      1, 1,
    ]);
  }
});

test('--sfv refuses what the layout cannot hold', () => {
  expect(meowsum(['--sfv', '-a', 'md5', 'empty'])).toMatchObject({ status: 2, stdout: '' });
  expect(meowsum(['--sfv', folder.write('a\nb', ''), 'empty'])).toMatchObject({
    status: 1,
    stdout: 'empty 00000000\n',
  });
});
