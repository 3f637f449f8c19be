// Folders whose listing misleads. A script that is loaded first changes what the addon answers.
import { mkdirSync, symlinkSync } from 'node:fs';
import { MEOWSUM, run } from '../support/cli';
import { nodeDigest, onLinux, root, temporaryFolder } from '../support/common';

const folder = temporaryFolder();
const sha = (text) => nodeDigest('sha256', text);
const CALL = `require(${JSON.stringify(root)}).hashDirectory('sha256', '.', { exclude: process.argv[1] })
  .then(({ digest }) => console.log(digest), ({ code, path }) => console.log(code, path))`;
let count = 0;

/** Runs Node in a new folder with the empty files a and sub/b, and a link to sub. */
function runWith(mock, args) {
  const cwd = folder.at(`tree${++count}`);
  mkdirSync(`${cwd}/sub`, { recursive: true });
  for (const name of ['a', 'sub/b']) folder.write(`tree${count}/${name}`, '');
  symlinkSync('sub', `${cwd}/link`);
  const script = `const fs = require('node:fs'); const real = { ...fs }; ${mock}
    const { dlopen } = process;
    process.dlopen = (module, ...rest) => {
      dlopen(module, ...rest);
      class Job extends module.exports.Job {
        outline() {
          const result = super.outline();
          return { ...result, answers: result.answers?.map(mislead) };
        }
      }
      module.exports = { ...module.exports, Job };
    };`;
  const preload = folder.write('mock.js', script);
  return run(process.execPath, ['-r', preload, ...args], { cwd, timeout: 30_000 });
}

describe.each(['mkfifo a', 'ln -s /dev/zero a', 'mkdir a'])('after the listing, %s', (change) => {
  const mock = `const mislead = (listing) => {
    if (listing.startsWith('fa\\0')) require('node:child_process').execSync('rm a; ${change}');
    return listing;
  };`;

  onLinux('fails hashDirectory', () => {
    expect(runWith(mock, ['-e', CALL]).stdout).toBe('ERR_MEOWH_FILE_CHANGED ./a\n');
  });

  onLinux.each(['-r', '--tree', '-r --part-size 1M'])('fails meowsum %s', (flags) => {
    expect(runWith(mock, [MEOWSUM, ...flags.split(' ')])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('./a: The file is no longer a regular file'),
    });
  });
});

onLinux('-r still reads a FIFO that is named', () => {
  const script = `"$0" "$1" -a sha256 -r --no-names <(printf abc)`;
  expect(run('bash', ['-c', script, process.execPath, MEOWSUM]).stdout).toBe(`${sha('abc')}\n`);
});

describe('where the listing calls everything a link, as on Windows for reparse points', () => {
  const ALL_LINKS = `const mislead = (listing) =>
    listing.replace(/l(link|volume)/, '$&/').replace(/.([^\\0]+\\0)/g, 'l$1');`;
  const digestOf = (...names) => `${sha(names.map((name) => `${sha('')}  ${name}\n`).join(''))}\n`;

  onLinux('folders are entered, and true links are not', () => {
    expect(runWith(ALL_LINKS, ['-e', CALL]).stdout).toBe(digestOf('a', 'sub/b'));
  });

  onLinux('a pattern for folders applies', () => {
    expect(runWith(ALL_LINKS, ['-e', CALL, 'sub/']).stdout).toBe(digestOf('a'));
  });

  onLinux('a volume that is mounted inside itself is read once', () => {
    const mounted = `${ALL_LINKS} fs.symlinkSync('..', 'sub/volume');
      fs.lstatSync = (path, options) =>
        (String(path).endsWith('volume') ? real.statSync : real.lstatSync)(path, options);`;
    expect(runWith(mounted, ['-e', CALL]).stdout).toBe(digestOf('a', 'sub/b'));
  });
});
