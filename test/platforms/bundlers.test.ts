// Bundlers that inline the JavaScript and know nothing of the binary.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { temporaryFolder } from '../support/common';
import {
  expectProbeToPass,
  makeProject,
  pack,
  PREBUILDS,
  runWebpack,
  succeed,
  tool,
  writeEsmProbe,
} from './support';

const folder = temporaryFolder();
let tarball;

beforeAll(() => (tarball = pack(folder.path)));

function withEsbuild(project, external, entry, format, outfile) {
  buildSync({
    absWorkingDir: project,
    entryPoints: [entry],
    outfile,
    format,
    bundle: true,
    platform: 'node',
    external: external ? ['meowh'] : [],
    logLevel: 'error',
  });
  return outfile;
}

async function withWebpack(project, external) {
  const config = {
    context: project,
    entry: './probe.js',
    target: 'node',
    mode: 'production',
    output: { path: join(project, 'out') },
    externals: external ? /^meowh\b/ : {},
    externalsType: 'commonjs',
  };
  const stats = await runWebpack(config);
  expect(stats.toJson({ all: false, errors: true, warnings: true })).toMatchObject({
    errors: [],
    warnings: [],
  });
  return 'out/main.js';
}

function withVite(project, external) {
  const config = { ssr: external ? {} : { noExternal: true }, build: { outDir: 'out' } };
  writeFileSync(join(project, 'vite.config.mjs'), `export default ${JSON.stringify(config)};`);
  const args = [tool('vite/bin/vite.js'), 'build', '--ssr', writeEsmProbe(project)];
  succeed(process.execPath, args, { cwd: project });
  return 'out/probe.mjs';
}

describe.each([
  ['esbuild as CommonJS', (...given) => withEsbuild(...given, 'probe.js', 'cjs', 'out/main.js')],
  [
    'esbuild as ESM',
    (...given) => withEsbuild(...given, writeEsmProbe(given[0]), 'esm', 'out/main.mjs'),
  ],
  ['webpack', withWebpack],
  ['Vite', withVite],
])('bundled by %s', (name, bundle) => {
  const newProject = (kind) => makeProject(folder.at(`${name} ${kind}`), tarball);

  test('works when marked external', async () => {
    const project = newProject('external');
    expectProbeToPass(project, undefined, { script: await bundle(project, true) });
  });

  test('works inside the bundle given MEOWH_ADDON_PATH, and otherwise asks for it', async () => {
    const project = newProject('inside');
    const script = await bundle(project, false);
    const binary = readdirSync(join(project, PREBUILDS)).find((file) => !file.includes('musl'));
    cpSync(join(project, PREBUILDS, binary), join(project, 'meowh.node'));
    rmSync(join(project, 'node_modules'), { recursive: true });
    expectProbeToPass(project, undefined, { script, env: { MEOWH_ADDON_PATH: 'meowh.node' } });
    // Node first prints the bundle's one long line, and drops what a full pipe does not take.
    spawnSync('sh', ['-c', '"$0" "$1" 2>errors', process.execPath, script], { cwd: project });
    expect(readFileSync(join(project, 'errors'), 'utf8')).toMatch(
      /^Error: Cannot load .*\)\. meowh was bundled .* set MEOWH_ADDON_PATH/m,
    );
  });
});

test("meowh/crypto serves as webpack's hashFunction, and names files as node:crypto does", async () => {
  const project = makeProject(folder.at('hashFunction'), tarball);
  writeFileSync(join(project, 'entry.js'), 'console.log(1);');
  const { createHash } = createRequire(join(project, 'entry.js'))('meowh/crypto');
  const nameWith = async (hashFunction) => {
    const output = { path: join(project, 'out'), filename: '[contenthash].js', hashFunction };
    const stats = await runWebpack({ context: project, entry: './entry.js', mode: 'none', output });
    return Object.keys(stats.compilation.assets).join();
  };
  const theirs = await nameWith('sha256');
  expect(await nameWith(createHash.bind(null, 'sha256'))).toBe(theirs);
  expect(await nameWith(createHash.bind(null, 'xxh128'))).toMatch(
    new RegExp(`^(?!${theirs})[0-9a-f]{20}\\.js$`),
  );
});
