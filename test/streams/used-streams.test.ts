// Streams on which a naive reader would hash other bytes than the caller means, and say nothing.
import { getEventListeners, once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import * as http2 from 'node:http2';
import { PassThrough, Readable, Transform, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import * as meowh from 'meowh';
import { coded, collect, nodeDigest, pattern, temporaryFolder } from '../support/common';

const { createHashStream, hashStream, md5 } = meowh;
const folder = temporaryFolder();
const content = pattern(300_001);
const path = folder.write('content', content);
const md5Of = (bytes) => nodeDigest('md5', bytes);

const READERS = [
  ['hashStream', (source) => hashStream('md5', source)],
  ['absorbStream', async (source) => (await md5().absorbStream(source)).hexdigest()],
];
const PIPED = [
  [
    'createHashStream',
    async (source, tap = createHashStream('md5')) => (
      await pipeline(source, tap, buffer),
      tap.digest
    ),
  ],
  [
    'HashFilter',
    async (source) => String(await pipeline(source, new meowh.HashFilter(md5(), 'hex'), buffer)),
  ],
];

describe.each(READERS)('%s', (_, read) => {
  const SOURCES = [
    ['a Readable', () => createReadStream(path)],
    ['a web stream', () => new Blob([content]).stream()],
    ['a generator', () => [content.subarray(0, 9), content.subarray(9)].values()],
    [
      'an async generator',
      async function* () {
        yield content;
      },
    ],
  ];

  test.each(SOURCES)('%s serves one call, and the others do not disturb it', async (_, open) => {
    const source = open();
    const [first, second] = [read(source), read(source)];
    await expect(second).rejects.toEqual(coded('STREAM_USED'));
    expect(await first).toBe(md5Of(content));
    await expect(read(source)).rejects.toEqual(coded('STREAM_USED'));
  });

  test('refuses a web stream that was read, iterated or cancelled, but not an empty one', async () => {
    const response = new Response('abc');
    await response.text();
    const [iterated, cancelled] = [0, 1].map(() => new Blob(['abc']).stream());
    await collect(iterated);
    await cancelled.cancel();
    for (const source of [response.body, iterated, cancelled])
      await expect(read(source)).rejects.toEqual(coded('STREAM_USED'));
    expect(await read(new ReadableStream({ start: (c) => c.close() }))).toBe(md5Of(''));
  });

  test('a stream that was read in part gives the digest of the rest', async () => {
    const peeked = createReadStream(path);
    await once(peeked, 'readable');
    peeked.read(10);
    expect(await read(peeked)).toBe(md5Of(content.subarray(10)));

    const iterated = createReadStream(path, { highWaterMark: 1000 });
    const iterator = iterated.iterator({ destroyOnReturn: false });
    const { value } = await iterator.next();
    await expect(read(iterated)).rejects.toEqual(coded('STREAM_USED', /another reader/));
    await iterator.return();
    expect(await read(iterated)).toBe(md5Of(content.subarray(value.length)));

    const web = Readable.toWeb(Readable.from([Buffer.from('a'), Buffer.from('b')]));
    const reader = web.getReader();
    await reader.read();
    reader.releaseLock();
    expect(await read(web)).toBe(md5Of('b'));
  });

  test('beside a slow destination, nothing queues up and nothing is lost', async () => {
    const large = pattern(8_000_000);
    const source = createReadStream(folder.write('large', large));
    let [most, size] = [0, 0];
    const slow = new Writable({
      write(chunk, _encoding, done) {
        [most, size] = [Math.max(most, this.writableLength), size + chunk.length];
        setTimeout(done, 1);
      },
    });
    const [digest] = await Promise.all([read(source), once(source.pipe(slow), 'finish')]);
    expect([digest, size]).toEqual([md5Of(large), large.length]);
    expect(most).toBeLessThanOrEqual(2 * 65536);
  });

  test('beside a loop over the stream, both get every byte', async () => {
    const source = createReadStream(path);
    const [digest, bytes] = await Promise.all([read(source), buffer(source)]);
    expect([digest, bytes.equals(content)]).toEqual([md5Of(content), true]);
  });

  test('a stream that is destroyed or unpiped gives no digest', async () => {
    const [destroyed, unpiped] = [new PassThrough(), new PassThrough()];
    const outcomes = Promise.allSettled([read(destroyed), read(unpiped)]);
    await setImmediate();
    destroyed.destroy();
    unpiped.unpipe();
    expect((await outcomes).map(({ reason }) => reason.code)).toEqual([
      'ERR_STREAM_PREMATURE_CLOSE',
      'ERR_MEOWH_STREAM_USED',
    ]);
  });
});

describe.each([...READERS, ...PIPED])('%s', (_, read) => {
  test('refuses a request whose body a parser has read', async () => {
    const server = createServer(async (request, response) => {
      if (request.url === '/parsed') await once(request.resume(), 'end');
      response.end(await read(request).catch(({ code }) => code));
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const post = async (url) =>
      (
        await fetch(`http://127.0.0.1:${server.address().port}${url}`, {
          method: 'POST',
          body: '{}',
        })
      ).text();
    const answers = [await post('/parsed'), await post('/')];
    server.close().closeAllConnections();
    expect(answers).toEqual(['ERR_MEOWH_STREAM_USED', md5Of('{}')]);
  });

  test('refuses an HTTP/2 request that was reset, though it ends as usual', async () => {
    const server = http2.createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    const client = http2.connect(`http://127.0.0.1:${server.address().port}`);
    const upload = client.request({ ':method': 'PUT' }).on('error', () => {});
    upload.write('a part');
    const [request] = await once(server, 'request');
    const outcome = read(request).catch(({ code }) => code);
    upload.destroy();
    expect(await outcome).toBe('ERR_STREAM_PREMATURE_CLOSE');
    client.close();
    server.close();
  });
});

describe.each([...READERS, PIPED[1]])('%s', (_, read) => {
  test('an encoding that is set after the call fails it only if bytes are lost', async () => {
    const late = (bytes, encoding) => {
      const source = createReadStream(folder.write('late', bytes));
      const outcome = read(source);
      source.setEncoding(encoding);
      return outcome;
    };
    expect(await late(Buffer.from('é€'), 'utf8')).toBe(md5Of('é€'));
    expect(await late(content, 'base64')).toBe(md5Of(content));
    for (const encoding of ['utf8', 'ascii', 'utf16le'])
      await expect(late(content, encoding)).rejects.toEqual(coded('MALFORMED_INPUT'));
  });

  test.each(['latin1', 'binary', 'hex', 'base64', 'base64url'])(
    'a stream opened as %s gives the digest of its bytes',
    async (encoding) => {
      const byte = folder.write('byte', Buffer.from([0xbb]));
      expect(await read(createReadStream(byte, encoding))).toMatch(/^d68442a8/);
      expect(await read(createReadStream(path, { encoding, highWaterMark: 10_000 }))).toBe(
        md5Of(content),
      );
    },
  );

  test.each([
    ['utf8', Buffer.from('é€😀\ufffd'), [0x61, 0xbb]],
    ['utf8', Buffer.from('\ufeffa'), [0x61, 0xe2, 0x82]],
    ['ascii', Buffer.from('abc'), [0x61, 0xbb]],
    ['utf16le', Buffer.from('a😀', 'utf16le'), [1, 2, 3]],
  ])(
    'a stream opened as %s gives that digest, or fails if it lost bytes',
    async (encoding, kept, lost) => {
      const open = (bytes) =>
        createReadStream(folder.write('text', Buffer.from(bytes)), { encoding, highWaterMark: 2 });
      expect(await read(open(kept))).toBe(md5Of(kept));
      await expect(read(open(lost))).rejects.toEqual(
        coded('MALFORMED_INPUT', /without an encoding/),
      );
    },
  );
});

test.each(['hex', 'base64'])('%s text may be cut anywhere', async (inputEncoding) => {
  const text = folder.write('encoded', content.subarray(0, 100).toString(inputEncoding));
  const source = createReadStream(text, { encoding: 'utf8', highWaterMark: 7 });
  expect(await hashStream('md5', source, { inputEncoding })).toBe(md5Of(content.subarray(0, 100)));
});

test('a used stream is no empty checksum list, and a used generator no empty message', async () => {
  const source = Readable.from(['']);
  await collect(source);
  await expect(collect(meowh.verifyChecksumList(source))).rejects.toEqual(coded('STREAM_USED'));
  const chunks = ['a'].values();
  expect(() => md5().absorb(chunks).absorb(chunks)).toThrow(coded('STREAM_USED'));
});

test('an encoding means nothing for bytes', async () => {
  const hasher = md5();
  const through = new Transform({
    transform: (chunk, encoding, done) => void (hasher.update(chunk, encoding), done()),
  });
  await pipeline(createReadStream(path), through);
  const options = { inputEncoding: 'buffer' };
  expect([
    hasher.hexdigest(),
    md5().update(content, null).hexdigest(),
    md5().absorb([content], 'buffer').hexdigest(),
    (await md5().absorbStream([content], 'buffer')).hexdigest(),
    meowh.hash('md5', content, options),
    ...meowh.hashMany('md5', [content], options),
    await meowh.hashAsync('md5', content, options),
  ]).toEqual(Array(7).fill(md5Of(content)));
});

test('any number of calls share one listener on a signal, and all hear it', async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const calls = Array.from({ length: 20 }, () => [
    hashStream('md5', new PassThrough(), { signal }),
    pipeline(new PassThrough(), createHashStream('md5', { signal }), buffer),
  ]).flat();
  await meowh.hashFile('md5', path, { signal });
  expect(getEventListeners(signal, 'abort')).toHaveLength(1);
  controller.abort();
  expect((await Promise.allSettled(calls)).map(({ reason }) => reason.name)).toEqual(
    Array(40).fill('AbortError'),
  );
  expect(getEventListeners(signal, 'abort')).toHaveLength(0);
});
