import { cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { meowsumIn } from './support/cli';
import { nodeDigest, onLinux, root, runScript, temporaryFolder } from './support/common';

const folder = temporaryFolder();
const PLATFORM = `${process.platform}-${process.arch}`;

const PREBUILD = `node.napi${process.arch === 'arm64' ? '.armv8' : ''}.node`;

/** A copy of the package that has only these prebuilds. */
function loadCopy(name, prebuilds, env = {}, prelude = '') {
  for (const path of [
    'package.json',
    'dist/index.js',
    'dist/load-addon.js',
    'scripts/compile.mjs',
    'node_modules/node-gyp-build',
  ])
    cpSync(join(root, path), folder.at(`${name}/${path}`), { recursive: true });
  mkdirSync(folder.at(`${name}/prebuilds/${PLATFORM}`), { recursive: true });
  for (const [file, source] of Object.entries(prebuilds))
    cpSync(join(root, source), folder.at(`${name}/prebuilds/${PLATFORM}/${file}`));
  return runScript(
    `${prelude} try { return require(${JSON.stringify(folder.at(name))}).hash('md5', 'a'); } catch ({ code, message, cause }) { return { code, message, cause: cause.code ?? cause.message }; }`,
    { loads: false, env },
  );
}

test('without a binary, the error gives the platform, the places and the cure', () => {
  const { code, message, cause } = loadCopy('none', {});
  expect([code, cause]).toEqual([
    'ERR_MEOWH_LOAD_FAILED',
    expect.stringContaining('No native build'),
  ]);
  for (const part of [
    PLATFORM,
    folder.at('none/build/Release'),
    `node "${folder.at('none/scripts/compile.mjs')}"`,
    'MEOWH_ADDON_PATH',
  ])
    expect(message).toContain(part);
});

test("with a broken binary, the system's error is the cause", () => {
  expect(loadCopy('broken', { [PREBUILD]: 'LICENSE' })).toMatchObject({
    message: expect.stringContaining(PREBUILD),
    cause: 'ERR_DLOPEN_FAILED',
  });
});

test('after a binary that fails, the next one is tried', () => {
  expect(
    loadCopy('next', {
      [PREBUILD]: 'LICENSE',
      'local.napi.node': 'build/Release/meowh.node',
    }),
  ).toBe(nodeDigest('md5', 'a'));
});

onLinux.each([
  ['/lib/ld-musl-x86_64.so.1', '.musl.node'],
  ['/usr/lib/x86_64-linux-musl/libc.so', '.musl.node'],
  ['/usr/lib/x86_64-linux-gnu/libc.so.6', '.node'],
  ['/usr/lib64/libc-2.17.so', '.node'],
])('with musl installed, a process that maps %s takes the %s prebuild', (libc, ending) => {
  const prelude = `const { existsSync, readFileSync } = fs;
    fs.existsSync = (path) => path.startsWith('/lib/ld-musl-') || existsSync(path);
    fs.readFileSync = (path, ...rest) => path === '/proc/self/maps' ? '0-1 r-xp 0 00:00 1 ${libc}\\n' : readFileSync(path, ...rest);`;
  const broken = { [PREBUILD]: 'LICENSE', [PREBUILD.replace(/node$/, 'musl.node')]: 'LICENSE' };
  const tried = folder.at(`libc/prebuilds/${PLATFORM}/${PREBUILD.replace(/\.node$/, ending)}`);
  expect(loadCopy('libc', broken, {}, prelude).message).toContain(`Tried ${tried}:`);
});

test('a binary of an earlier release is refused, and not left to fail later', () => {
  const prelude = `const { dlopen } = process;
    process.dlopen = (addon, path) => { dlopen(addon, path); addon.exports = { algorithmNames() {} }; };`;
  expect(loadCopy('older', { [PREBUILD]: 'build/Release/meowh.node' }, {}, prelude)).toMatchObject({
    code: 'ERR_MEOWH_LOAD_FAILED',
    cause: 'it belongs to an older version of meowh',
  });
});

test('node-gyp-build finds the binary, under any name that it knows', () => {
  const found = loadCopy('tagged', {
    [PREBUILD]: 'LICENSE',
    [PREBUILD.replace('napi', `napi.uv${parseInt(process.versions.uv)}`)]:
      'build/Release/meowh.node',
  });
  expect(found).toBe(nodeDigest('md5', 'a'));
});

// A cross-build sets these for every script that npm runs, and node-gyp-build obeys them.
test.each([{ npm_config_arch: 'ia32' }, { npm_config_platform: 'aix' }])(
  'the binary is found under %j',
  (env) => {
    expect(loadCopy('cross', { [PREBUILD]: 'build/Release/meowh.node' }, env)).toBe(
      nodeDigest('md5', 'a'),
    );
  },
);

test('MEOWH_ADDON_PATH is the only place that is tried', () => {
  expect(loadCopy('given', {}, { MEOWH_ADDON_PATH: join(root, 'build/Release/meowh.node') })).toBe(
    nodeDigest('md5', 'a'),
  );
  expect(meowsumIn(root)(['LICENSE'], { env: { MEOWH_ADDON_PATH: 'nowhere' } })).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^meowsum: Cannot load .*nowhere.*unset it\.\n$/),
  });
});
