// meowh/web from the packed tarball, in Cloudflare's own runtime.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { coded, nodeDigest, temporaryFolder } from '../../support/common';
import { loadTool, pack } from '../support';
import { EXPECTED_WEB_PROBE } from './expected-probe';
import { hasWasm, makeWebProject, withWasm } from './support';

const folder = temporaryFolder();
const { default: WORKERD, compatibilityDate: LATEST } = loadTool('workerd');
/** The first date with WeakRef. It has no MessageChannel yet. */
const EARLIEST = '2025-05-05';
let project;

beforeAll(() => {
  if (hasWasm) project = makeWebProject(folder.at('worker'), pack(folder.path));
});

/** Bundles as wrangler does: with its conditions, and with a .wasm file as a module of its own. */
async function bundle(contents, conditions) {
  await build({
    stdin: { contents, resolveDir: project },
    outfile: join(project, 'worker.mjs'),
    bundle: true,
    format: 'esm',
    conditions,
    loader: { '.wasm': 'copy' },
    assetNames: '[name]',
  });
}

/** Starts a worker that has no way out to the network, and gives its answer to each request. */
async function ask(source, requests, { date = LATEST, conditions = ['workerd', 'worker'] } = {}) {
  await bundle(`import { load } from 'meowh/web';\n${source}`, conditions);
  const wasm = `(name = "web.wasm", wasm = embed "node_modules/meowh/dist/web.wasm")`;
  writeFileSync(
    join(project, 'config.capnp'),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [
        (name = "main", worker = (
          modules = [(name = "worker.mjs", esModule = embed "worker.mjs"), ${wasm}],
          compatibilityDate = "${date}")),
        (name = "internet", network = (allow = []))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")]);`,
  );
  const server = spawn(WORKERD, ['serve', 'config.capnp', '--control-fd=1'], {
    cwd: project,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(server, 'exit');
  try {
    const [report] = await Promise.race([
      once(server.stdout, 'data'),
      ended.then(() => Promise.reject(new Error('workerd ended'))),
    ]);
    const answers = [];
    for (const request of requests) {
      const url = `http://127.0.0.1:${JSON.parse(report).port}/`;
      const response = await fetch(url, { ...request, signal: AbortSignal.timeout(120_000) });
      answers.push(await response.json());
    }
    return answers;
  } finally {
    server.kill('SIGKILL');
    await ended;
  }
}

const answering = (expression) => `import { probe } from './web-probe.mjs';
  export default { fetch: async (request) => Response.json(await ${expression}) };`;
const FAILURE = answering('load().catch(({ code, message }) => ({ code, message }))');

withWasm.each([EARLIEST, LATEST])('it needs no setting at the date %s', async (date) => {
  // The second request uses what the first one loaded.
  expect(await ask(answering('probe(await load())'), [{}, {}], { date })).toEqual(
    Array(2).fill(EXPECTED_WEB_PROBE),
  );
});

withWasm("it loads outside a request, and hashes a request's body", async () => {
  const source = `const { hashStream } = await load();${answering("hashStream('md5', request)")}`;
  const bodies = ['abc'.repeat(3e6), ''];
  expect(
    await ask(
      source,
      bodies.map((body) => ({ method: 'POST', body })),
    ),
  ).toEqual(bodies.map((body) => nodeDigest('md5', body)));
});

withWasm('without the export condition, the error names a cure that works', async () => {
  expect(await ask(FAILURE, [{}], { conditions: [] })).toEqual([
    coded('LOAD_FAILED', /from 'meowh\/web.wasm', and call load\({ module }\)/),
  ]);
  const source = `import module from 'meowh/web.wasm';${answering('probe(await load({ module }))')}`;
  expect(await ask(source, [{}], { conditions: [] })).toEqual([EXPECTED_WEB_PROBE]);
});

withWasm('a date that is too early is named', async () => {
  expect(await ask(FAILURE, [{}], { date: '2025-05-04' })).toEqual([
    coded('LOAD_FAILED', new RegExp(`compatibility_date to ${EARLIEST}`)),
  ]);
});
