import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { MEOWSUM, shellIn } from '../support/cli';
import { everyNth, nodeDigest, onLinux, temporaryFolder } from '../support/common';

const folder = temporaryFolder();
const sha = (text) => nodeDigest('sha256', text);
const linesOf = (...names) => names.map((name) => `${sha('')}  ${name}\n`).join('');
let count = 0;

/** Runs the script in a new folder of three empty files. */
const inTree = (script) =>
  shellIn(folder.path)(`mkdir -p t${++count}/sub; cd t${count}; touch a b.log sub/c; ${script}`);

test.each([
  'meowsum -a sha256 -r . > SUMS',
  'ln -s SUMS link; meowsum -a sha256 -r . > SUMS',
  'meowsum -a sha256 -r -o SUMS',
  'echo old > SUMS; meowsum -a sha256 -r -o SUMS',
  'touch SUMS; meowsum -a sha256 -r ./* > SUMS',
])('%s leaves out its own output', (script) => {
  expect(inTree(`${script}; cat SUMS`).stdout).toBe(linesOf('./a', './b.log', './sub/c'));
});

test('a linked folder is noted, and not followed', () => {
  expect(inTree('ln -s sub link; meowsum -a sha256 -r')).toEqual({
    status: 0,
    stdout: linesOf('./a', './b.log', './sub/c'),
    stderr: expect.stringMatching(/link: skipped a link to a folder/),
  });
});

test.each(
  everyNth(2, [
    ["meowsum -a sha256 -r --exclude '*.log' --exclude sub/", linesOf('./a')],
    [
      "printf '# x\\r\\n*\\r\\n!*.log\\r\\n' | meowsum -a sha256 -r --exclude-from -",
      linesOf('./b.log'),
    ],
    ["meowsum -a sha256 --exclude '*.log' a b.log", linesOf('a')],
    ["printf 'sub/c\\r\\n\\na\\n' | meowsum -a sha256 --files-from -", linesOf('sub/c', 'a')],
    [
      "printf 'a\\0a\\0' | meowsum -a sha256 -z --files-from -",
      linesOf('a', 'a').replaceAll('\n', '\0'),
    ],
    ['meowsum --files-from /dev/null', ''],
    ['echo c > names; meowsum -a sha256 -C sub --files-from names -o out; cat out', linesOf('c')],
    [
      'meowsum -a sha256 --tree sub .',
      `${sha(linesOf('c'))}  sub\n${sha(linesOf('a', 'b.log', 'sub/c'))}  .\n`,
    ],
    [
      'touch out; chmod 600 out; ln -s out link; meowsum -o link a; ls -l out | cut -c1-10; wc -l < out | tr -d " "',
      '-rw-------\n1\n',
    ],
  ]),
)('%s', (script, stdout) => {
  expect(inTree(script)).toEqual({ status: 0, stdout, stderr: '' });
});

onLinux.each([
  "printf 'Icon\\r\\r\\n\\xe9\\n' > ../rules; meowsum -a sha256 -r --exclude-from ../rules",
  "printf '\\xef\\xbb\\xbf\\xe9\\r\\nIcon\\r\\r' | meowsum -a sha256 -r --exclude-from -",
  "meowsum -a sha256 -r --exclude $'Icon\\r\\r' --exclude $'\\xe9'",
])('patterns are bytes, and lose one carriage return: %s', (script) => {
  const { stdout } = inTree(`mkdir Icon; touch Icon/x $'sub/Icon\\r' $'\\xe9' $'\\xea'; ${script}`);
  expect(stdout).toBe(linesOf('./Icon/x', './a', './b.log', './sub/c', './\xea'));
});

test.each([
  ['mkdir -p none/sub; meowsum -a sha256 --tree none', `${sha('')}  none\n`, /none: no files/],
  ["meowsum -a sha256 --tree --exclude '*'", `${sha('')}  .\n`, /\.: no files/],
  ['meowsum --tree --files-from /dev/null', '', /no files/],
  ["meowsum -r --exclude '*'", '', /no files/],
])('%s says that it found nothing', (script, stdout, message) => {
  expect(inTree(script)).toEqual({ status: 0, stdout, stderr: expect.stringMatching(message) });
});

test('-r fails on a link that may hide a file, but not on a broken one', () => {
  expect(inTree('ln -s gone link; meowsum -r').status).toBe(0);
  expect(inTree(`ln -s ${'x'.repeat(300)} link; meowsum -r`).status).toBe(1);
});

test('--audit names added, missing and changed files', () => {
  const listed = 'meowsum -a sha256 -r -o SHA256SUMS';
  const audit = 'meowsum -c --quiet SHA256SUMS --audit';
  expect(inTree(`${listed}; ${audit} "$PWD"`)).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(inTree(`${listed}; touch new; ${audit} .`).status).toBe(1);
  expect(inTree(`${listed}; touch new; ${audit} . --exclude new`).status).toBe(0);
  expect(inTree(`${listed}; ${audit} absent`).status).toBe(1);
  expect(inTree(`${listed}; rm a; echo x > b.log; touch sub/d; ${audit} .`).stdout).toBe(
    './a: FAILED open or read (missing)\n./b.log: FAILED (changed)\n./sub/d: FAILED (added)\n',
  );
});

test.each(['meowsum -o out a absent', 'meowsum -o out out'])('%s keeps the old file', (script) => {
  expect(inTree(`echo old > out; ${script}; echo $?; cat out; ls -A`).stdout).toBe(
    '1\nold\na\nb.log\nout\nsub\n',
  );
});

test.each(['SIGINT', 'SIGTERM', 'SIGKILL'])(
  '-o leaves the old list whole after %s',
  async (signal) => {
    const own = folder.at(signal);
    shellIn(folder.path)(`mkdir ${signal}; echo old > ${signal}/out`);
    const child = spawn(process.execPath, [MEOWSUM, '-o', 'out', MEOWSUM, '-'], { cwd: own });
    while (readdirSync(own).length === 1) await setTimeout(10);
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    expect(readFileSync(`${own}/out`, 'utf8')).toBe('old\n');
    expect(readdirSync(own)).toHaveLength(signal === 'SIGKILL' ? 2 : 1);
  },
);
