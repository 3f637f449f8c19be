import { createReadStream } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { algorithms, hash, hashAsync, hashStream } from 'meowh';
import {
  coded,
  nodeDigest,
  pattern,
  requiredOptions,
  runScript,
  temporaryFolder,
  transfer,
} from '../support/common';

const folder = temporaryFolder();
const content = pattern(3_500_003);
const expected = { meow: hash('meow', content), sha256: nodeDigest('sha256', content) };

function* reusing(size) {
  const buffer = Buffer.alloc(size);
  for (let at = 0; at < content.length; at += size)
    yield buffer.subarray(0, content.copy(buffer, 0, at));
}

describe('hashStream', () => {
  test.each([
    ['a Readable', () => createReadStream(folder.write('content', content))],
    ['a web stream', () => Readable.toWeb(Readable.from([content]))],
    ['a Blob', () => new Blob([content])],
    ['an array', () => [content.subarray(0, 5), new ArrayBuffer(0), content.subarray(5)]],
    [
      'an async iterable that reuses its buffer',
      async function* () {
        yield* reusing(333);
      },
    ],
    ['large chunks in one buffer', () => reusing(1_500_000)],
  ])('reads %s', async (_, open) => {
    expect(await hashStream(['meow', 'sha256'], open())).toEqual(expected);
  });

  test.each(algorithms().map(({ name }) => name))('%s equals hash', async (name) => {
    const options = requiredOptions(name);
    expect(await hashStream(name, ['é', pattern(9000)], options)).toBe(
      hash(name, Buffer.concat([Buffer.from('é'), pattern(9000)]), options),
    );
    expect(await hashStream(name, [], options)).toBe(hash(name, '', options));
  });

  test('checks totalLength', async () => {
    expect(await hashStream('meow', [content], { totalLength: content.length })).toBe(
      expected.meow,
    );
    for (const totalLength of [5, content.length + 1])
      await expect(hashStream('meow', [content], { totalLength })).rejects.toEqual(
        coded('LENGTH_MISMATCH'),
      );
  });

  test("passes on the source's error, and refuses what is no source or no chunk", async () => {
    await expect(hashStream('md5', createReadStream(folder.at('missing')))).rejects.toMatchObject({
      code: 'ENOENT',
    });
    await expect(hashStream('md5', 'text')).rejects.toEqual(coded('INVALID_ARGUMENT', /Readable/));
    const objects = Readable.from([{}, {}]);
    await expect(hashStream('md5', objects)).rejects.toEqual(coded('INVALID_ARGUMENT', /chunk/));
    expect(objects.destroyed).toBe(true);
  });

  test('an abort does not wait for a silent stream, and closes it', async () => {
    const silent = new PassThrough();
    const controller = new AbortController();
    const hashing = hashStream('md5', silent, {
      signal: controller.signal,
      onProgress: () => controller.abort(),
    });
    await expect(hashing).rejects.toMatchObject({ name: 'AbortError' });
    expect(silent.destroyed).toBe(true);
  });

  test.each([0, 1, 1 << 22])(
    'an endless source of %i-byte chunks leaves room for timers',
    async (size) => {
      function* endless(chunk) {
        for (;;) yield chunk;
      }
      for (const wrap of [(chunks) => chunks, Readable.from]) {
        const source = wrap(endless(Buffer.alloc(size)));
        await expect(
          hashStream('meow5', source, { signal: AbortSignal.timeout(20) }),
        ).rejects.toMatchObject({ name: 'AbortError' });
      }
    },
  );

  test('reads the body of a Request or Response, once', async () => {
    const response = new Response('abc');
    expect(await hashStream('md5', response)).toBe(nodeDigest('md5', 'abc'));
    await expect(hashStream('md5', response)).rejects.toEqual(coded('STREAM_USED'));
    for (const empty of [new Response(null, { status: 204 }), new Request('http://127.0.0.1/')])
      expect(await hashStream('md5', empty)).toBe(nodeDigest('md5', ''));
    await expect(hashStream('md5', Response.error())).rejects.toEqual(
      coded('INVALID_ARGUMENT', /opaque/),
    );
  });

  test.each(['{}', '{ onProgress() {} }'])('with %s, an abandoned call is collected', (options) => {
    const alive = runScript(
      `const { PassThrough } = require('node:stream');
       const kinds = [
         () => { const source = new PassThrough(); source.write('a'); return source; },
         () => new ReadableStream({ start: (output) => output.enqueue('a') }),
         async function* () { yield 'a'; await new Promise(() => {}); },
       ];
       const references = Array.from({ length: 300 }, (_, i) => {
         const source = kinds[i % 3]();
         meowh.hashStream('md5', source, ${options});
         return new WeakRef(source);
       });
       const alive = () => references.filter((reference) => reference.deref()).length;
       for (let i = 0; i < 50 && alive() > 0; i++) {
         await new Promise((resolve) => setTimeout(resolve, 20));
         gc();
       }
       return alive();`,
      { flags: ['--expose-gc'] },
    );
    expect(alive).toBe(0);
  });

  test('a failure of the pool does not wait for a silent stream', async () => {
    const silent = new PassThrough();
    silent.write(content.subarray(0, 200_000));
    await expect(hashStream('meow', silent, { totalLength: 5 })).rejects.toEqual(
      coded('LENGTH_MISMATCH'),
    );
  });
});

describe('hashAsync', () => {
  test('equals hash, and reports its total', async () => {
    const reports = [];
    expect(
      await hashAsync(['meow', 'sha256'], content, {
        onProgress: (progress) => reports.push(progress),
      }),
    ).toEqual(expected);
    expect(reports.at(-1)).toEqual({ bytes: content.length, total: content.length });
    expect(await hashAsync('md5', '6162', { inputEncoding: 'hex' })).toBe(nodeDigest('md5', 'ab'));
    expect(await hashAsync('meow', Buffer.alloc(0))).toBe(hash('meow', ''));
  });

  const resizable = 'resize' in ArrayBuffer.prototype ? test : test.skip;
  const ZEROS = nodeDigest('sha256', Buffer.alloc(8e6));

  test.each([0, 1])('a buffer transferred %i turns later gives a clean error', async (turns) => {
    const buffer = new ArrayBuffer(8e6);
    const hashing = hashAsync('sha256', buffer);
    if (turns) await new Promise(setImmediate);
    transfer(buffer);
    await expect(hashing).rejects.toEqual(coded('DETACHED_BUFFER'));
  });

  resizable(
    'a buffer that shrinks gives a clean error, and one that grows its first digest',
    async () => {
      const [shrinking, growing] = [0, 1].map(() => new ArrayBuffer(8e6, { maxByteLength: 9e6 }));
      const outcomes = Promise.allSettled(
        [shrinking, growing].map((buffer) => hashAsync('sha256', new Uint8Array(buffer))),
      );
      await new Promise(setImmediate);
      shrinking.resize(7e6);
      growing.resize(9e6);
      expect((await outcomes).map(({ value, reason }) => value ?? reason.code)).toEqual([
        'ERR_MEOWH_DETACHED_BUFFER',
        ZEROS,
      ]);
    },
  );
});
