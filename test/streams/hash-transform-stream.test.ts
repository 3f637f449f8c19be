import { getEventListeners } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { hash, HashTransformStream } from 'meowh';
import { coded, nodeDigest, runScript } from '../support/common';
import { noise } from '../support/files';
import { webStream } from './sources';

const content = noise(3_500_003);
const open = () => webStream([content.subarray(0, 70_000), content.subarray(70_000)]);

test('it passes every byte on, and tells its digests', async () => {
  const reports = [];
  const tap = new HashTransformStream(['md5', 'meow'], { onProgress: (now) => reports.push(now) });
  expect(() => tap.digest).toThrow(coded('STREAM_UNFINISHED', /not ended/));
  expect((await buffer(open().pipeThrough(tap))).equals(content)).toBe(true);
  expect([tap.digest, tap.size, reports.at(-1)]).toEqual([
    { md5: nodeDigest('md5', content), meow: hash('meow', content) },
    content.length,
    { bytes: content.length, total: content.length },
  ]);
});

test('text and buffers become bytes, and anything else fails both ends', async () => {
  const tap = new HashTransformStream('md5', 'base64');
  const chunks = ['é', Uint8Array.of(97).buffer, new Uint8Array(0)];
  expect(String(await buffer(webStream(chunks).pipeThrough(tap)))).toBe('éa');
  expect(tap.digest).toBe(Buffer.from(nodeDigest('md5', 'éa'), 'hex').toString('base64'));
  const wrong = webStream([5]).pipeThrough(new HashTransformStream('md5'));
  await expect(buffer(wrong)).rejects.toEqual(coded('INVALID_ARGUMENT', /chunk/));
});

test('after a mismatch, the destination lacks the last byte and is aborted', async () => {
  const tap = new HashTransformStream('md5', { expected: nodeDigest('md5', 'other') });
  let size = 0;
  const sink = { write: ({ length }) => void (size += length), close: jest.fn(), abort: jest.fn() };
  await expect(open().pipeThrough(tap).pipeTo(new WritableStream(sink))).rejects.toEqual(
    coded('VERIFICATION_FAILED'),
  );
  expect([size, sink.close.mock.calls.length, sink.abort.mock.calls.length]).toEqual([
    content.length - 1,
    0,
    1,
  ]);
  expect(() => tap.digest).toThrow(coded('STREAM_UNFINISHED', /failed/));
});

test('a writer may refill its buffer once a write has settled', async () => {
  const tap = new HashTransformStream('md5', { expected: nodeDigest('md5', 'aabb') });
  const [output, writer, chunk] = [buffer(tap.readable), tap.writable.getWriter(), Buffer.alloc(2)];
  for (const letter of 'ab') await writer.write(chunk.fill(letter));
  await writer.close();
  expect(String(await output)).toBe('aabb');
});

test.each([
  ['an abort', (controller) => controller.abort()],
  ['a cancel of its output', (_, reader) => reader.cancel()],
  ["its source's failure", (_, __, input) => input.error(new Error('broken'))],
])('%s ends both sides, and lets go of the signal', async (_, interrupt) => {
  const controller = new AbortController();
  const tap = new HashTransformStream('md5', { signal: controller.signal });
  let input;
  const source = new ReadableStream({ start: (given) => (input = given).enqueue('a') });
  const piping = source.pipeTo(tap.writable);
  const reader = tap.readable.getReader();
  await reader.read();
  interrupt(controller, reader, input);
  const [{ status }] = await Promise.allSettled([piping, reader.closed]);
  await setImmediate();
  expect([status, getEventListeners(controller.signal, 'abort')]).toEqual(['rejected', []]);
  expect(() => tap.digest).toThrow(coded('STREAM_UNFINISHED', /failed/));
});

test('when nothing reads it, it says why it waits', () => {
  const code = runScript(
    `const warned = new Promise((resolve) => process.once('warning', resolve));
     new Blob(['a']).stream().pipeTo(new meowh.HashTransformStream('md5').writable);
     return (await warned).code;`,
    { flags: ['--no-warnings'] },
  );
  expect(code).toBe('MEOWH_UNREAD_STREAM');
});
