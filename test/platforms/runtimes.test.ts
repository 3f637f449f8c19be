// The packed prebuilds on other runtimes, older CPUs and other systems.
import { closeSync, copyFileSync, existsSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { nodeDigest, root, temporaryFolder } from '../support/common';
import {
  expectCommandToPass,
  expectProbeToPass,
  hasFile,
  makeProject,
  MEOWSUM,
  needing,
  onPath,
  pack,
  runtime,
  succeed,
} from './support';

const folder = temporaryFolder();
let tarball, project;

beforeAll(() => {
  tarball = pack(folder.path);
  project = makeProject(folder.at('project'), tarball);
});

test('this Node, with every vector on every kernel', () => {
  expectProbeToPass(project);
  expectCommandToPass(project, [process.execPath]);
  expectCommandToPass(project, [process.execPath], ['--vectors', join(root, 'test/vectors')]);
});

for (const [name, path, args, versions] of [
  ['Node 18.12, the oldest that `engines` allows', 'node18/bin/node', [], { node: /^18\.12\.1/ }],
  ['Node 20', 'node20/bin/node', [], { node: /^20\./ }],
  ['Node 22', 'node22/bin/node', [], { node: /^22\./ }],
  ['Node 24', 'node24/bin/node', [], { node: /^24\./ }],
  ['Bun', 'bun/bin/bun', [], { bun: /./ }],
  ['Deno', 'deno/deno', ['run', '--allow-all', '--unstable-detect-cjs'], { deno: /./ }],
]) {
  needing(existsSync(runtime(path)))(name, () => {
    const found = expectProbeToPass(project, [runtime(path), ...args], {
      env: { DENO_NO_UPDATE_CHECK: '1' },
    });
    for (const [component, pattern] of Object.entries(versions))
      expect(found.versions[component]).toMatch(pattern);
    const vectors = ['--vectors', join(root, 'test/vectors')];
    expectCommandToPass(project, [runtime(path), ...args], vectors);
  });

  needing(existsSync(runtime(path)))(`${name}: workers are terminated during their jobs`, () => {
    const script = join(root, 'test/robustness/terminate-workers.js');
    const installed = join(project, 'node_modules/meowh');
    const env = { DENO_NO_UPDATE_CHECK: '1' };
    expect(succeed(runtime(path), [...args, script, installed, '3'], { env })).toBe('30\n');
  });
}

// qemu 7.2 computes 256-bit VAES wrongly and lacks AVX-512, so those kernels are tested natively.
for (const [cpu, features, kernels] of [
  ['qemu64', [], { meow: 'portable', blake3: 'portable' }],
  ['Westmere', ['sse4.1', 'aes', 'pclmulqdq'], { meow: 'aesni', blake3: 'portable' }],
  ['Haswell', ['sse4.1', 'aes', 'avx2', 'pclmulqdq'], { meow: 'aesni', blake3: 'avx2' }],
]) {
  needing(process.arch === 'x64' && onPath('qemu-x86_64'))(`x64 as a ${cpu} under qemu`, () => {
    const command = ['qemu-x86_64', '-cpu', cpu, process.execPath];
    expect(expectProbeToPass(project, command).capabilities).toMatchObject({ features, kernels });
    expectCommandToPass(project, command);
  });
}

const arm64Node = runtime('node-arm64/bin/node');
needing(existsSync(arm64Node) && onPath('qemu-aarch64') && hasFile('prebuilds/linux-arm64'))(
  'arm64 under qemu, with every vector on every kernel',
  () => {
    const command = ['qemu-aarch64', '-L', '/usr/aarch64-linux-gnu', arm64Node];
    expect(expectProbeToPass(project, command).capabilities).toMatchObject({
      arch: 'arm64',
      kernels: { meow: 'armv8', meow5: 'armv8', sha1: 'armv8', sha256: 'armv8', sha512: 'armv8' },
      laneKernels: { md5: 'neonx8' },
    });
    expectCommandToPass(project, command);
    expectCommandToPass(project, command, ['--vectors', join(root, 'test/vectors')]);
  },
);

const windowsNode = runtime('node-windows/node.exe');
needing(existsSync(windowsNode) && onPath('wine') && hasFile('prebuilds/win32-x64'))(
  'Windows under wine, renamed, with a long path that is not ASCII',
  () => {
    const env = {
      WINEPREFIX: join(root, '.cache/wine'),
      WINEDEBUG: '-all',
      WINEDLLOVERRIDES: 'mscoree,mshtml=',
      LC_ALL: 'C.UTF-8',
    };
    const home = makeProject(folder.at('prøjekt 猫'), tarball);
    const longFolder = Array(6).fill('длинная папка 猫 '.repeat(3).trim()).join('/');
    copyFileSync(windowsNode, join(home, 'renamed.exe'));
    expect(longFolder.length).toBeGreaterThan(260);

    // Node under wine cannot write to a pipe.
    const withOutput = (action) => {
      const output = openSync(join(home, 'output'), 'w');
      try {
        action({ cwd: home, env, stdio: [openSync(join(home, 'package.json')), output, output] });
      } catch (error) {
        throw new Error(readFileSync(join(home, 'output'), 'utf8'), { cause: error });
      } finally {
        closeSync(output);
      }
      return readFileSync(join(home, 'output'), 'utf8');
    };
    const meowsum = (...args) =>
      withOutput((options) => succeed('wine', ['renamed.exe', MEOWSUM, ...args], options));
    withOutput((options) => succeed('wine', ['winecfg', '-v', 'win10'], options));
    withOutput((options) =>
      expect(expectProbeToPass(home, ['wine', 'renamed.exe'], options).platform).toBe('win32'),
    );
    expect(meowsum('--self-test')).toMatch(/\n\d+ passed, 0 failed/);

    makeProject(join(home, longFolder));
    const sha = (name) => nodeDigest('sha256', readFileSync(join(home, name)));
    const lines = ['package.json', 'probe.js', 'sample é', 'vectors.jsonl'].map(
      (name) => `${sha(`${longFolder}/${name}`)}  ${longFolder}/${name}\n`,
    );
    expect(meowsum('-a', 'sha256', '-r', longFolder, '-')).toBe(
      `${lines.join('')}${sha('package.json')}  -\n`,
    );
    expect(meowsum('-a', 'sha256', '-C', longFolder, '*.JS*', 'sample ?')).toBe(
      lines.slice(0, 2).concat(lines[3], lines[2]).join('').replaceAll(`${longFolder}/`, ''),
    );
    expect(meowsum('-a', 'sha256', '--no-names', 'дл*\\*\\*\\*\\*\\*\\probe.js')).toBe(
      `${sha('probe.js')}\n`,
    );
    succeed('wineserver', ['--wait'], { env });
  },
);
