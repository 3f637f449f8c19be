// What streams do to each other, to the event loop and to the process's memory.
import { readdirSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { hashAsync, hashStream } from 'meowh';
import { nodeDigest, runScript } from '../support/common';
import { noise, until } from '../support/files';

const content = noise(3 << 20);

function* chunksOf(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Calls `onTurn` in each turn of the event loop, until the work is over. */
async function watching(work, onTurn) {
  let isOver = false;
  void work.finally(() => (isOver = true));
  while (!isOver) await setImmediate().then(onTurn);
  return work;
}

test('many streams together feed little in one turn of the event loop', async () => {
  let [fed, most] = [0, 0];
  function* counted(i) {
    for (const chunk of chunksOf(content.subarray(i), 65_536)) yield ((fed += chunk.length), chunk);
  }
  const indices = [...Array(32).keys()];
  const digests = await watching(
    Promise.all(indices.map((i) => hashStream('md5', counted(i)))),
    () => ([most, fed] = [Math.max(most, fed), 0]),
  );
  expect(digests).toEqual(indices.map((i) => nodeDigest('md5', content.subarray(i))));
  expect(most).toBeLessThanOrEqual(4 << 20);
});

test('a loop over short messages lets the event loop turn', async () => {
  let [done, most] = [0, 0];
  async function loop() {
    for (let i = 0; i < 2000; i++, done++) await hashAsync('md5', 'abc');
  }
  await watching(loop(), () => ([most, done] = [Math.max(most, done), 0]));
  expect(most).toBeLessThan(300);
});

test('a burst of short messages gives each its own digest, here or on the pool', async () => {
  const messages = Array.from({ length: 300 }, (_, i) => content.subarray(i, 111 * i));
  expect(await Promise.all(messages.map((message) => hashAsync('md5', message)))).toEqual(
    messages.map((message) => nodeDigest('md5', message)),
  );
});

test('bytes are hashed even if no company comes', async () => {
  const source = new PassThrough();
  let hashed;
  const digest = hashStream('md5', source, { onProgress: ({ bytes }) => (hashed = bytes) });
  source.write(content.subarray(0, 40_001));
  await until(() => hashed === 40_001);
  source.end();
  expect(await digest).toBe(nodeDigest('md5', content.subarray(0, 40_001)));
});

test('faked timers stop neither a stream nor a folder', () => {
  const sizes = [1e3, 1e5, 1e5, 9e6];
  const [digests, files] = runScript(
    `const fakes = [globalThis, require('node:timers'), require('node:timers/promises')];
     for (const name of ['setImmediate', 'setTimeout'])
       for (const owner of fakes) owner[name] = () => Object.assign(new Promise(() => {}), { unref() {} });
     const digests = [];
     for (const size of ${JSON.stringify(sizes)}) digests.push(await meowh.hashAsync('md5', Buffer.alloc(size)));
     return [digests, (await meowh.hashDirectory('md5', ${JSON.stringify(__dirname)})).files];`,
  );
  expect(digests).toEqual(sizes.map((size) => nodeDigest('md5', Buffer.alloc(size))));
  expect(files).toBe(readdirSync(__dirname).length);
});
