import { execFileSync } from 'node:child_process';
import { createHmac } from 'node:crypto';
import * as fs from 'node:fs';
import { algorithms, capabilities } from 'meowh';
import {
  interruptOnTerminal,
  MEOWSUM,
  meowsumIn,
  run,
  shellIn,
  withCoreutils,
  withTool,
} from '../support/cli';
import {
  everyNth,
  nodeDigest,
  onLinux,
  requiredOptions,
  sampled,
  temporaryFolder,
} from '../support/common';
import { sparseFile } from '../support/files';
import { vectors } from '../support/vectors';

const folder = temporaryFolder();
const meowsum = meowsumIn(folder.path);
const shell = shellIn(folder.path);
const NAMES = [
  'plain',
  ...(process.platform === 'win32'
    ? []
    : ['back\\slash', 'new\nline', 'carriage\rreturn', '*star', 'trailing ']),
  ' space (1) = x',
  'é€',
];
for (const name of NAMES) folder.write(name, name);
const md5 = (text) => nodeDigest('md5', text);

const TOOLS = [
  ['sha256sum', [], ['-a', 'sha256']],
  ['md5sum', [], ['-a', 'md5']],
  ['sha1sum', [], ['-a', 'sha1']],
  ['sha512sum', [], ['-a', 'sha512']],
  ['b2sum', [], ['-a', 'blake2b']],
  ['b2sum', ['-l', '256'], ['-a', 'blake2b', '-l', '256']],
];
const inStyles = (...styles) => TOOLS.flatMap((tool) => styles.map((style) => [style, ...tool]));

describe('beside coreutils', () => {
  withCoreutils.each(everyNth(3, inStyles([], ['--tag'], ['-b'], ['-z'], ['--tag', '-z'])))(
    'with %j, it prints the same bytes as %s %j',
    (style, tool, toolFlags, ourFlags) => {
      const options = { cwd: folder.path, input: 'from stdin' };
      expect(meowsum([...ourFlags, ...style, ...NAMES, '-'], options)).toEqual(
        run(tool, [...toolFlags, ...style, ...NAMES, '-'], options),
      );
    },
  );

  withCoreutils.each(everyNth(4, inStyles([], ['--tag'], ['-b'])))(
    'with %j, it and %s %j check the lists of each other',
    (style, tool, toolFlags, ourFlags) => {
      folder.write(
        'ours',
        Buffer.from(meowsum([...ourFlags, ...style, ...NAMES]).stdout, 'latin1'),
      );
      folder.write(
        'theirs',
        Buffer.from(
          run(tool, [...toolFlags, ...style, ...NAMES], { cwd: folder.path }).stdout,
          'latin1',
        ),
      );
      const theirVerdict = run(tool, ['-c', '--strict', 'ours'], { cwd: folder.path });
      const ourVerdict = meowsum([...ourFlags.slice(0, 2), '-c', '--strict', 'theirs']);
      for (const { status, stdout, stderr } of [theirVerdict, ourVerdict])
        expect([status, stdout.match(/: OK\n/g).length, stderr]).toEqual([0, NAMES.length, '']);
    },
  );
});

withCoreutils.each(['sm3', 'sha384', 'blake2b'])('cksum -a %s is --tag', (name) => {
  expect(meowsum(['-a', name, '--tag', ...NAMES])).toEqual(
    run('cksum', ['-a', name, ...NAMES], { cwd: folder.path }),
  );
});

withTool('rhash')("rhash's BSD tags go both ways", () => {
  const names = [
    'md5',
    'sha1',
    'sha224',
    'sha256',
    'sha512',
    'sha3-256',
    'sha3-512',
    'tiger',
    'whirlpool',
    'gost12-256',
    'gost12-512',
    'ripemd160',
    'blake2b',
    'blake2s',
  ];
  const theirs = run('rhash', ['--bsd', ...names.map((name) => `--${name}`), 'plain'], {
    cwd: folder.path,
  }).stdout;
  const ours = meowsum(['-a', names.join(), 'plain']).stdout;
  expect(ours.split('\n').sort()).toEqual(theirs.replace(/ +\(/g, ' (').split('\n').sort());
  expect(meowsum(['-c', '--strict'], { input: theirs })).toEqual({
    status: 0,
    stdout: 'plain: OK\n'.repeat(names.length),
    stderr: '',
  });
  expect(run('rhash', ['-c', folder.write('ours', ours)], { cwd: folder.path }).status).toBe(0);
});

test('the default is meow, of files and of standard input', () => {
  const { message, digest } = vectors.find(
    ({ algorithm, message, options }) =>
      algorithm === 'meow' && message.length > 2e6 && !options.seed,
  );
  folder.write('vector', message);
  expect(meowsum(['vector'])).toEqual({ status: 0, stdout: `${digest}  vector\n`, stderr: '' });
  expect(meowsum([], { input: message }).stdout).toBe(`${digest}  -\n`);
});

test.each([
  ['blake3', 'context', (value) => ['--context', `hex:${value.toString('hex')}`]],
  ['turboshake128', 'domain', (value) => ['--domain', `${value}`]],
  ['parallelhash128', 'chunkSize', (value) => ['--chunk-size', `${value}`]],
])('%s takes its %s from a flag, to hash and to check', (name, option, toFlag) => {
  const { message, options, digest } = vectors.find(
    (vector) =>
      vector.algorithm === name &&
      vector.digest.length === 64 &&
      option in vector.options &&
      !vector.options.customization,
  );
  folder.write('vector', message);
  const flag = toFlag(options[option]);
  const input = `${digest}  vector\n`;
  expect(meowsum(['-a', name, ...flag, 'vector']).stdout).toBe(input);
  expect(
    [flag, []].map((given) => meowsum(['-c', '-a', name, ...given], { input }).status),
  ).toEqual([0, 1]);
});

onLinux('redirected standard input is read from where it stands', () => {
  expect(shell('{ head -c 2 >/dev/null; meowsum -a md5 - -; } < plain').stdout).toBe(
    `${md5('ain')}  -\n${md5('')}  -\n`,
  );
});

test('every tag that is printed is read back', () => {
  const names = algorithms()
    .filter(({ name }) => Object.keys(requiredOptions(name)).length === 0)
    .map(({ name }) => name);
  for (const style of [[], ['--base64']]) {
    const list = meowsum([
      '-a',
      [...names, 'sha512-224', 'shake128-64', 'skein512-256'].join(),
      ...style,
      'plain',
    ]).stdout;
    expect(meowsum(['-c', '--strict'], { input: list })).toEqual({
      status: 0,
      stdout: 'plain: OK\n'.repeat(names.length + 3),
      stderr: '',
    });
  }
});

test('an unreadable file is reported, and the others are hashed', () => {
  expect(meowsum(['-a', 'md5', 'missing', '.', 'plain'])).toEqual({
    status: 1,
    stdout: `${md5('plain')}  plain\n`,
    stderr:
      'meowsum: missing: No such file or directory\nmeowsum: .: Is a directory; -r hashes the files in it, and --tree gives one digest\n',
  });
});

test('--json gives one array', () => {
  const { stdout, status } = meowsum(['--json', '-a', 'MD5,sha1', 'é€', 'missing'], {
    encoding: 'utf8',
  });
  expect([status, JSON.parse(stdout)]).toEqual([
    1,
    [
      { path: 'é€', size: 5, algorithm: 'md5', digest: md5('é€') },
      { path: 'é€', size: 5, algorithm: 'sha1', digest: nodeDigest('sha1', 'é€') },
      { path: 'missing', error: { code: 'ENOENT', message: 'No such file or directory' } },
    ],
  ]);
});

test('every parameter of the vectors can be given', () => {
  const shapes = new Map(
    vectors
      .filter(({ options }) => options.key?.length !== 0)
      .map((vector) => [
        Object.keys(vector.options).join() + (vector.options.seed ? vector.algorithm : ''),
        vector,
      ]),
  );
  expect(shapes.size).toBeGreaterThan(15);
  const byOption = new Map(
    [...shapes.values()].flatMap((vector) =>
      Object.entries(vector.options).map(([name, value]) => [name + typeof value, vector]),
    ),
  );
  const chosen = new Set(sampled(byOption, shapes).values());
  for (const { algorithm, options, message, digest } of chosen) {
    const flags = Object.entries(options).map(([name, value]) => {
      if (name === 'key') return `--key-file=${folder.write('key', value)}`;
      if (name === 'bits' || name === 'length')
        return `--length=${name === 'bits' ? value : 8 * value}`;
      return `--${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}=${Buffer.isBuffer(value) ? `hex:${value.toString('hex')}` : value}`;
    });
    expect(meowsum(['-a', algorithm, ...flags], { input: message })).toEqual({
      status: 0,
      stdout: `${digest}  -\n`,
      stderr: '',
    });
  }
});

test.each(['secret', 'hex:736563726574', 'base64:c2VjcmV0'])(
  'a key from the environment: %s',
  (KEY) => {
    expect(meowsum(['-a', 'hmac-sha1', '--key-env', 'KEY', 'plain'], { env: { KEY } }).stdout).toBe(
      `${createHmac('sha1', 'secret').update('plain').digest('hex')}  plain\n`,
    );
  },
);

test.each(
  everyNth(3, [
    [['--nope'], /Unknown option '--nope'/],
    [['-a'], /argument missing/],
    [['-a', 'sha265'], /did you mean 'sha256'/],
    [['-a', 'sha3', '-l', '100'], /224, 384 or 512/],
    [['-l', '256'], /need -a/],
    [['-j', '0'], /from 1 to/],
    [['--quiet'], /--quiet has no meaning/],
    [['-c', '--tag'], /--tag has no meaning with --check/],
    [['--key', 'k'], /--key-file or --key-env/],
    [['-a', 'md5', '--key-file', 'plain'], /md5 has no option 'key'/],
    [['-a', 'blake2b', '--key-env', 'MEOWH_UNSET'], /not set/],
    [['-a', 'hmac-md5'], /needs a key/],
    [['--seed', '18446744073709551616'], /2\^64-1/],
    [['--vectors'], /at least one/],
    [['--tree', '.', '-'], /^meowsum: --tree takes folders/],
    [['--key-file', 'plain', '--key-env', 'HOME'], /either --key-file or --key-env/],
  ]),
)('%j is wrong usage', (args, message) => {
  expect(meowsum(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('the informational flags', () => {
  expect(meowsum(['--help']).stdout).toMatch(/accidents, not tampering[^]*-a sha256/);
  expect(meowsum(['--version']).stdout).toMatch(/^meowsum \d+\.\d+\.\d+\n$/);
  expect(JSON.parse(meowsum(['--capabilities']).stdout)).toEqual(capabilities());
  expect(
    meowsum(['--list'])
      .stdout.trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(' ')[0]),
  ).toEqual(algorithms().map(({ name }) => name));
});

onLinux('-r is sorted, ends on loops, skips FIFOs, and needs few descriptors', () => {
  const files = [
    'a.txt',
    'a/b',
    'a0',
    'B',
    `${'deep/'.repeat(100)}end`,
    ...Array.from({ length: 300 }, (_, i) => `wide/${i}`),
  ].map((name) => `tree/${name}`);
  for (const file of files) {
    fs.mkdirSync(folder.at(`${file}/..`), { recursive: true });
    folder.write(file, file.repeat(file.endsWith('7') ? 20_000 : 1));
  }
  fs.symlinkSync('..', folder.at('tree/a/loop'));
  fs.symlinkSync('self', folder.at('tree/self'));
  fs.symlinkSync('a.txt', folder.at('tree/link'));
  execFileSync('mkfifo', [folder.at('tree/fifo')]);
  const stdout = [...files, 'tree/link']
    .sort()
    .map((file) => `${md5(fs.readFileSync(folder.at(file)))}  ${file}\n`)
    .join('');
  for (const jobs of ['', '-j 1', '-j 100']) {
    expect(shell(`ulimit -n 64; meowsum -r ${jobs} -a md5 tree/`)).toEqual({
      status: 0,
      stdout,
      stderr: expect.stringMatching(
        /^meowsum: tree\/a\/loop: skipped a link to a folder.*\nmeowsum: tree\/self: skipped a broken link.*\n$/,
      ),
    });
  }
});

onLinux('-r reports a folder that it cannot list in its place among the files', () => {
  const names = Array.from({ length: 3000 }, (_, i) => `placed/${1000 + i}`);
  fs.mkdirSync(folder.at('placed'));
  for (const name of names) folder.write(name, '');
  // Even root cannot open a path that is too long.
  const { stdout, status } = shell(
    `mkdir -p placed/2500x/${`${'x'.repeat(250)}/`.repeat(17)}; meowsum -r --json placed; s=$?; rm -r placed; exit $s`,
  );
  const codes = JSON.parse(stdout).map(({ error }) => error?.code);
  expect([status, codes.length, codes.indexOf('ENAMETOOLONG')]).toEqual([1, 3001, 1501]);
});

onLinux('names that are not UTF-8 survive as operands, in a walk, in a list and in JSON', () => {
  const line = `${md5('x')}  odd/\xff\xfe\n`;
  expect(
    shell(
      `mkdir odd; printf x > odd/$'\\xff\\xfe'; meowsum -a md5 odd/*; meowsum -ra md5 odd | tee odd.md5; meowsum -c odd.md5`,
    ).stdout,
  ).toBe(`${line}${line}odd/\xff\xfe: OK\n`);
  expect(JSON.parse(meowsum(['-r', '--json', 'odd']).stdout)[0].pathBase64).toBe(
    Buffer.from('odd/\xff\xfe', 'latin1').toString('base64'),
  );
});

onLinux(
  'a closed pipe ends it quietly, a slow one loses nothing, and a failed write is an error',
  () => {
    const many = 'plain '.repeat(5000);
    expect(shell(`meowsum ${many} | head -c 1 >/dev/null; echo \${PIPESTATUS[0]}`)).toEqual({
      status: 0,
      stdout: '141\n',
      stderr: '',
    });
    expect(shell(`meowsum ${many} | { sleep 0.3; wc -l; }`).stdout).toBe('5000\n');
    expect(shell('meowsum plain > /dev/full')).toEqual({
      status: 1,
      stdout: '',
      stderr: 'meowsum: write error: No space left on device\n',
    });
  },
);

describe('on a terminal', () => {
  const withTerminal = withTool('script', /util-linux/);
  const inTerminal = (args) =>
    run('script', ['-qec', `"${process.execPath}" "${MEOWSUM}" ${args}`, '/dev/null'], {
      cwd: folder.path,
    }).stdout;

  withTerminal('control characters in names are escaped', () => {
    folder.write('evil\x1b[31m\u009b', '');
    const shown =
      inTerminal('-a md5 evil* | tee evil.md5 >/dev/null') +
      inTerminal('-a md5 evil?[[]*') +
      inTerminal('-c evil.md5') +
      inTerminal(`'gone\x07'`);
    expect(shown.match(/evil\\x1b\[31m\\x9b/g)).toHaveLength(2);
    expect(shown).toContain('gone\\x07');
    expect(shown.replace(/[\r\n]/g, '')).not.toMatch(/\p{Cc}/u);
  });

  withTerminal('long work shows a bar with speed and time left, and only there', async () => {
    sparseFile(folder, 'long', 2 ** 38);
    folder.write('long.md5', `${md5('')}  long\n`);
    const bar = /\[[#-]{20}\] \d+% of 274.9 GB {2}[\d.]+ [MG]B\/s {2}[\d:]+ left/;
    for (const args of ['-a md5 long', '-c long.md5'])
      expect(await interruptOnTerminal(args, bar, folder.path)).toMatch(bar);
    expect(shell(`timeout 1 "${process.execPath}" "${MEOWSUM}" -a md5 long`).stderr).toBe('');
  });
});
