// Terminates workers at random moments of every kind of job. It runs on any runtime:
//   node terminate-workers.js PACKAGE ROUNDS
const { once } = require('node:events');
const { isMainThread, parentPort, Worker, workerData } = require('node:worker_threads');

// Most jobs are short, so that a worker is often stopped while one opens, starts or gives its result.
const shared = new Uint8Array(new SharedArrayBuffer(2 ** 25));
const JOBS = {
  file: (meowh) => meowh.hashFile(['md5', 'sha1'], __filename),
  missingFile: (meowh) => meowh.hashFile('md5', `${__filename}.missing`).catch(() => {}),
  syncFile: (meowh) => meowh.hashFileSync(['md5', 'sha1'], __filename),
  parts: (meowh) => meowh.hashParts('md5', __filename, { partSize: 100 }),
  batch: (meowh) => meowh.hashFiles('md5', [__filename, __dirname]).next(),
  cached: async (meowh) =>
    meowh.hashFile('md5', __filename, { cache: await meowh.openDigestCache() }),
  feed: (meowh) => meowh.hashStream('md5', Array(20).fill(new Uint8Array(8))),
  refusedFeed: (meowh) => meowh.hashStream('hmac-sha256', []).catch(() => {}),
  memory: (meowh) => meowh.hashAsync('blake3', shared.subarray(0, 2 ** 20)),
  longMemory: (meowh) => meowh.hashAsync('blake3', shared),
};

function work({ path, kind }) {
  const meowh = require(path);
  const repeat = async () => {
    for (;;) await JOBS[kind](meowh);
  };
  parentPort.postMessage('');
  for (let i = 0; i < 8; i++) repeat();
}

async function terminateWorkers(path, rounds) {
  let terminated = 0;
  for (let round = 0; round < rounds; round++) {
    for (const kind of Object.keys(JOBS)) {
      const worker = new Worker(__filename, { workerData: { path, kind } });
      await once(worker, 'message');
      await new Promise((resolve) => setTimeout(resolve, 30 * Math.random()));
      await worker.terminate();
      terminated++;
    }
  }
  console.log(terminated);
}

if (isMainThread) terminateWorkers(process.argv[2], Number(process.argv[3]));
else work(workerData);
