import * as fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { algorithms, hash, hashFiles } from 'meowh';
import {
  coded,
  collect,
  nodeDigest,
  onLinux,
  pattern,
  requiredOptions,
  rowOf,
  runScript,
  temporaryFolder,
} from '../support/common';
import { openFilesUnder, sparseFile, until } from '../support/files';

const folder = temporaryFolder();
const source = pattern(700_000);
// Mostly small, with empty ones, large ones, and those at the edge between small and large.
const sizeOf = (i) =>
  i % 50 === 7
    ? 600_000 + i
    : i % 50 === 9
      ? 131_071 + (i % 3)
      : i % 10 === 0
        ? 0
        : (i * 7919) % 20_000;
const contents = Array.from({ length: 700 }, (_, i) => source.subarray(i, i + sizeOf(i)));
const paths = contents.map((content, i) => folder.write(`file-${i}`, content));
const resultOf = (i) => ({
  path: paths[i],
  size: contents[i].length,
  digest: nodeDigest('sha256', contents[i]),
});

test.each([undefined, 1, 7])('results come in order with concurrency %p', async (concurrency) => {
  expect(await collect(hashFiles('sha256', paths, { concurrency }))).toEqual(
    paths.map((_, i) => resultOf(i)),
  );
});

test.each(
  algorithms()
    .filter(({ name }) => !rowOf(name).oneTimeNonce)
    .map(({ name }) => name),
)('%s equals hash', async (name) => {
  const results = await collect(hashFiles(name, paths.slice(0, 60), requiredOptions(name)));
  expect(results.map(({ digest }) => digest)).toEqual(
    contents.slice(0, 60).map((content) => hash(name, content, requiredOptions(name))),
  );
});

test('a one-time nonce serves one file only', async () => {
  const options = requiredOptions('poly1305_aes');
  const results = hashFiles('poly1305_aes', paths.slice(1, 3), options);
  expect((await results.next()).value.digest).toBe(hash('poly1305_aes', contents[1], options));
  await expect(results.next()).rejects.toEqual(coded('NONCE_REUSED'));
});

test('computes several algorithms, and reports the total', async () => {
  const reports = [];
  const results = await collect(
    hashFiles(['md5', 'sha512'], paths, {
      encoding: 'buffer',
      onProgress: (progress) => reports.push(progress),
    }),
  );
  expect(
    results.map(({ digest }) => digest.md5.toString('hex') + digest.sha512.toString('hex')),
  ).toEqual(contents.map((content) => nodeDigest('md5', content) + nodeDigest('sha512', content)));
  expect(reports.at(-1).bytes).toBe(contents.reduce((sum, { length }) => sum + length, 0));
});

test('each failed file gets its error, and the rest go on', async () => {
  const descriptor = fs.openSync(paths[2]);
  const given = [
    folder.at('missing'),
    paths[1],
    folder.path,
    'a\0',
    null,
    Buffer.from(paths[1]),
    pathToFileURL(paths[1]),
    descriptor,
    '',
  ];
  const results = await collect(hashFiles('sha256', given));
  fs.closeSync(descriptor);
  const [one, two] = [resultOf(1).digest, resultOf(2).digest];
  expect(results.map(({ path }) => path)).toEqual(given);
  expect(results.map(({ error, digest }) => error?.code ?? digest)).toEqual([
    'ENOENT',
    one,
    'EISDIR',
    'ERR_MEOWH_INVALID_ARGUMENT',
    'ERR_MEOWH_INVALID_ARGUMENT',
    one,
    one,
    two,
    'ENOENT',
  ]);
});

onLinux('a file that misstates its size is read whole', async () => {
  const [{ size, digest }] = await collect(hashFiles('meow', ['/proc/version']));
  expect([size, digest]).toEqual([
    fs.readFileSync('/proc/version').length,
    hash('meow', fs.readFileSync('/proc/version')),
  ]);
});

test('an empty list gives nothing, and what is no list is refused', async () => {
  async function* nothing() {}
  for (const empty of [[], nothing()]) expect(await collect(hashFiles('md5', empty))).toEqual([]);
  await expect(collect(hashFiles('md5', paths[0]))).rejects.toEqual(
    coded('INVALID_ARGUMENT', /iterable/),
  );
});

test('a result does not wait for paths that are slow to come', async () => {
  const results = [];
  async function* oneAfterEachResult() {
    for (let i = 0; i < 20; i++) {
      yield paths[i];
      await until(() => results.length > i);
    }
  }
  for await (const result of hashFiles('sha256', oneAfterEachResult())) results.push(result);
  expect(results).toEqual(paths.slice(0, 20).map((_, i) => resultOf(i)));
});

describe.each([
  ['an iterable', (generate) => generate()],
  [
    'an async iterable',
    async function* (generate) {
      yield* generate();
    },
  ],
])('%s', (_, wrap) => {
  test('is read only a bounded way ahead, and is closed when the loop ends', async () => {
    const state = { pulled: 0, closed: false };
    function* endless() {
      try {
        for (;;) yield paths[state.pulled++ % paths.length];
      } finally {
        state.closed = true;
      }
    }
    let taken = 0;
    for await (const result of hashFiles('sha256', wrap(endless), { concurrency: 2 })) {
      expect(result.path).toBe(paths[taken++ % paths.length]);
      if (taken % 1000 === 0) await setTimeout(50);
      expect(state.pulled - taken).toBeLessThanOrEqual(5 * 256);
      if (taken === 3000) break;
    }
    await until(() => state.closed);
  });

  test('that throws does so after the results before it', async () => {
    function* failing() {
      yield* paths.slice(0, 40);
      throw new Error('broken');
    }
    const results = [];
    await expect(
      (async () => {
        for await (const result of hashFiles('sha256', wrap(failing))) results.push(result);
      })(),
    ).rejects.toThrow('broken');
    expect(results).toHaveLength(40);
  });
});

onLinux('leaving the loop, or an abort, closes every file', async () => {
  const given = [paths[1], ...Array(9).fill(sparseFile(folder, 'huge', 2 ** 39))];
  const results = hashFiles('sha256', given);
  await results.next();
  await until(() => openFilesUnder(folder.path).length > 0);
  await results.return();
  expect(openFilesUnder(folder.path)).toEqual([]);

  await expect(
    collect(hashFiles('sha256', given, { signal: AbortSignal.timeout(30) })),
  ).rejects.toMatchObject({ name: 'AbortError' });
  expect(openFilesUnder(folder.path)).toEqual([]);
});

test('calls that overlap are answered in order, and return ends them', async () => {
  const results = hashFiles('sha256', paths);
  const steps = await Promise.all([
    ...paths.slice(0, 100).map(() => results.next()),
    results.return(),
    results.next(),
  ]);
  expect(steps.map(({ value }) => value)).toEqual([
    ...paths.slice(0, 100).map((_, i) => resultOf(i)),
    undefined,
    undefined,
  ]);
});

test('no result follows an abort, even one that was ready', async () => {
  const controller = new AbortController();
  const results = hashFiles('md5', paths, { signal: controller.signal });
  await results.next();
  controller.abort();
  await expect(results.next()).rejects.toMatchObject({ name: 'AbortError' });
  expect(await results.next()).toEqual({ value: undefined, done: true });
});

test('an abort in the middle of a batch is an AbortError', async () => {
  const controller = new AbortController();
  const first = hashFiles('md5', paths, { signal: controller.signal }).next();
  controller.abort();
  await expect(first).rejects.toMatchObject({ name: 'AbortError' });
});

test('an abort does not wait for a stuck source', async () => {
  const stuck = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };
  const controller = new AbortController();
  void setTimeout(10).then(() => controller.abort());
  await expect(
    collect(hashFiles('md5', stuck, { signal: controller.signal })),
  ).rejects.toMatchObject({ name: 'AbortError' });
});

onLinux('with concurrency 1, one file is open at a time', async () => {
  const given = Array(6).fill(sparseFile(folder, 'medium', 30e6));
  const counts = new Set();
  const sampling = setInterval(() => counts.add(openFilesUnder(folder.path).length), 1);
  await collect(hashFiles('md5', given, { concurrency: 1 })).finally(() => clearInterval(sampling));
  expect(Math.max(...counts)).toBe(1);
});

onLinux('a concurrency beyond the descriptor limit still hashes every file', () => {
  const file = sparseFile(folder, 'limited', 4e6);
  const digests = runScript(
    `const digests = new Set();
     for await (const { digest, error } of meowh.hashFiles('md5', Array(150).fill(${JSON.stringify(file)}), { concurrency: 100 })) digests.add(digest ?? error.code);
     return [...digests];`,
    { prefix: ['sh', '-c', 'ulimit -n 32 && exec "$@"', 'sh'] },
  );
  expect(digests).toEqual([nodeDigest('md5', Buffer.alloc(4e6))]);
});

test.each(['md5', 'sha1', 'sha256', 'sha512', 'sha3-256'])(
  'every kernel of %s can be named, lane kernels too',
  async (name) => {
    const contents = [0, 1, 200, 5000, 70_000, 300_000].map((size, i) =>
      source.subarray(i, i + size),
    );
    const files = contents.map((bytes, i) => folder.write(`kernel-${i}`, bytes));
    const family = name.replace('-256', '');
    const { kernels } = algorithms().find((info) => info.name === family);
    for (const { name: kernel } of kernels.filter(({ usable }) => usable)) {
      const results = await collect(hashFiles(name, files, { kernel }));
      expect([kernel, results.map(({ digest }) => digest)]).toEqual([
        kernel,
        contents.map((bytes) => nodeDigest(name, bytes)),
      ]);
    }
    await expect(collect(hashFiles(name, files, { kernel: 'none' }))).rejects.toEqual(
      coded('INVALID_KERNEL'),
    );
  },
);

test('a program that replaces the global Promise still gets every result and verdict', () => {
  const large = JSON.stringify(folder.write('not-in-a-batch', source));
  const found = runScript(`globalThis.Promise = class extends Promise {};
    const found = [await meowh.hashStream('md5', fs.createReadStream(${large}))];
    for await (const { digest } of meowh.hashFiles('md5', [${large}])) found.push(digest);
    for await (const { kind } of meowh.verifyChecksumList(['MD5 (' + ${large} + ') = ' + '0'.repeat(32)])) found.push(kind);
    return found;`);
  expect(found).toEqual([...Array(2).fill(nodeDigest('md5', source)), 'mismatch']);
});
