// Calls that share lanes, and messages that take several cores, with any number of threads.
import { createHash } from 'node:crypto';
import { blake3 } from '@noble/hashes/blake3';
import { k12 } from '@noble/hashes/sha3-addons';
import { algorithms, hash } from 'meowh';
import { nodeDigest, runScript, sampled, temporaryFolder } from '../support/common';
import { noise } from '../support/files';

const folder = temporaryFolder();
const content = noise(11 << 20);
const path = folder.write('content', content);
const THREADS = sampled([1, 3], [1, 2, 3, 8, 16]);
const PRELUDE = `const path = ${JSON.stringify(path)}; const content = fs.readFileSync(path);`;
const withThreads = (threads, source) =>
  runScript(PRELUDE + source, { env: { MEOWH_THREADS: threads } });

describe('many calls at once', () => {
  const NAMES = ['md5', 'md5', 'sha256', 'md5', 'sha3-256', 'blake2b512', 'md5', 'sha3-512'];
  const jobs = Array.from({ length: 120 }, (_, i) => ({
    name: NAMES[i % NAMES.length],
    start: 1001 * i,
    size: 200_000 + ((i * 104_729) % 1_500_000),
  }));
  const expected = jobs.map(({ name, start, size }) =>
    nodeDigest(name, content.subarray(start, start + size)),
  );

  test.each(THREADS)(
    'each get their own digest on %i threads, whatever befalls the others',
    (threads) => {
      const outcomes = withThreads(
        threads,
        `const { pipeline } = require('node:stream/promises');
       const cut = ({ start, size }, step) => Array.from({ length: Math.ceil(size / step) }, (_, i) =>
         content.subarray(start + i * step, Math.min(start + (i + 1) * step, start + size)));
       const kinds = [
         (job) => meowh.hashFile(job.name, path, { start: job.start, end: job.start + job.size - 1 }),
         (job) => meowh.hashStream(job.name, cut(job, 70_001)),
         (job) => meowh.hashFile(['sha1', job.name], path, { start: job.start, end: job.start + job.size - 1 }).then((all) => all[job.name]),
         async (job) => { const tap = meowh.createHashStream(job.name); await pipeline(cut(job, 16_384), tap.resume()); return tap.digest; },
         (job) => meowh.hashAsync(job.name, cut(job, job.size)[0]),
       ];
       const doomed = [1, 2, 3, 5, 8].flatMap((delay) => [
         meowh.hashFile('md5', '/dev/zero', { signal: AbortSignal.timeout(delay) }),
         meowh.hashStream('md5', (function* () { for (;;) yield content; })(), { signal: AbortSignal.timeout(delay) }),
         meowh.hashStream('md5', (function* () { yield content.subarray(0, 1e6 * delay); throw new Error(); })()),
       ]).map((call) => call.then(() => 'passed', () => 'failed'));
       meowh.hashStream('md5', (async function* () { yield content.subarray(0, 200_000); await new Promise(() => {}); })());
       const digests = await Promise.all(${JSON.stringify(jobs)}.map((job, i) => kinds[i % kinds.length](job)));
       return [digests, [...new Set(await Promise.all(doomed))]];`.replaceAll(
          '/dev/zero',
          process.platform === 'win32' ? 'missing' : '/dev/zero',
        ),
      );
      expect(outcomes).toEqual([expected, ['failed']]);
    },
  );

  test('a lane kernel that is named runs on large files too', async () => {
    const named = algorithms()
      .filter(({ name }) => ['md5', 'sha256', 'sha512', 'sm3'].includes(name))
      .flatMap(({ name, kernels }) =>
        kernels
          .filter(({ lanes, usable }) => lanes > 1 && usable)
          .map((kernel) => [name, kernel.name]),
      );
    const small = folder.write('small', content.subarray(0, 300_001));
    const digests = withThreads(
      2,
      `const all = [];
       for (const [name, kernel] of ${JSON.stringify(named)})
         for await (const { digest } of meowh.hashFiles(name, Array(3).fill(${JSON.stringify(small)}), { kernel })) all.push(digest);
       return all;`,
    );
    expect(digests).toEqual(
      named.flatMap(([name]) => Array(3).fill(nodeDigest(name, content.subarray(0, 300_001)))),
    );
  });
});

describe('one large message', () => {
  const SIZES = [3 << 20, (3 << 20) + 1, ...sampled([], [4 << 20, (8 << 20) - 1]), content.length];
  const hex = (bytes) => Buffer.from(bytes).toString('hex');
  const key = content.subarray(0, 32);
  // Hashing in one piece is held to the vectors elsewhere, and here to a peer where there is one.
  const CASES = [
    'blake3',
    'k12',
    'kt256',
    'm14',
    'parallelhash128',
    'crc32',
    'crc32c',
    'crc64nvme',
    'crc64xz',
    'cksum',
    'adler32',
  ]
    .map((name) => [name, {}])
    .concat([
      ['blake3', { key: key.toString('hex').slice(0, 32), length: 200 }],
      ['k12', { customization: 'app' }],
      ['blake3', { context: 'app' }],
      // These chunks straddle the segments of the threads, and the last are too large to share out.
      ...[1000, 700_001, 1 << 20, (1 << 20) + 1].map((chunkSize) => [
        'parallelhash256_xof',
        { chunkSize },
      ]),
      ['crc64nvme', { seed: 12345 }],
      ['adler32', { seed: 0x12345678 }],
    ]);
  const expected = CASES.flatMap(([name, options]) =>
    SIZES.map((size) => Array(5).fill(hash(name, content.subarray(0, size), options))),
  );

  test('has the digests of @noble/hashes', () => {
    const message = content.subarray(0, SIZES[0]);
    expect([expected[0][0], expected[SIZES.length][0]]).toEqual([
      hex(blake3(message)),
      hex(k12(message, { dkLen: 32 })),
    ]);
  });

  test.each(THREADS)('is split and merged on %i threads', (threads) => {
    const digests = withThreads(
      threads,
      `const shared = Buffer.from(new SharedArrayBuffer(content.length));
       shared.set(content);
       const all = [];
       for (const [name, options] of ${JSON.stringify(CASES)}) for (const size of ${JSON.stringify(SIZES)}) all.push([
         await meowh.hashFile(name, path, { ...options, end: size - 1 }),
         meowh.hashFileSync(name, path, { ...options, end: size - 1 }),
         await meowh.hashAsync(name, content.subarray(0, size), options),
         await meowh.hashAsync(name, shared.subarray(0, size), options),
         meowh.hash(name, content.subarray(0, size), { ...options, concurrency: 16 }),
       ]);
       return all;`,
    );
    expect(digests).toEqual(expected);
  });

  test.each(THREADS)('has its algorithms and its parts shared out on %i threads', (threads) => {
    const names = ['md5', 'sha256', 'sha512', 'sha1'];
    const found = withThreads(
      threads,
      `const shared = Buffer.from(new SharedArrayBuffer(content.length));
       shared.set(content);
       const names = ${JSON.stringify(names)};
       return [await meowh.hashFile(names, path), await meowh.hashAsync(names, content), await meowh.hashAsync(names, shared),
         (await meowh.hashParts(names, path, { partSize: 100_000 })).combined];`,
    );
    const byName = (digestOf) => Object.fromEntries(names.map((name) => [name, digestOf(name)]));
    const combined = (name) => {
      const outer = createHash(name);
      for (let at = 0; at < content.length; at += 100_000)
        outer.update(
          createHash(name)
            .update(content.subarray(at, at + 100_000))
            .digest(),
        );
      return outer.digest('hex');
    };
    expect(found).toEqual([
      ...Array(3).fill(byName((name) => nodeDigest(name, content))),
      byName(combined),
    ]);
  });

  test('may lose its worker, and with it the shared memory, at any time', () => {
    const source = `const meowh = require(${JSON.stringify(require.resolve('../..'))});
      for (let i = 0; i < 3; i++) meowh.hashAsync('blake3', new SharedArrayBuffer(2 ** 29));
      require('node:worker_threads').parentPort.postMessage('');`;
    const ended = withThreads(
      4,
      `let ended = 0;
       for (let i = 0; i < 10; i++) {
         const worker = new (require('node:worker_threads').Worker)(${JSON.stringify(source)}, { eval: true });
         await require('node:events').once(worker, 'message');
         ended += await worker.terminate();
       }
       return ended;`,
    );
    expect(ended).toBe(10);
  });
});

test('a wrong MEOWH_THREADS is named', () => {
  expect(
    withThreads('many', "return meowh.hashFile('md5', path).catch(({ message }) => message);"),
  ).toMatch(/MEOWH_THREADS is 'many'/);
});
