// Tools that work out which files a deployment needs. Each result runs away from its project.
import { cpSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { onLinux, temporaryFolder } from '../support/common';
import { askNextServer, buildNextApp } from './next';
import {
  EXPECTED_PROBE,
  expectProbeToPass,
  loadTool,
  makeProject,
  pack,
  succeed,
  tool,
  writeEsmProbe,
} from './support';

const folder = temporaryFolder();
let tarball;

beforeAll(() => (tarball = pack(folder.path)));

/** The binary must be there, but not the sources or the documents. */
function expectOnlyWhatRuns(path) {
  const files = readdirSync(path, { recursive: true });
  expect(files.filter((file) => /napi.*\.node$/.test(file))).not.toEqual([]);
  expect(files.filter((file) => /\.cpp$|compile\.mjs$|platforms\.md$/.test(file))).toEqual([]);
}

test('@vercel/nft lists the binary and the bundles', async () => {
  const project = makeProject(folder.at('nft'), tarball);
  const { nodeFileTrace } = loadTool('@vercel/nft');
  const { fileList } = await nodeFileTrace([join(project, 'probe.js')], { base: project });
  const deployed = makeProject(folder.at('nft-deployed'));
  for (const file of fileList) cpSync(join(project, file), join(deployed, file));
  expectOnlyWhatRuns(deployed);
  expectProbeToPass(deployed);
});

test.each([
  ['CommonJS', () => 'probe.js', 'out/index.js'],
  ['ESM', writeEsmProbe, 'out/index.mjs'],
])('ncc puts the binary beside its bundle of a %s entry', (name, writeEntry, script) => {
  const project = makeProject(folder.at(`ncc-${name}`), tarball);
  const args = ['build', writeEntry(project), '--no-cache', '-o', 'out'];
  succeed(process.execPath, [tool('@vercel/ncc/dist/ncc/cli.js'), ...args], { cwd: project });
  rmSync(join(project, 'node_modules'), { recursive: true });
  expectOnlyWhatRuns(join(project, 'out'));
  expectProbeToPass(project, undefined, { script });
});

function makeNextProject(name) {
  const project = makeProject(folder.at(name.replace(/\W/g, '-')), tarball);
  const route = `import probe from '../../${writeEsmProbe(project)}';
    export const GET = async () => Response.json(await probe(process.env.SAMPLE));`;
  return { project, route };
}

const EXTERNAL = { serverExternalPackages: ['meowh'] };

onLinux('a failed build of Next.js with webpack names the setting that it needs', () => {
  const { project, route } = makeNextProject('next-failure');
  expect(() => buildNextApp(project, route, { bundler: '--webpack' })).toThrow(
    "Add serverExternalPackages: ['meowh'] to next.config.js",
  );
});

onLinux.each([
  ['with no setting for meowh', {}],
  ['with meowh marked external', { settings: EXTERNAL }],
  ['from webpack, with meowh marked external', { bundler: '--webpack', settings: EXTERNAL }],
])('a standalone Next.js server answers, %s', async (name, options) => {
  const { project, route } = makeNextProject(name);
  expect(buildNextApp(project, route, options)).not.toContain('node_modules/meowh');

  const deployed = makeProject(`${project}-deployed`);
  renameSync(join(project, '.next/standalone'), join(deployed, 'app'));
  rmSync(project, { recursive: true });
  expectOnlyWhatRuns(join(deployed, 'app/node_modules/meowh'));
  const SAMPLE = join(deployed, 'sample é');
  expect(await askNextServer(join(deployed, 'app/server.js'), { SAMPLE })).toMatchObject(
    EXPECTED_PROBE,
  );
});
