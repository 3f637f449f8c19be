// What the property of any source leaves out, and the cases that people meet first.
import { once } from 'node:events';
import { PassThrough, Readable, Stream, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { Minipass } from 'minipass';
import version2 from 'readable-stream-2';
import version3 from 'readable-stream-3';
import streamx from 'streamx';
import tar from 'tar-stream';
import { createHashStream, HashFilter, hashStream, md5 } from 'meowh';
import { coded, nodeDigest, pattern } from '../support/common';
import { noise } from '../support/files';

const md5Of = (bytes) => nodeDigest('md5', bytes);

describe('tar-stream', () => {
  function archiveOf(sizes) {
    const pack = tar.pack();
    for (const size of sizes) pack.entry({ name: `${size}`, mtime: new Date(0) }, pattern(size));
    pack.finalize();
    return pack;
  }

  test.each([[[5]], [[0, 3_000_000, 70_000]]])('an archive of %j can be shared', async (sizes) => {
    const whole = await buffer(archiveOf(sizes));
    const pack = archiveOf(sizes);
    const [digest, copy] = await Promise.all([
      hashStream('md5', pack),
      buffer(pack.pipe(new PassThrough())),
    ]);
    expect([digest, md5Of(copy)]).toEqual([md5Of(whole), md5Of(whole)]);
  });

  test('one that has been read is refused', async () => {
    const pack = archiveOf([5]);
    await buffer(pack);
    await expect(hashStream('md5', pack)).rejects.toEqual(coded('STREAM_USED'));
  });

  test('each entry has its own digest', async () => {
    const sizes = [0, 3_000_000, 5];
    const digests = [];
    for await (const entry of archiveOf(sizes).pipe(tar.extract()))
      digests.push(await hashStream('md5', entry));
    expect(digests).toEqual(sizes.map((size) => md5Of(pattern(size))));
  });
});

describe('minipass', () => {
  test('one whose bytes went to an earlier destination is refused, and left to it', async () => {
    const source = new Minipass();
    source.write('a');
    const copy = buffer(source.pipe(new PassThrough()));
    await expect(hashStream('md5', source)).rejects.toEqual(coded('STREAM_USED', /before it/));
    source.end('b');
    expect(String(await copy)).toBe('ab');
  });

  test('one without bytes is empty, though it has ended before the call', async () => {
    expect(await hashStream('md5', new Minipass().end())).toBe(md5Of(''));
  });

  test("one whose own resume() does nothing, as in tar's synchronous archives, flows", async () => {
    const source = Object.assign(new Minipass(), { resume() {} }).end('abc');
    expect(await hashStream('md5', source)).toBe(md5Of('abc'));
  });
});

test('streamx does not name its encoding, so its text must be UTF-8 or have inputEncoding', async () => {
  const open = (encoding) => streamx.Readable.from([Buffer.from('é')], { encoding });
  await expect(hashStream('md5', open('hex'))).rejects.toEqual(
    coded('MALFORMED_INPUT', /inputEnc/),
  );
  expect([
    await hashStream('md5', open('hex'), { inputEncoding: 'hex' }),
    await hashStream('md5', open('utf8')),
    await hashStream('md5', streamx.Readable.from(['É'], { map: (text) => text.toLowerCase() })),
  ]).toEqual(Array(3).fill(md5Of('é')));
});

test.each([PassThrough, version2.PassThrough, version3.PassThrough, streamx.PassThrough])(
  'a stream that has been flowing into another destination is refused',
  async (Through) => {
    const source = new Through();
    const destination = source.pipe(new PassThrough());
    source.write('a');
    await once(destination, 'data');
    await setImmediate();
    await expect(hashStream('md5', source)).rejects.toEqual(coded('STREAM_USED', /before it/));
  },
);

test("one that calls itself destroyed at a good end, as yauzl's entries do, is whole", async () => {
  const source = new Readable({ read() {} });
  const hashing = hashStream('md5', source);
  source.push('abc');
  await setImmediate();
  source.destroyed = true;
  source.push(null);
  expect(await hashing).toBe(md5Of('abc'));
});

test('a filter reads each of several sources in its own encoding', async () => {
  const filter = new HashFilter(md5(), 'hex').setDefaultEncoding('hex');
  const sources = ['base64', 'latin1'].map((encoding) => new PassThrough({ encoding }).end('é'));
  const pipeNext = (source = sources.shift()) =>
    source
      ? source.on('end', pipeNext).pipe(filter, { end: false })
      : Readable.from(['61']).pipe(filter);
  pipeNext();
  expect(String(await buffer(filter))).toBe(md5Of('ééa'));
});

test('a stream of an unknown library is refused, even if it can be iterated', async () => {
  const unknown = Object.assign(new Stream(), { async *[Symbol.asyncIterator]() {} });
  await expect(hashStream('md5', unknown)).rejects.toEqual(coded('INVALID_ARGUMENT', /PassThr/));
});

test("readable-stream 2's end after destroy() fails a filter too", async () => {
  const source = new version2.Readable({ read() {} });
  const output = buffer(source.pipe(new HashFilter(md5())));
  source.destroy();
  await expect(output).rejects.toMatchObject({ code: 'ERR_STREAM_PREMATURE_CLOSE' });
});

test('an abort closes a shared stream, and no other failure does', async () => {
  const failures = [() => ({ totalLength: 1 }), () => ({ signal: AbortSignal.timeout(20) })];
  const destroyed = [];
  for (const makeOptions of failures) {
    const source = new PassThrough();
    const hashing = hashStream('meow', source, makeOptions());
    source.pipe(new PassThrough().resume());
    source.write(pattern(200_000));
    await expect(hashing).rejects.toHaveProperty('code');
    destroyed.push(source.destroyed);
  }
  expect(destroyed).toEqual([false, true]);
});

describe.each([100, 65_536, 1_500_000])('a writer that refills one buffer of %i bytes', (size) => {
  const content = noise(Math.min(6_000_000, 20_000 * size));
  async function refill(destination) {
    const chunk = Buffer.alloc(size);
    for (let at = 0; at < content.length; at += size) {
      const filled = chunk.subarray(0, content.copy(chunk, 0, at));
      await new Promise((resolve) => destination.write(filled, resolve));
    }
    chunk.fill(0);
    destination.end();
  }

  test.each([PassThrough, version2.PassThrough, version3.PassThrough])(
    'gets the right digest through a PassThrough',
    async (Through) => {
      const [first, second] = [new Through(), new Through()];
      const digests = Promise.all([
        hashStream('md5', first),
        md5()
          .absorbStream(second)
          .then((hasher) => hasher.hexdigest()),
      ]);
      await Promise.all([refill(first), refill(second)]);
      expect(await digests).toEqual([md5Of(content), md5Of(content)]);
    },
  );

  test('gets the right digest through a TransformStream', async () => {
    const { readable, writable } = new TransformStream();
    const [hashing, writer] = [hashStream('md5', readable), writable.getWriter()];
    await refill({
      write: (chunk, done) => writer.write(chunk).then(done),
      end: () => writer.close(),
    });
    expect(await hashing).toBe(md5Of(content));
  });

  test('has its bytes passed on whole by a tap and a filter, however slow their reader', async () => {
    const [tap, filter] = [createHashStream('md5'), new HashFilter(md5(), { putMessage: true })];
    const outputs = [tap, filter].map(async (stream) => {
      const chunks = [];
      const write = (chunk, _encoding, done) => (
        chunks.push(chunk),
        void setImmediate().then(() => done())
      );
      await finished(stream.pipe(new Writable({ write })));
      return md5Of(Buffer.concat(chunks));
    });
    await Promise.all([refill(tap), refill(filter)]);
    const withDigest = Buffer.concat([content, Buffer.from(md5Of(content), 'hex')]);
    expect([...(await Promise.all(outputs)), tap.digest]).toEqual(
      [content, withDigest, content].map(md5Of),
    );
  });
});

test('a PassThrough finishes, however many large writes were queued before its end', async () => {
  for (const sizes of [
    [9, 1_100_000, 1_100_000, 3, 11],
    [1_100_000, 9, 1_100_000, 3, 11],
  ]) {
    const source = new PassThrough();
    const hashing = hashStream('md5', source);
    for (const size of sizes) source.write(pattern(size));
    source.end();
    expect(await hashing).toBe(md5Of(Buffer.concat(sizes.map(pattern))));
  }
});

test("the source's own methods are left as they are", async () => {
  const source = Readable.from([Buffer.from('é')], { encoding: 'utf8', objectMode: false });
  const hashing = hashStream('md5', source);
  await once(source, 'end');
  expect([await hashing, Object.hasOwn(source, 'push')]).toEqual([md5Of('é'), false]);
});
