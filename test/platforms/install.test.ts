import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { nodeDigest, onLinux, root, temporaryFolder } from '../support/common';
import { expectProbeToPass, loadTool, makeProject, pack, succeed } from './support';

const folder = temporaryFolder();
const PREBUILDS = `node_modules/meowh/prebuilds/${process.platform}-${process.arch}`;
let tarball;

beforeAll(() => (tarball = pack(folder.path)));

describe('the tarball, with no compiler, no network and an empty cache', () => {
  const pnpm = join(dirname(loadTool.resolve('pnpm')), 'bin/pnpm.cjs');

  test.each([
    ['npm', 'npm', ['install', '--offline']],
    ['npm --ignore-scripts', 'npm', ['install', '--offline', '--ignore-scripts']],
    ['pnpm', process.execPath, [pnpm, 'add', '--offline', '--store-dir', folder.at('store')]],
  ])('installs with %s', (name, command, args) => {
    const project = makeProject(folder.at(name.replace(' ', '')));
    succeed(command, [...args, tarball], {
      cwd: project,
      env: { CC: 'false', CXX: 'false', npm_config_cache: folder.at('cache') },
    });
    expectProbeToPass(project);
    const digest = nodeDigest('sha256', readFileSync(join(project, 'probe.js')));
    expect(
      succeed('npx', ['--offline', 'meowsum', '-a', 'sha256', 'probe.js'], { cwd: project }),
    ).toBe(`${digest}  probe.js\n`);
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
    return { env: { CXX }, links: () => readFileSync(log, 'utf8') };
  }

  onLinux('an install from git compiles once', () => {
    const project = makeProject(folder.at('from-git'));
    const { env, links } = countingCompiler('git');
    succeed('npm', ['install', `git+${pathToFileURL(root)}`], { cwd: project, env });
    expect(links()).toBe('linked\n');
    expectProbeToPass(project);
  });

  onLinux('without a prebuild, npm rebuild makes the addon', () => {
    const project = makeProject(folder.at('rebuilt'), tarball);
    rmSync(join(project, PREBUILDS), { recursive: true });
    const { env, links } = countingCompiler('rebuild');
    succeed('npm', ['rebuild', 'meowh'], { cwd: project, env });
    expect(links()).toBe('linked\n');
    expectProbeToPass(project);
  });
});

describe.each([
  [
    'esbuild',
    (project, external) =>
      buildSync({
        absWorkingDir: project,
        entryPoints: ['probe.js'],
        outfile: 'out/main.js',
        bundle: true,
        platform: 'node',
        external: external ? ['meowh'] : [],
        logLevel: 'error',
      }),
  ],
  [
    'webpack',
    (project, external) =>
      new Promise((resolve, reject) => {
        const config = {
          context: project,
          entry: './probe.js',
          target: 'node',
          mode: 'production',
          output: { path: join(project, 'out') },
          externals: external ? { meowh: 'commonjs meowh' } : {},
        };
        loadTool('webpack')(config, (error, stats) =>
          error || stats.hasErrors() ? reject(error ?? new Error(stats.toString())) : resolve(),
        );
      }),
  ],
])('bundled by %s', (name, bundle) => {
  test('works when marked external', async () => {
    const project = makeProject(folder.at(`${name}-external`), tarball);
    await bundle(project, true);
    expectProbeToPass(project, undefined, { script: 'out/main.js' });
  });

  test('works inside the bundle, given MEOWH_ADDON_PATH', async () => {
    const project = makeProject(folder.at(`${name}-inside`), tarball);
    await bundle(project, false);
    cpSync(
      join(
        project,
        PREBUILDS,
        readdirSync(join(project, PREBUILDS)).find((file) => !file.includes('musl')),
      ),
      join(project, 'meowh.node'),
    );
    rmSync(join(project, 'node_modules'), { recursive: true });
    expectProbeToPass(project, undefined, {
      script: 'out/main.js',
      env: { MEOWH_ADDON_PATH: 'meowh.node' },
    });
    expect(
      spawnSync(process.execPath, ['out/main.js'], { cwd: project, encoding: 'utf8' }).stderr,
    ).toMatch(/Cannot load the meowh addon.*mark meowh as external/);
  });
});
