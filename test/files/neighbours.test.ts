// Slow and hung files beside healthy ones, and the descriptors that all calls take together.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { nodeDigest, onLinux, pattern, root, runScript, temporaryFolder } from '../support/common';
import { sparseFile } from '../support/files';
import { withMock } from '../support/fuse';

const { test: withFuse, mount, gate } = withMock({ attributeSeconds: 0, threads: true });
const folder = temporaryFolder();
const content = pattern(1 << 20);
const local = folder.write('local', content);

const PRELUDE = `const { setTimeout: sleep } = require('node:timers/promises');
  const [mount, gate, local] = ${JSON.stringify([mount, gate, local])};
  const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
  const digestsOf = async (results) => { const all = []; for await (const one of results) all.push(one.digest ?? one.error.code); return all; };
  const eachOf = (folder, read) => fs.readdirSync(folder).map((name) => { try { return read(folder + '/' + name); } catch { return ''; } });
  const openUnder = (path) => eachOf('/proc/self/fd', fs.readlinkSync).filter((target) => target.startsWith(path)).length;
  const until = async (holds) => { while (!holds()) await sleep(2); };`;

function run(source, descriptors = 4096) {
  const prefix = ['sh', '-c', `ulimit -n ${descriptors}; exec "$@"`, 'sh'];
  return runScript(PRELUDE + source, { prefix, env: { MEOWH_THREADS: 4 }, timeout: 25_000 });
}

afterEach(() => gate && rmSync(gate, { force: true }));

describe.each([256, 4096])('with %i descriptors', (descriptors) => {
  const hung = nodeDigest('md5', pattern(140_000));
  const listing = [5, 7].map((n) => `${nodeDigest('md5', pattern(n))}  ${n}-${n}\n`).join('');

  withFuse.each([
    ['one list', `[digestsOf(meowh.hashFiles('md5', times(300, (i) => file('hangs', i))))]`, hung],
    [
      'eight lists',
      `times(8, (call) => digestsOf(meowh.hashFiles('md5', times(40, (i) => file('hangs', call * 40 + i)))))`,
      hung,
    ],
    ['single files', `times(300, (i) => meowh.hashFile('md5', file('hangs', i)))`, hung],
    ['look-ups', `times(300, (i) => meowh.hashFile('md5', file('lost', i)))`, hung],
    [
      'parts',
      `times(200, async (i) => (await meowh.hashParts('md5', file('hangs', i), { partSize: 1e6 })).parts)`,
      hung,
    ],
    [
      'folders',
      `times(12, async (i) => (await meowh.hashDirectory('md5', mount + '/folder-hangs' + i)).digest)`,
      undefined,
    ],
  ])('%s that hang hold up no other call, and leave descriptors', (_, calls, digest) => {
    writeFileSync(gate, '');
    // The gate opens only after the healthy calls, so they would never end if they had to wait.
    const [healthy, open, late] = run(
      `const file = (trait, i) => mount + '/140000-140000-' + trait + i;
       const hanging = ${calls};
       const healthy = [];
       for (const _ of times(10, String)) {
         await sleep(20);
         healthy.push(await meowh.hashFile('md5', local), await meowh.hashStream('md5', fs.createReadStream(local)),
           ...await digestsOf(meowh.hashFiles('md5', [local, local])));
       }
       const open = openUnder(mount);
       fs.rmSync(gate);
       return [[...new Set(healthy)], open, [...new Set((await Promise.all(hanging)).flat())]];`,
      descriptors,
    );
    expect(healthy).toEqual([nodeDigest('md5', content)]);
    expect(open).toBeLessThanOrEqual(descriptors / 4);
    expect(late).toEqual([digest ?? nodeDigest('md5', listing)]);
  });
});

withFuse.each([
  ['a file', `meowh.hashFile('md5', mount + '/900000000-900000000-slow', { signal })`],
  [
    'parts',
    `meowh.hashParts('md5', mount + '/900000000-900000000-slow', { partSize: 1e6, signal })`,
  ],
  [
    'a batch',
    `digestsOf(meowh.hashFiles('md5', times(50_000, (i) => mount + '/9-9-slow' + i), { signal }))`,
  ],
])('%s with slow reads leaves the pool', (_, call) => {
  const outcome = run(`const stop = new AbortController(); const { signal } = stop;
    const outcome = ${call}.catch(({ name }) => name);
    await until(() => eachOf('/proc/self/task', (task) => fs.readFileSync(task + '/comm', 'utf8')).includes('meowh-waiting\\n'));
    stop.abort();
    return outcome;`);
  expect(outcome).toBe('AbortError');
});

withFuse('a call that waits for a descriptor is aborted at once', () => {
  writeFileSync(gate, '');
  const outcome = run(
    `const hanging = times(64, (i) => meowh.hashFile('md5', mount + '/9-9-hangs' + i));
     const outcome = await meowh.hashFile('md5', mount + '/9-9', { signal: AbortSignal.timeout(1) }).catch(({ name }) => name);
     fs.rmSync(gate);
     await Promise.all(hanging);
     return outcome;`,
    256,
  );
  expect(outcome).toBe('AbortError');
});

withFuse('a folder that cannot be listed fails the call, and says which', () => {
  const path = `${mount}/folder-errno=5`;
  expect(
    run(`return meowh.hashDirectory('md5', '${path}').catch((error) => ({ ...error }));`),
  ).toEqual({ errno: -5, code: 'EIO', syscall: 'scandir', path: `${path}/` });
});

withFuse("a folder's large file starts long before its turn", () => {
  mkdirSync(folder.at('tree'));
  symlinkSync(`${mount}/9-9-hangs`, folder.at('tree/a'));
  for (let i = 0; i < 4000; i++) folder.write(`tree/b${i}`, '');
  sparseFile(folder, 'tree/c', 8 << 20);
  writeFileSync(gate, '');
  // The first file hangs until the last one has been read.
  const result = run(`return meowh.hashDirectory('md5', '${folder.at('tree')}', {
    onProgress: ({ bytes }) => bytes >= 8 << 20 && fs.rmSync(gate, { force: true }) });`);
  expect(result).toMatchObject({ files: 4002, size: 9 + (8 << 20) });
});

onLinux('all calls of all workers together take a quarter of the descriptors at most', () => {
  const calls = `Promise.all([...times(8, () => digestsOf(meowh.hashFiles('md5', Array(70).fill(local)))),
    ...times(300, () => meowh.hashFile('md5', local))]).then((all) => [...new Set(all.flat())])`;
  const inWorker = `const meowh = require(${JSON.stringify(root)}); ${PRELUDE}
    ${calls}.then((digests) => require('node:worker_threads').parentPort.postMessage(digests));`;
  const [most, ...digests] = run(
    `const worker = new (require('node:worker_threads').Worker)(${JSON.stringify(inWorker)}, { eval: true });
     let most = 0;
     const timer = setInterval(() => (most = Math.max(most, openUnder(local))), 1);
     const digests = await Promise.all([${calls}, require('node:events').once(worker, 'message')]);
     clearInterval(timer);
     return [most, ...digests.flat(2)];`,
    256,
  );
  expect(digests).toEqual(Array(2).fill(nodeDigest('md5', content)));
  expect(most).toBeGreaterThan(8);
  expect(most).toBeLessThanOrEqual(64);
});

onLinux('FIFOs do not wait for each other, in whatever order they are written', () => {
  const paths = Array.from({ length: 40 }, (_, i) => folder.at(`fifo${i}`));
  execFileSync('mkfifo', paths);
  const digests = run(
    `const paths = ${JSON.stringify(paths)};
     const digests = paths.map((path) => meowh.hashFile('md5', path));
     for (const path of [...paths].reverse()) await fs.promises.writeFile(path, path);
     return Promise.all(digests);`,
    256,
  );
  expect(digests).toEqual(paths.map((path) => nodeDigest('md5', path)));
});
