import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { nodeDigest, onLinux, root, temporaryFolder } from '../support/common';
import {
  expectProbeToPass,
  makeProject,
  MEOWSUM,
  needing,
  pack,
  PREBUILDS,
  runtime,
  succeed,
  tool,
} from './support';

const folder = temporaryFolder();
let tarball;

beforeAll(() => (tarball = pack(folder.path)));

describe('the tarball, with no compiler, no network and an empty cache', () => {
  const node22 = process.version >= 'v22' ? process.execPath : runtime('node22/bin/node');
  const pnpm = [tool('pnpm/bin/pnpm.mjs'), 'add', '--offline', '--store-dir', folder.at('store')];

  for (const [name, command, args] of [
    ['npm', 'npm', ['install', '--offline']],
    ['npm --ignore-scripts', 'npm', ['install', '--offline', '--ignore-scripts']],
    ['npm --no-bin-links', 'npm', ['install', '--offline', '--no-bin-links']],
    ['pnpm', node22, pnpm],
    ['Bun, trusting scripts', runtime('bun/bin/bun'), ['add', '--trust']],
  ]) {
    needing(command === 'npm' || existsSync(command))(`installs with ${name}`, () => {
      const project = makeProject(folder.at(name.replace(/\W/g, '')));
      const cache = {
        npm_config_cache: folder.at('cache'),
        BUN_INSTALL_CACHE_DIR: folder.at('bun'),
      };
      succeed(command, [...args, tarball], {
        cwd: project,
        env: { CC: 'false', CXX: 'false', ...cache },
      });
      const installed = join(project, 'node_modules/meowh');
      const { scripts } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
      expect(Object.keys(scripts).filter((script) => /install$|^prepare$/.test(script))).toEqual(
        [],
      );
      expect(['binding.gyp', 'build'].filter((path) => existsSync(join(installed, path)))).toEqual(
        [],
      );
      expectProbeToPass(project);
      const [runner, ...meowsum] = args.includes('--no-bin-links')
        ? [process.execPath, MEOWSUM]
        : ['npx', '--offline', 'meowsum'];
      const digest = nodeDigest('sha256', readFileSync(join(project, 'probe.js')));
      expect(succeed(runner, [...meowsum, '-a', 'sha256', 'probe.js'], { cwd: project })).toBe(
        `${digest}  probe.js\n`,
      );
    });
  }

  test('gets no warning from npm', () => {
    const { status, stderr } = spawnSync(`npm install --offline --loglevel=warn "${tarball}"`, {
      cwd: makeProject(folder.at('quiet')),
      encoding: 'utf8',
      shell: true,
    });
    expect([status, stderr]).toEqual([0, expect.not.stringMatching(/install.scripts?/i)]);
  });

  test('satisfies publint and Are the Types Wrong', () => {
    expect(succeed('npx', ['publint', 'run', '--strict', tarball], { cwd: root })).toContain(
      'All good',
    );
    expect(succeed('npx', ['attw', '--no-definitely-typed', tarball], { cwd: root })).toContain(
      'No problems found',
    );
  });
});

describe('from source', () => {
  /** A compiler that notes each time it links the addon. */
  function countingCompiler(name) {
    const log = folder.write(`${name}.log`, '');
    const CXX = folder.at(`${name}.sh`);
    writeFileSync(
      CXX,
      `#!/bin/sh\ncase "$*" in *-shared*) echo linked >> "${log}";; esac\nexec ${process.env.CXX ?? 'c++'} "$@"\n`,
      { mode: 0o755 },
    );
    // The script hides ccache from the build, whose precompiled header would then defeat the cache.
    const cached = /ccache/.test(process.env.CXX) && { MEOWH_NO_PRECOMPILED_HEADER: '1' };
    return { env: { CXX, ...cached }, links: () => readFileSync(log, 'utf8') };
  }

  onLinux('an install from git compiles once', () => {
    const project = makeProject(folder.at('from-git'));
    const { env, links } = countingCompiler('git');
    succeed('npm', ['install', `git+${pathToFileURL(root)}`], { cwd: project, env });
    expect(links()).toBe('linked\n');
    expectProbeToPass(project);
  });

  onLinux('without a prebuild, the command in the error makes the addon', () => {
    const project = makeProject(folder.at('rebuilt'), tarball);
    rmSync(join(project, PREBUILDS), { recursive: true });
    const { env, links } = countingCompiler('rebuild');
    const { stderr } = spawnSync(process.execPath, [MEOWSUM], { cwd: project, encoding: 'utf8' });
    const [command] = /node ".*"$/m.exec(stderr);
    // The checkout's own node-gyp must not be within reach.
    const PATH = process.env.PATH.replace(/[^:]*(node_modules\/\.bin|node-gyp-bin):/g, '');
    succeed('sh', ['-c', command], { cwd: project, env: { ...env, PATH } });
    expect(links()).toBe('linked\n');
    expectProbeToPass(project);
  });
});
