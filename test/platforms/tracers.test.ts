// Tools that work out which files a deployment needs. Each result runs away from its project.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { onLinux, temporaryFolder } from '../support/common';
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

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function askServer(script, env) {
  const PORT = await freePort();
  const server = spawn(process.execPath, [script], {
    env: { ...process.env, ...env, PORT, HOSTNAME: '127.0.0.1' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(server, 'exit');
  try {
    let output = '';
    await new Promise((resolve, reject) => {
      server.stdout.on('data', (text) => /Ready/.test((output += text)) && resolve());
      ended.then(() => reject(new Error(`The server ended: ${output}`)));
    });
    const response = await fetch(`http://127.0.0.1:${PORT}/probe`);
    expect(response.status).toBe(200);
    return await response.json();
  } finally {
    server.kill();
    await ended;
  }
}

onLinux.each([
  ['with no setting for meowh', {}],
  ['with meowh marked external', { serverExternalPackages: ['meowh'] }],
])('a standalone Next.js server answers, %s', async (name, settings) => {
  const project = makeProject(folder.at(name.replace(/\W/g, '-')), tarball);
  // Turbopack follows no symbolic link out of the project. Hard links spare it a long copy.
  const share = 'cp -rln "$0/." node_modules 2>/dev/null || cp -rn "$0/." node_modules';
  succeed('sh', ['-c', share, tool('')], { cwd: project });
  const config = JSON.stringify({ output: 'standalone', ...settings });
  writeFileSync(join(project, 'next.config.js'), `module.exports = ${config};`);
  mkdirSync(join(project, 'app/probe'), { recursive: true });
  writeFileSync(
    join(project, 'app/probe/route.js'),
    `import probe from '../../${writeEsmProbe(project)}';
     export const GET = async () => Response.json(await probe(process.env.SAMPLE));`,
  );
  const env = { NEXT_TELEMETRY_DISABLED: '1', NODE_ENV: 'production' };
  const log = succeed('sh', ['-c', 'node node_modules/next/dist/bin/next build 2>&1'], {
    cwd: project,
    env,
  });
  expect(log).not.toContain('node_modules/meowh');

  const deployed = makeProject(`${project}-deployed`);
  renameSync(join(project, '.next/standalone'), join(deployed, 'app'));
  rmSync(project, { recursive: true });
  expectOnlyWhatRuns(join(deployed, 'app/node_modules/meowh'));
  const SAMPLE = join(deployed, 'sample é');
  expect(await askServer(join(deployed, 'app/server.js'), { ...env, SAMPLE })).toMatchObject(
    EXPECTED_PROBE,
  );
});
