import { execFileSync, spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { algorithms, createHash, hash, hashFile, hashFileSync } from 'meowh';
import {
  coded,
  nodeDigest,
  onLinux,
  pattern,
  requiredOptions,
  runScript,
  sampled,
  temporaryFolder,
} from '../support/common';
import { openFilesUnder, sparseFile, until } from '../support/files';
import { messageVectorsOf } from '../support/vectors';

const folder = temporaryFolder();
const content = pattern(9_000_001);
const path = folder.write('content', content);
const md5 = (bytes) => nodeDigest('md5', bytes);

describe.each([
  ['hashFile', hashFile],
  ['hashFileSync', async (...args) => hashFileSync(...args)],
])('%s', (_, run) => {
  test("gives each algorithm's digest of its longest vector and of the empty message", async () => {
    for (const { name } of algorithms()) {
      const own = messageVectorsOf(name).sort((a, b) => a.message.length - b.message.length);
      for (const { message, options, digest } of [own[0], own.at(-1)]) {
        expect([name, await run(name, folder.write('vector', message), options)]).toEqual([
          name,
          digest,
        ]);
      }
    }
  });

  test.each([0, 1, 65536, 65537, 262143, 262144, 262145, 5 << 20, content.length])(
    'a file of %i bytes, several algorithms in one read',
    async (size) => {
      const bytes = content.subarray(0, size);
      const file = folder.write('sized', bytes);
      expect(await run(['meow', 'MD5', 'sha3-224'], file)).toEqual({
        meow: hash('meow', bytes),
        MD5: md5(bytes),
        'sha3-224': nodeDigest('sha3-224', bytes),
      });
      for (const concurrency of [undefined, 1])
        expect(await run('meow', file, { concurrency })).toBe(hash('meow', bytes));
    },
  );

  test.each([
    [0, 0],
    [5, 5],
    [3, 300_000],
    [1, undefined],
    [undefined, 8_000_000],
    [8_999_990, 1e12],
    [1e12, undefined],
  ])('bytes %p to %p, inclusive', async (start, end) => {
    for (const [file, bytes] of [
      [path, content],
      [folder.write('small', 'hello world'), Buffer.from('hello world')],
    ]) {
      const range = bytes.subarray(start, end === undefined ? undefined : end + 1);
      expect(await run(['md5', 'meow'], file, { start, end })).toEqual({
        md5: md5(range),
        meow: hash('meow', range),
      });
    }
  });

  test('takes a Buffer, a URL, a descriptor and a FileHandle, which stays open where it was', async () => {
    const handle = await fs.promises.open(path);
    await handle.read(Buffer.alloc(10));
    for (const file of [Buffer.from(path), pathToFileURL(path), handle.fd, handle])
      expect(await run('md5', file)).toBe(md5(content));
    expect(await run('md5', handle, { start: 'current', end: 19 })).toBe(
      md5(content.subarray(10, 20)),
    );
    expect((await handle.read(Buffer.alloc(1))).buffer[0]).toBe(20);
    await handle.close();
    await expect(run('md5', handle)).rejects.toMatchObject({ code: 'EBADF' });
  });

  test.each([
    ['missing', 'ENOENT', 'open'],
    ['.', 'EISDIR', 'read'],
  ])('%s fails as in node:fs', async (name, code, syscall) => {
    const failure = await run('meow', folder.at(name)).catch((error) => error);
    const nodeFailure = await fs.promises.readFile(folder.at(name)).catch((error) => error);
    expect(failure).toBeInstanceOf(Error);
    expect(failure).toMatchObject({
      code,
      syscall,
      errno: nodeFailure.errno,
      path: folder.at(name),
      message: expect.stringContaining(nodeFailure.message),
    });
  });

  test.each([
    [['md5', 'a\0b'], 'INVALID_ARGUMENT', /NUL/],
    [['md5', Buffer.from('a\0b')], 'INVALID_ARGUMENT', /NUL/],
    [['md5', {}], 'INVALID_ARGUMENT', /path/],
    [['md5', new URL('data:,a')], 'INVALID_ARGUMENT', /file: URL/],
    [[[], path], 'INVALID_ARGUMENT', /algorithms/],
    [[['blake2b', 'md5'], path, { key: 'k' }], 'UNSUPPORTED_OPTION', /md5 has no option 'key'/],
    [['md5', path, { start: 5, end: 4 }], 'OUT_OF_RANGE', /end is 4/],
    [['md5', path, { signal: {} }], 'INVALID_ARGUMENT', /AbortSignal/],
    [['meow', path, { totalLength: 5 }], 'LENGTH_MISMATCH', /totalLength is 5/],
    [['siphash', path], 'MISSING_OPTION', /key/],
  ])('bad arguments are refused (%#)', async (args, code, message) => {
    await expect(run(...args)).rejects.toEqual(coded(code, message));
  });

  test('an aborted signal opens nothing', async () => {
    const signal = AbortSignal.abort('why');
    await expect(run('md5', folder.at('missing'), { signal })).rejects.toMatchObject({
      name: 'AbortError',
      code: 'ABORT_ERR',
      cause: 'why',
    });
  });

  test('reports progress, throttled, and ends with the total', async () => {
    const reports = [];
    const started = Date.now();
    await run('jh', sparseFile(folder, 'progress', 40e6), {
      kernel: 'portable',
      onProgress: (progress) => reports.push(progress),
    });
    expect(reports.at(-1)).toEqual({ bytes: 40e6, total: 40e6 });
    expect(reports.map(({ bytes }) => bytes)).toEqual(
      reports.map(({ bytes }) => bytes).sort((a, b) => a - b),
    );
    expect(reports.length).toBeLessThanOrEqual((Date.now() - started) / 90 + 2);
  });

  onLinux.each([
    ['an abort', (controller) => controller.abort(), { name: 'AbortError' }],
    [
      'a throw from onProgress',
      () => {
        throw new Error('stop');
      },
      { message: 'stop' },
    ],
    [
      'shrinking',
      (_, file) => fs.truncateSync(file, 10),
      { code: 'ERR_MEOWH_FILE_CHANGED', path: folder.at('huge') },
    ],
  ])('%s stops the reading and closes the file', async (_, act, failure) => {
    const file = sparseFile(folder, 'huge', 2 ** 39);
    for (const name of ['sha256', 'meow']) {
      fs.truncateSync(file, 2 ** 39);
      const controller = new AbortController();
      const { signal } = controller;
      await expect(
        run(name, file, { signal, onProgress: () => act(controller, file) }),
      ).rejects.toMatchObject(failure);
      expect(openFilesUnder(folder.path)).toEqual([]);
    }
  });

  onLinux('reads /proc, /sys and devices, whose sizes mean nothing', async () => {
    for (const file of [
      '/proc/version',
      '/proc/self/cmdline',
      '/sys/devices/system/cpu/online',
      '/dev/null',
    ].filter(fs.existsSync)) {
      const bytes = fs.readFileSync(file);
      expect(await run(['meow', 'md5'], file)).toEqual({
        meow: hash('meow', bytes),
        md5: md5(bytes),
      });
    }
    expect(await run('meow', '/dev/zero', { start: 7, end: 3e6 })).toBe(
      hash('meow', Buffer.alloc(3e6 - 6)),
    );
  });

  onLinux('waits for the writer of a FIFO, and joins its short writes', async () => {
    const fifo = folder.at('fifo');
    fs.rmSync(fifo, { force: true });
    execFileSync('mkfifo', [fifo]);
    spawn('sh', ['-c', 'sleep 0.1; { printf a; sleep 0.05; cat "$1"; } > "$2"', 'sh', path, fifo]);
    const bytes = Buffer.concat([Buffer.from('a'), content]);
    expect(await run(['meow', 'md5'], fifo)).toEqual({
      meow: hash('meow', bytes),
      md5: md5(bytes),
    });
  });

  onLinux('opens a name that is not UTF-8', async () => {
    const name = Buffer.concat([Buffer.from(folder.at('')), Buffer.from([0x2f, 0xff, 0xfe])]);
    fs.writeFileSync(name, 'odd');
    expect(await run('md5', name)).toBe(md5('odd'));
  });
});

test('a file that grows while it is read gives no digest', async () => {
  const file = sparseFile(folder, 'growing', 30e6);
  const hashing = hashFile('jh', file, { kernel: 'portable' });
  const growing = setInterval(() => fs.appendFileSync(file, 'x'), 1);
  await expect(hashing.finally(() => clearInterval(growing))).rejects.toEqual(
    coded('FILE_CHANGED', /changed size.*growing/),
  );
});

test('offsets pass 4 GiB', async () => {
  const file = sparseFile(folder, 'over-4-gib', 2 ** 32);
  fs.appendFileSync(file, 'tail');
  expect(await hashFile('md5', file, { start: 2 ** 32 - 1 })).toBe(md5('\0tail'));
});

test.each(sampled([2 ** 26], [2 ** 32]))('lengths and progress pass %i bytes', async (size) => {
  const file = sparseFile(folder, 'long', size);
  fs.appendFileSync(file, 'tail');
  const reports = [];
  const digest = await hashFile('meow', file, { onProgress: (progress) => reports.push(progress) });
  const inMemory = createHash('meow', { totalLength: size + 4 }).absorb([
    ...Array(size / 2 ** 20).fill(Buffer.alloc(2 ** 20)),
    'tail',
  ]);
  expect([digest, reports.at(-1).bytes]).toEqual([inMemory.hexdigest(), size + 4]);
});

test.each(algorithms().map(({ name }) => name))(
  '%s of a file of many pieces equals that of the buffer',
  async (name) => {
    const bytes = content.subarray(0, 5_000_001);
    expect(await hashFile(name, path, { end: 5e6, ...requiredOptions(name) })).toBe(
      hash(name, bytes, requiredOptions(name)),
    );
  },
);

onLinux("long hashes and idle FIFOs hold up neither Node's pool nor a small file", async () => {
  const huge = sparseFile(folder, 'endless', 2 ** 39);
  const fifo = folder.at('idle');
  execFileSync('mkfifo', [fifo]);
  const controller = new AbortController();
  const long = [huge, fifo].flatMap((file) =>
    Array.from({ length: 16 }, () =>
      hashFile('sha512', file, { signal: AbortSignal.any([controller.signal]) }).catch(
        ({ name }) => name,
      ),
    ),
  );
  await until(() => openFilesUnder(folder.path).length === 32);
  // None of the long jobs can ever end, so these would hang if they had to queue behind one.
  expect((await fs.promises.stat(path)).size).toBe(content.length);
  expect(await hashFile('md5', folder.write('small', 'abc'))).toBe(md5('abc'));
  controller.abort();
  expect(await Promise.all(long)).toEqual(Array(32).fill('AbortError'));
  expect(openFilesUnder(folder.path)).toEqual([]);
});

onLinux('signals that interrupt a waiting read change nothing', () => {
  const fifo = folder.at('interrupted');
  execFileSync('mkfifo', [fifo]);
  // Given a thread's id, kill() delivers to that thread.
  const [digest, signals] = runScript(
    `let signals = 0;
     process.on('SIGUSR2', () => signals++);
     const writer = fs.openSync(${JSON.stringify(fifo)}, 'r+');
     const hashing = meowh.hashFile('md5', ${JSON.stringify(fifo)}, { end: 49 });
     for (let i = 0; i < 50; i++) {
       await new Promise((resolve) => setTimeout(resolve, 3));
       for (const id of fs.readdirSync('/proc/self/task')) {
         if (fs.readFileSync('/proc/self/task/' + id + '/comm', 'utf8').startsWith('meowh')) process.kill(Number(id), 'SIGUSR2');
       }
       fs.writeSync(writer, 'x');
     }
     return [await hashing, signals];`,
  );
  expect(digest).toBe(md5('x'.repeat(50)));
  expect(signals).toBeGreaterThan(0);
});

onLinux('the pool has no more threads than the process has CPUs', () => {
  const [cpu] = /(?<=Cpus_allowed_list:\s+)\d+/.exec(fs.readFileSync('/proc/self/status', 'utf8'));
  const threads = runScript(
    `await Promise.all(Array.from({ length: 8 }, () => meowh.hashFile('md5', ${JSON.stringify(path)})));
     return fs.readdirSync('/proc/self/task').filter((id) => fs.readFileSync('/proc/self/task/' + id + '/comm', 'utf8') === 'meowh\\n').length;`,
    { prefix: ['taskset', '-c', cpu] },
  );
  expect(threads).toBe(1);
});

onLinux("Meow's spool is private, nameless and gone afterwards", () => {
  fs.mkdirSync(folder.at('spool'));
  const result = runScript(
    `const spools = () => fs.readdirSync('/proc/self/fd').map((fd) => '/proc/self/fd/' + fd).filter((link) => {
       try { return fs.readlinkSync(link).startsWith(process.env.TMPDIR); } catch { return false; }
     });
     const controller = new AbortController();
     const hashing = meowh.hashFile('meow', '/dev/zero', { signal: controller.signal, end: 2e9 }).catch(() => {});
     while (spools().length === 0) await new Promise(setImmediate);
     const during = { mode: fs.statSync(spools()[0]).mode & 0o777, names: fs.readdirSync(process.env.TMPDIR) };
     controller.abort();
     await hashing;
     const after = spools();
     process.env.TMPDIR += '/missing';
     return { ...during, after, failure: await meowh.hashFile('meow', '/dev/zero', { end: 2e6 }).catch(({ code, path }) => [code, path]) };`,
    { env: { TMPDIR: folder.at('spool') } },
  );
  expect(result).toEqual({
    mode: 0o600,
    names: [],
    after: [],
    failure: ['ENOENT', folder.at('spool/missing')],
  });
});
