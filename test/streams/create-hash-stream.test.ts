import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import { Readable, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createHashStream, hash } from 'meowh';
import { coded, nodeDigest, onLinux, pattern, runScript, temporaryFolder } from '../support/common';

const folder = temporaryFolder();
const content = pattern(3_500_003);
const path = folder.write('content', content);

test.each([
  ['a file', () => createReadStream(path), content],
  ['one large chunk', () => Readable.from([content]), content],
  ['text', () => Readable.from(['é', 'a']), Buffer.from('éa')],
  ['base64 text', () => createReadStream(path, 'base64'), Buffer.from(content.toString('base64'))],
  ['lossy text', () => createReadStream(path, 'utf8'), Buffer.from(content.toString())],
  ['nothing', () => Readable.from([]), Buffer.alloc(0)],
])('passes %s on unchanged, and tells its digests', async (_, open, bytes) => {
  const reports = [];
  const tap = createHashStream(['md5', 'meow'], {
    onProgress: (progress) => reports.push(progress),
  });
  expect(() => tap.digest).toThrow(coded('STREAM_UNFINISHED', /not ended/));
  expect((await pipeline(open(), tap, buffer)).equals(bytes)).toBe(true);
  expect([tap.digest, tap.size, reports.at(-1)]).toEqual([
    { md5: nodeDigest('md5', bytes), meow: hash('meow', bytes) },
    bytes.length,
    { bytes: bytes.length, total: bytes.length },
  ]);
});

test('the next stream may change the chunks', async () => {
  const tap = createHashStream('sha256');
  const erase = new Writable({ write: (chunk, _encoding, done) => void (chunk.fill(0), done()) });
  await pipeline(createReadStream(path, { highWaterMark: 1_500_000 }), tap, erase);
  expect(tap.digest).toBe(nodeDigest('sha256', content));
});

test('after a mismatch, the next stream never finishes, and there is no digest', async () => {
  const tap = createHashStream('md5', { expected: nodeDigest('md5', 'other') });
  const final = jest.fn((done) => done());
  const sink = new Writable({ write: (_chunk, _encoding, done) => done(), final });
  await expect(pipeline(createReadStream(path), tap, sink)).rejects.toEqual(
    coded('VERIFICATION_FAILED'),
  );
  expect(final).not.toHaveBeenCalled();
  expect(() => tap.digest).toThrow(coded('STREAM_UNFINISHED', /failed/));
});

describe('with expected', () => {
  test('only the last byte waits for the verdict', async () => {
    const tap = createHashStream('md5', { expected: nodeDigest('md5', 'abcd') });
    tap.write('abc');
    expect(String(tap.read())).toBe('ab');
    tap.end('d');
    expect(String(await buffer(tap))).toBe('cd');
  });

  test('a short tail stays the last chunk, as S3 demands', async () => {
    const bytes = content.subarray(0, 65536 + 100);
    const tap = createHashStream('md5', { expected: nodeDigest('md5', bytes) });
    const sizes = [];
    tap.on('data', ({ length }) => sizes.push(length));
    await once(createReadStream(path, { end: bytes.length - 1 }).pipe(tap), 'end');
    expect(sizes).toEqual([65535, 101]);
  });

  test.each([1, 70_000, content.length])(
    'an HTTP client gets all %i bytes only if they are right',
    async (size) => {
      const bytes = content.subarray(0, size);
      const server = createServer(({ url }, response) => {
        const tap = createHashStream('md5', { expected: url.slice(1) });
        response.writeHead(200, { 'content-length': size });
        pipeline(createReadStream(path, { end: size - 1 }), tap, response).catch(() => {});
      }).listen(0, '127.0.0.1');
      await once(server, 'listening');
      const download = (digest) =>
        fetch(`http://127.0.0.1:${server.address().port}/${digest}`)
          .then(async (response) => Buffer.from(await response.arrayBuffer()).equals(bytes))
          .catch(() => 'failed');
      const outcomes = [await download(nodeDigest('md5', bytes)), await download('0'.repeat(32))];
      server.close().closeAllConnections();
      expect(outcomes).toEqual([true, 'failed']);
    },
  );
});

test('a client that hangs up before a plain pipe() does not end the process', () => {
  const outcome = runScript(
    `const source = new (require('node:stream').PassThrough)().destroy();
     const tap = source.pipe(meowh.createHashStream('md5'));
     await new Promise((resolve) => tap.on('close', resolve));
     return tap.errored.code;`,
  );
  expect(outcome).toBe('ERR_STREAM_PREMATURE_CLOSE');
});

test("the source's failure, and the job's, end the pipeline", async () => {
  async function* broken() {
    yield content;
    throw new Error('broken');
  }
  await expect(pipeline(broken(), createHashStream('md5'), buffer)).rejects.toThrow('broken');
  await expect(
    pipeline(createReadStream(path), createHashStream('meow', { totalLength: 5 }), buffer),
  ).rejects.toEqual(coded('LENGTH_MISMATCH'));
});

test('as the last stream of a pipeline, it says why it waits', () => {
  const codes = runScript(
    `const warned = new Promise((resolve) => process.once('warning', resolve));
     require('node:stream').pipeline(fs.createReadStream(${JSON.stringify(path)}), meowh.createHashStream('md5'), () => {});
     return (await warned).code;`,
    { flags: ['--no-warnings'] },
  );
  expect(codes).toBe('MEOWH_UNREAD_STREAM');
});

onLinux('one that is dropped in the middle lets go of its temporary file', () => {
  const counts = runScript(
    `const rest = () => new Promise((resolve) => setTimeout(resolve, 20));
     const count = () => fs.readdirSync('/proc/self/fd').length;
     const before = count();
     let tap = meowh.createHashStream('meow').resume();
     await new Promise((resolve) => tap.write(Buffer.alloc(4e6), resolve));
     for (let i = 0; i < 200 && count() === before; i++) await rest();
     const during = count();
     tap = undefined;
     for (let i = 0; i < 200 && count() > before; i++) { gc(); await rest(); }
     return [during - before, count() - before];`,
    { flags: ['--expose-gc'] },
  );
  expect(counts).toEqual([1, 0]);
});
