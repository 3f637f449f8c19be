// Packages the example into an asar archive, as an app's build would, and runs it in a real window.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { nodeDigest, root, temporaryFolder } from '../support/common';
import { sparseFile } from '../support/files';
import {
  EXPECTED_PROBE,
  expectProbeToPass,
  loadTool,
  makeProject,
  needing,
  pack,
  succeed,
} from './support';

const { ELECTRON } = process.env;
const withElectron = needing(ELECTRON);
const folder = temporaryFolder();
const FILE_SIZE = 2e9;
/** From OpenSSL, of that many zeros. */
const FILE_DIGEST = '2e0c654b6cba3a1e816726bae0eac481eb7fd0351633768c3c18392e0f02b619';

/** Returns the executable and the resources folder of a private copy of Electron. */
function copyElectron() {
  const isMac = process.platform === 'darwin';
  const original = isMac ? join(ELECTRON, '../../..') : dirname(ELECTRON);
  const copy = folder.at(`electron/${basename(original)}`);
  cpSync(original, copy, { recursive: true, verbatimSymlinks: true });
  return {
    executable: join(copy, relative(original, ELECTRON)),
    resources: join(copy, isMac ? 'Contents/Resources' : 'resources'),
  };
}

let project, archive, found;

beforeAll(async () => {
  if (!ELECTRON) return;
  project = makeProject(folder.at('app'), pack(folder.path));
  cpSync(join(root, 'examples/electron-app'), join(project, 'example'), { recursive: true });
  cpSync(join(__dirname, 'electron-app'), project, { recursive: true });
  writeFileSync(
    join(project, 'package.json'),
    '{ "name": "meowh-electron-test", "version": "1.0.0", "main": "main.js" }',
  );
  const { executable, resources } = copyElectron();
  archive = join(resources, 'app.asar');
  rmSync(join(resources, 'default_app.asar'), { force: true });
  await loadTool('@electron/asar').createPackageWithOptions(project, archive, { unpack: '*.node' });

  mkdirSync(join(root, '.cache'), { recursive: true });
  const settings = {
    sample: join(project, 'sample é'),
    chosen: sparseFile(folder, 'video.mp4', FILE_SIZE),
    result: folder.at('result.json'),
    screenshots: join(root, '.cache'),
  };
  const flags = [
    '--disable-gpu',
    '--disable-background-networking',
    '--disable-component-update',
    `--user-data-dir=${folder.at('data')}`,
  ];
  // Chromium's sandbox does not start as root, nor from a copy that has lost its setuid helper.
  if (process.getuid?.() === 0 || (process.platform === 'linux' && process.env.CI))
    flags.push('--no-sandbox');
  const [command, ...args] = [
    ...(process.platform === 'linux' ? ['xvfb-run', '-a'] : []),
    executable,
    ...flags,
  ];
  succeed(command, args, { env: { TEST_SETTINGS: JSON.stringify(settings) }, timeout: 180_000 });
  found = JSON.parse(readFileSync(settings.result, 'utf8'));
});

withElectron.each(['main', 'utility', 'preload'])(
  'the same binary works in the %s process',
  (place) => {
    expect(found[place]).toMatchObject({
      ...EXPECTED_PROBE,
      versions: { electron: expect.any(String) },
    });
  },
);

withElectron('it works with ELECTRON_RUN_AS_NODE, and so does meowsum', () => {
  const env = { ELECTRON_RUN_AS_NODE: '1' };
  expectProbeToPass(project, [ELECTRON], { env });
  expect(
    succeed(ELECTRON, ['node_modules/meowh/dist/meowsum.js', '--self-test'], { cwd: project, env }),
  ).toMatch(/\n\d+ passed, 0 failed/);
});

withElectron('hashFile reads app.asar itself, and a file inside it', () => {
  expect(found.archive).toEqual({
    itself: nodeDigest('sha256', readFileSync(archive)),
    inside: Array(3).fill(EXPECTED_PROBE.sha256[0]),
    missing: 'ENOENT',
  });
});

withElectron('the example shows progress, can be cancelled, and ends with the digest', () => {
  expect(found.example).toEqual({
    midway: expect.any(Number),
    cancelled: 'Cancelled',
    digest: FILE_DIGEST,
  });
  expect(found.example.midway).toBeGreaterThan(0);
  expect(found.example.midway).toBeLessThan(1);
});
