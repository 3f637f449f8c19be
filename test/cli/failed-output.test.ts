import { MEOWSUM, meowsumIn, run } from '../support/cli';
import { nodeDigest, onLinux, sampled, temporaryFolder } from '../support/common';

const folder = temporaryFolder();
folder.write('a', 'a');
folder.write('SUMS', `${nodeDigest('md5', 'a')}  a\n`);
const inShell = (shell, script, options = {}) =>
  run(shell, ['-c', script.replace('meowsum', '"$0" "$1"'), process.execPath, MEOWSUM], {
    cwd: folder.path,
    ...options,
  });

describe.each(sampled(['bash'], ['sh', 'bash']))('in %s', (shell) => {
  onLinux.each([
    ['meowsum a >&-', 'Bad file descriptor'],
    ['exec >&-; meowsum -a md5 -c SUMS; exit', 'Bad file descriptor'],
    ['timeout 60 meowsum --version >&-', 'Bad file descriptor'],
    ['meowsum a 1<SUMS', 'Bad file descriptor'],
    ['meowsum -o /dev/full a', 'No space left on device'],
    ['ulimit -f 0; meowsum a >out', 'File too large'],
  ])('%s fails', (script, cause) => {
    expect(inShell(shell, script)).toMatchObject({
      status: 1,
      stderr: `meowsum: write error: ${cause}\n`,
    });
  });

  onLinux.each([
    'meowsum a >/dev/null',
    'meowsum -o out a >&-',
    'meowsum -a md5 -c --status SUMS >&-',
  ])('%s loses nothing', (script) => {
    expect(inShell(shell, script)).toMatchObject({ status: 0, stderr: '' });
  });

  onLinux('output that the caller of the shell discards is no failure', () => {
    expect(inShell(shell, 'meowsum a; exit', { stdio: 'ignore' }).status).toBe(0);
  });
});

test('output that a program discards is no failure', () => {
  expect(meowsumIn(folder.path)(['a'], { stdio: ['pipe', 'ignore', 'pipe'] }).status).toBe(0);
});

onLinux('a failure that shows only on closing is reported', () => {
  folder.write(
    'mock.js',
    `const fs = require('node:fs');
     const { closeSync } = fs;
     fs.closeSync = (fd) => { if (fd === 1) throw new Error('Quota exceeded'); closeSync(fd); };`,
  );
  expect(inShell('sh', 'NODE_OPTIONS="-r ./mock.js" meowsum a >out')).toMatchObject({
    status: 1,
    stderr: 'meowsum: write error: Quota exceeded\n',
  });
});
