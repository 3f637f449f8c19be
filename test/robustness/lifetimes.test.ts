import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { nodeDigest, onLinux, root, runScript, sampled, temporaryFolder } from '../support/common';
import { sparseFile } from '../support/files';

const folder = temporaryFolder();
mkdirSync(folder.at('tmp'));
const env = { TMPDIR: folder.at('tmp') };

/** Shared by the scripts and their workers. `endless` starts one job of every kind that never ends. */
const PRELUDE = `
  const huge = ${JSON.stringify(sparseFile(folder, 'huge', 2 ** 39))};
  const small = ${JSON.stringify(folder.write('small', 'abc'))};
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const descriptors = () => fs.readdirSync('/proc/self/fd').length;
  function endless() {
    function* repeat(value) { for (;;) yield value; }
    meowh.hashFile('meow', huge, { onProgress() {} });
    meowh.hashFile('hmac-sha256', huge, { key: 'key' });
    meowh.hashFile('meow5', '/dev/zero');
    meowh.hashStream('meow', (async function* () { yield Buffer.alloc(3e6); await sleep(1e6); })());
    meowh.hashStream('sha1', repeat(Buffer.alloc(1e5)));
    (async () => { for await (const result of meowh.hashFiles('md5', repeat(small))); })();
  }`;
const WORKERS = `${PRELUDE}
  const { once } = require('node:events');
  const startWorker = (source) => new (require('node:worker_threads').Worker)(
    ${JSON.stringify(`const { parentPort } = require('node:worker_threads'); const fs = require('node:fs'); const load = () => require(${JSON.stringify(root)}); ${PRELUDE};`)} + source, { eval: true });`;

/** The main thread never loads the addon, so each worker is the last one to use it. */
const withoutAddon = { env, loads: false };

afterEach(() => expect(readdirSync(folder.at('tmp'))).toEqual([]));

test('it loads in many workers, together and one after another', () => {
  const [alone, crowds] = sampled([3, 1], [20, 4]);
  const digests = runScript(
    `${WORKERS}
     const digests = [];
     for (const count of [...Array(${alone}).fill(1), ...Array(${crowds}).fill(20)]) {
       await Promise.all(Array.from({ length: count }, async () => {
         const worker = startWorker("const meowh = load(); meowh.blake2b({ key: 'k' }); meowh.hashFile('md5', small).then((digest) => parentPort.postMessage(digest));");
         await once(worker.on('message', (digest) => digests.push(digest)), 'exit');
       }));
     }
     return digests;`,
    withoutAddon,
  );
  expect(digests).toEqual(Array(alone + 20 * crowds).fill(nodeDigest('md5', 'abc')));
});

onLinux.each([
  ['in the middle of its jobs', "const meowh = load(); endless(); parentPort.postMessage('');"],
  [
    'in hashFileSync',
    "const meowh = load(); parentPort.postMessage(''); meowh.hashFileSync('meow', huge);",
  ],
  [
    'while it calls the addon',
    "parentPort.postMessage(''); const meowh = load(); for (;;) { meowh.capabilities(); meowh.md5().blockSize; try { meowh.hash('siphash', ''); } catch {} }",
  ],
])('a worker can be terminated %s, again and again, and leaves nothing open', (_, source) => {
  const leaked = runScript(
    `${WORKERS}
     let before;
     for (let i = 0; i <= ${sampled(8, 50)}; i++) {
       const worker = startWorker(${JSON.stringify(source)});
       await once(worker, 'message');
       await sleep((7 * i) % 20);
       await worker.terminate();
       if (i === 0) before = (await sleep(500), descriptors());
     }
     for (let tries = 0; tries < 500 && descriptors() > before; tries++) await sleep(10);
     return descriptors() - before;`,
    withoutAddon,
  );
  expect(leaked).toBe(0);
});

test('a worker can be terminated at any moment of every kind of job', () => {
  const rounds = sampled(3, 40);
  const script = join(__dirname, 'terminate-workers.js');
  const { stdout, stderr, status } = spawnSync(process.execPath, [script, root, `${rounds}`], {
    encoding: 'utf8',
  });
  expect({ stdout, stderr, status }).toEqual({ stdout: `${10 * rounds}\n`, stderr: '', status: 0 });
});

onLinux('a raw job that is collected without being closed releases what it holds', () => {
  const addonPath = process.env.MEOWH_ADDON_PATH ?? join(root, 'build/Release/meowh.node');
  const outcome = runScript(
    `${PRELUDE}
     const addon = require(${JSON.stringify(addonPath)});
     await meowh.hashFile('md5', small);
     const own = fs.openSync(huge);
     const before = descriptors();
     const owner = (globalThis.owner = {});
     const md5 = addon.algorithmNames().split('\\n').findIndex((line) => line.split(' ')[0] === 'md5');
     const handles = [addon.createHasher(owner, md5, 16)];
     function dropJobs() {
       const [idle, running, lending] = [1, 2, 3].map(() => new addon.Job());
       for (const job of [idle, running]) job.openFile(handles, '', own, 0, undefined, 1, false);
       running.start(() => {}, '');
       const lent = new Uint8Array(new SharedArrayBuffer(9));
       lending.openMemory(handles, '', lent, 1);
       return [descriptors() - before, new WeakRef(lent)];
     }
     const [held, lent] = dropJobs();
     const isReleased = () => descriptors() === before && !lent.deref();
     for (let i = 0; i < 200 && !isReleased(); i++) { await sleep(10); gc(); await sleep(10); }
     return [held, isReleased()];`,
    { env, flags: ['--expose-gc'] },
  );
  expect(outcome).toEqual([2, true]);
});

test('hashFileSync can be called from its own onProgress', () => {
  const outcome = runScript(
    `${PRELUDE}
     const digests = [meowh.hashFileSync('md5', small)];
     function onProgress() { if (digests.push(meowh.hashFileSync('md5', small)) === 3) throw 'enough'; }
     try { meowh.hashFileSync('md5', huge, { onProgress }); } catch (reason) { return [reason, digests]; }`,
    { env },
  );
  expect(outcome).toEqual(['enough', Array(3).fill(nodeDigest('md5', 'abc'))]);
});

onLinux.each([0, 1, 5, 20, 60])('process.exit after %i ms of running jobs', (delay) => {
  runScript(`${PRELUDE} endless(); await sleep(${delay}); process.exit(7);`, { env, status: 7 });
});

onLinux('even a killed process leaves no temporary file', () => {
  const script = `const meowh = require(${JSON.stringify(root)}); ${PRELUDE} endless(); setTimeout(() => process.kill(process.pid, 'SIGKILL'), 200);`;
  expect(
    spawnSync(process.execPath, ['-e', script], { env: { ...process.env, ...env } }).signal,
  ).toBe('SIGKILL');
});

onLinux('a throw from onProgress, at once or later, rejects the call and closes its files', () => {
  const outcome = runScript(
    `${PRELUDE}
     await meowh.hashFile('md5', small);
     const before = descriptors();
     const calls = [
       (options) => meowh.hashFile('md5', huge, options),
       (options) => meowh.hashFiles('md5', [huge, huge], options).next(),
       (options) => meowh.hashStream('meow', (async function* () { yield Buffer.alloc(3e6); await sleep(400); })(), options),
     ];
     const reasons = [];
     for (const onProgress of [() => { throw 'now'; }, async () => { throw 'later'; }]) {
       for (const call of calls) await call({ onProgress }).catch((reason) => reasons.push(reason));
     }
     return [reasons, descriptors() - before];`,
    { env },
  );
  expect(outcome).toEqual([['now', 'now', 'now', 'later', 'later', 'later'], 0]);
});

// runScript fails on a process that does not end by itself.
onLinux.each([
  ['an idle pool', "await meowh.hashFile('md5', small)"],
  [
    'a hashFiles loop that is left',
    "for await (const result of meowh.hashFiles('md5', [small, huge, huge])) break",
  ],
  [
    'a hashFiles iterator that is dropped',
    "await meowh.hashFiles('md5', (function* () { for (;;) yield small; })(), { onProgress() {} }).next()",
  ],
  [
    'a hashFiles iterator that is dropped with long files ahead',
    "await meowh.hashFiles('md5', [small, huge, huge]).next()",
  ],
  [
    'a stream that never ends',
    "meowh.hashStream('md5', new (require('node:stream').PassThrough)(), { onProgress() {} })",
  ],
])('%s does not keep the process alive', (_, source) => {
  expect(runScript(`${PRELUDE} ${source}; return 'reached';`, { env })).toBe('reached');
});

test('a dropped hashFiles iterator lets go of its callback and signal, and a kept one goes on', () => {
  const outcome = runScript(
    `${PRELUDE}
     const { getEventListeners } = require('node:events');
     const rest = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
     async function start(watched) {
       const iterator = meowh.hashFiles('md5', Array(5000).fill(small), watched);
       await iterator.next();
       return iterator;
     }
     let calls = 0;
     const [dropped, kept] = [new AbortController().signal, new AbortController().signal];
     await start({ onProgress: () => void calls++ }).then(() => {});
     await start({ signal: dropped }).then(() => {});
     const iterator = await start({ signal: kept, onProgress() {} });
     for (let i = 0; i < 5; i++) { gc(); await rest(20); }
     calls = 0;
     await rest(300);
     const listeners = [dropped, kept].map((signal) => getEventListeners(signal, 'abort').length);
     let digests = 1;
     for await (const { digest } of iterator) if (digest) digests++;
     return { calls, listeners, digests };`,
    { env, flags: ['--expose-gc'] },
  );
  expect(outcome).toEqual({ calls: 0, listeners: [0, 1], digests: 5000 });
});

onLinux('without descriptors, every call fails cleanly, and works again afterwards', () => {
  const outcome = runScript(
    `${PRELUDE}
     const own = fs.openSync(small);
     const calls = [
       () => meowh.hashFile('md5', small),
       () => meowh.hashFile('md5', own),
       async () => meowh.hashFileSync('md5', small),
       async () => { for await (const { error, digest } of meowh.hashFiles('md5', [small])) return error?.code ?? digest; },
       () => meowh.hashStream(['md5', 'meow'], [Buffer.alloc(3e6)]).then(({ md5 }) => md5),
     ];
     const runAll = async () => { const results = []; for (const call of calls) results.push(await call().catch(({ code }) => code)); return results; };
     const before = descriptors();
     const hoard = [];
     try { for (;;) hoard.push(fs.openSync(small)); } catch {}
     const starved = await runAll();
     hoard.forEach((descriptor) => fs.closeSync(descriptor));
     return [starved, await runAll(), descriptors() - before];`,
    { env, prefix: ['sh', '-c', 'ulimit -n 64 && exec "$@"', 'sh'] },
  );
  expect(outcome).toEqual([
    Array(5).fill('EMFILE'),
    [...Array(4).fill(nodeDigest('md5', 'abc')), nodeDigest('md5', Buffer.alloc(3e6))],
    0,
  ]);
});
