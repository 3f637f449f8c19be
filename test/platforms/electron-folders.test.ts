// Electron's fs shows an archive as a folder, which must not change any folder's digest.
import { cpSync, mkdirSync, symlinkSync, readFileSync } from 'node:fs';
import { nodeDigest, root, temporaryFolder } from '../support/common';
import { loadTool, needing, succeed } from './support';

const { ELECTRON } = process.env;
const folder = temporaryFolder();
const sha = (data) => nodeDigest('sha256', data);
const digestOf = (files) =>
  sha(
    Object.entries(files)
      .map(([name, data]) => `${sha(data)}  ${name}\n`)
      .join(''),
  );

function inElectron(path, options = {}) {
  const script = `require(${JSON.stringify(root)}).hashDirectory('sha256', process.argv[1], ${JSON.stringify(options)})
    .then(({ digest }) => digest, ({ code }) => code)
    .then((result) => process.stdout.write(process.noAsar ? 'archives are off' : result))`;
  return succeed(ELECTRON, ['-e', script, path], {
    cwd: folder.path,
    env: { ELECTRON_RUN_AS_NODE: '1' },
    timeout: 30_000,
  });
}

beforeAll(async () => {
  if (!ELECTRON) return;
  for (const name of ['app/猫', 'app/none', 'disk/real.asar'])
    mkdirSync(folder.at(name), { recursive: true });
  folder.write('app/empty', '');
  folder.write('app/猫/é', 'packed');
  folder.write('app/猫/ü.node', 'unpacked');
  symlinkSync('猫/é', folder.at('app/link'));
  symlinkSync('猫', folder.at('app/linked-folder'));
  await loadTool('@electron/asar').createPackageWithOptions(
    folder.at('app'),
    folder.at('disk/app.asar'),
    { unpack: '*.node' },
  );
  cpSync(folder.at('app'), folder.at('chosen'), { recursive: true, verbatimSymlinks: true });
  folder.write('chosen/猫/.gitignore', '*.node');
  symlinkSync('../empty', folder.at('chosen/猫/up'));
  await loadTool('@electron/asar').createPackage(folder.at('chosen'), folder.at('chosen.asar'));
  folder.write('disk/real.asar/bad.asar', 'no archive');
  symlinkSync('app.asar', folder.at('disk/link.asar'));
  symlinkSync('bad.asar', folder.at('disk/real.asar/link.asar'));
});

needing(ELECTRON).each(['disk/app.asar', 'disk/app.asar/', folder.at('disk/link.asar')])(
  '%s has the digest of the folder that was packed',
  (path) => {
    const files = { empty: '', link: 'packed', '猫/é': 'packed', '猫/ü.node': 'unpacked' };
    expect(inElectron(path)).toBe(digestOf(files));
  },
);

needing(ELECTRON)('a folder inside an archive has its own digest, and a missing one fails', () => {
  expect(inElectron('disk/app.asar/猫')).toBe(digestOf({ é: 'packed', 'ü.node': 'unpacked' }));
  expect(inElectron('disk/app.asar/absent')).toBe('ENOENT');
});

needing(ELECTRON).each([
  { links: 'text' },
  { links: 'follow' },
  { links: 'skip' },
  { gitignore: true },
])('an archive has the digest of its folder under %j too', (options) => {
  const digest = inElectron('chosen.asar', options);
  expect([digest, digest === inElectron('chosen.asar')]).toEqual([
    inElectron('chosen', options),
    false,
  ]);
});

needing(ELECTRON)('a damaged archive fails', () => {
  folder.write('cut.asar', readFileSync(folder.at('disk/app.asar')).subarray(0, -1));
  for (const path of ['cut.asar', 'disk/real.asar/bad.asar'])
    expect(inElectron(path)).toBe('ERR_MEOWH_MALFORMED_INPUT');
});

needing(ELECTRON)('an archive under the folder is a file, and so is a link to it', () => {
  const archive = readFileSync(folder.at('disk/app.asar'));
  const bad = { 'bad.asar': 'no archive', 'link.asar': 'no archive' };
  expect(inElectron('disk/real.asar')).toBe(digestOf(bad));
  expect(inElectron('disk')).toBe(
    digestOf({
      'app.asar': archive,
      'app.asar.unpacked/猫/ü.node': 'unpacked',
      'link.asar': archive,
      'real.asar/bad.asar': 'no archive',
      'real.asar/link.asar': 'no archive',
    }),
  );
});
