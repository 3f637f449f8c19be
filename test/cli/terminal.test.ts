// Flags, messages and help, as someone at a terminal meets them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hash } from 'meowh';
import { FLAG_ROWS } from '../../lib/cli/flags/table';
import { interruptOnTerminal, MEOWSUM, meowsumIn, run, shellIn, withTool } from '../support/cli';
import { nodeDigest, root, temporaryFolder } from '../support/common';

const folder = temporaryFolder();
const [meowsum, shell] = [meowsumIn(folder.path), shellIn(folder.path)];
folder.write('a', 'a');
const sha = nodeDigest('sha256', 'a');

test.each([
  ['meowsum -a sha2 -l 384 a', `${nodeDigest('sha384', 'a')}  a\n`],
  ['meowsum -a sha2 -l 224 a | meowsum -a sha2 --untagged -c', 'a: OK\n'],
  ['meowsum --alg=sha256 --unt --no-n a', `${sha}\n`],
  ['meowsum -a sha256 --raw a', Buffer.from(sha, 'hex').toString('latin1')],
  ['cp a ./--alg; meowsum -a sha256 -- --alg', `${sha}  --alg\n`],
  ['meowsum -V | cut -c1-8', 'meowsum \n'],
])('%s', (script, stdout) => {
  expect(shell(script)).toEqual({ status: 0, stdout, stderr: '' });
});

test.each([
  ['--recusrive', 2, /did you mean --recursive\?/],
  ['--st', 2, /ambiguous: it may be --status or --strict/],
  ['--frobnicate', 2, /'--frobnicate'\n/],
  ['-a sha2 a', 2, /needs -l 224, 256, 384 or 512/],
  ['--raw a a', 2, /one file/],
  ['--completions csh', 2, /bash, zsh or fish/],
  ['.', 1, /Is a directory; -r/],
  ['--tree a', 1, /a: Not a directory/],
])('%s is explained', (args, status, message) => {
  expect(meowsum(args.split(' '))).toEqual({
    status,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test.each([
  ['sha2', "'sha256', 'sha384' or 'sha512'"],
  ['sha265', "'sha256'"],
  ['sha521', "'sha512'"],
  ['sah1', "'sha1'"],
  ['blaek3', "'blake3'"],
  ['wirlpool', "'whirlpool'"],
])('for %s, the suggestion is %s', (name, suggestion) => {
  expect(() => hash(name, '')).toThrow(`did you mean ${suggestion}?`);
});

test.each(['md6', 'sha1024', 'bcrypt', 'argon2', 'x', ''])('for %j, there is none', (name) => {
  expect(() => hash(name, '')).toThrow(/give the names$/);
});

test('--help opens with examples, and fits 80 columns', () => {
  const { stdout } = meowsum(['--help']);
  expect(stdout).toMatch(/^Examples:\n {2}meowsum /);
  expect(stdout.split('\n').filter((line) => line.length > 80)).toEqual([]);
});

test('the help, the man page and the completions have every flag', () => {
  const texts = [
    meowsum(['--help']).stdout,
    readFileSync(join(root, 'docs/meowsum.1'), 'utf8').replaceAll('\\-', '-'),
    ...['bash', 'zsh', 'fish'].map((name) =>
      meowsum(['--completions', name]).stdout.replaceAll(' -l ', ' --'),
    ),
  ];
  for (const text of texts)
    expect(FLAG_ROWS.filter(([name]) => !text.includes(`--${name}`))).toEqual([]);
});

test('bash completes flags and algorithms', () => {
  const complete = (words) =>
    `COMP_WORDS=(meowsum ${words}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _meowsum; echo "\${COMPREPLY[@]}"`;
  expect(
    shell(`eval "$(meowsum --completions bash)"; ${complete('--rec')}; ${complete('-a whi')}`)
      .stdout,
  ).toBe('--recursive\nwhirlpool\n');
});

describe('on a terminal', () => {
  const withScript = withTool('script', /util-linux/);
  const command = `"${process.execPath}" "${MEOWSUM}"`;

  withScript('it says that it reads the keyboard', () => {
    expect(run('script', ['-qec', command, '/dev/null'], { input: '\x04' }).stdout).toMatch(
      /reading the keyboard/,
    );
  });

  withScript('the progress bar names the file, and an interrupt clears it', async () => {
    const shown = await interruptOnTerminal('-a sha256 /dev/zero', /\/dev\/zero/, folder.path);
    expect(shown).toContain('B/s  /dev/zero');
    // The terminal itself echoes the key.
    expect(shown.replace('^C', '').slice(-4)).toBe('\r\x1b[K');
  });
});
