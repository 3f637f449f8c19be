// The cache's file, which is a stored format. These tests write it from docs/cache.md alone.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { hash, hashFile, openDigestCache } from 'meowh';
import { meowsumIn, shellIn } from '../support/cli';
import {
  CHILD_ENV,
  coded,
  nodeDigest,
  onLinux,
  root,
  runScript,
  temporaryFolder,
} from '../support/common';

const folder = temporaryFolder();
const meowsum = meowsumIn(folder.path);
const [a, b] = ['a', 'b'].map((name) => folder.write(name, name));
beforeAll(() => setTimeout(2100));

const number = (size, value) =>
  Buffer.from(
    BigInt(value)
      .toString(16)
      .padStart(2 * size, '0'),
    'hex',
  ).reverse();
const blob = (bytes) => Buffer.concat([number(4, bytes.length), Buffer.from(bytes)]);

function entryOf({ dev, ino, size, mtimeNs, ctimeNs }, name, digest, options = []) {
  const parameters = [blob(name), number(4, digest.length), ...options.map(blob), blob('')];
  const recipe = createHash('sha256').update(Buffer.concat(parameters)).digest().subarray(0, 16);
  const numbers = [dev, ino, size, mtimeNs, ctimeNs].map((value) => number(8, value));
  return Buffer.concat([recipe, ...numbers, number(2, digest.length), digest]);
}

function cacheOf(entries, version = 1) {
  const body = Buffer.concat([
    Buffer.from('\x93meowh cache', 'latin1'),
    number(4, version),
    ...entries,
  ]);
  // The vectors check XXH128.
  return Buffer.concat([body, hash('xxh128', body, 'buffer')]);
}

const statusOf = (path) => fs.statSync(path, { bigint: true });
const trueEntry = (path) =>
  entryOf(statusOf(path), 'md5', createHash('md5').update(fs.readFileSync(path)).digest());
/** Only a digest that is false shows for sure that it came from the cache. */
const FORGED = Buffer.alloc(16, 7);
const forged = () => cacheOf([entryOf(statusOf(a), 'md5', FORGED)]);
/** Entries of files that do not exist. */
const filler = (count) => {
  const entry = entryOf({ dev: 1, ino: 0, size: 0, mtimeNs: 0, ctimeNs: 0 }, 'md5', FORGED);
  const all = Buffer.alloc(count * entry.length, entry);
  for (let i = 0; i < count; i++) all.writeUInt32LE(i + 1, i * entry.length + 24);
  return all;
};
const leftovers = () => fs.readdirSync(folder.path).filter((name) => name.endsWith('.tmp'));

onLinux('version 1 is read and written as documented', async () => {
  const seeded = entryOf(statusOf(a), 'xxh64', FORGED.subarray(8), ['seed', number(8, 5)]);
  const entries = [filler(20_000), entryOf(statusOf(a), 'md5', FORGED), seeded];
  const path = folder.write('documented', cacheOf(entries));
  const cache = await openDigestCache(path);
  expect(await hashFile('md5', a, { cache, encoding: 'buffer' })).toEqual(FORGED);
  expect(await hashFile('xxh64', a, { cache, seed: 5 })).toBe('07'.repeat(8));
  await hashFile('md5', b, { cache });
  await cache.save();
  expect(fs.readFileSync(path).equals(cacheOf([...entries, trueEntry(b)]))).toBe(true);
});

test('a file that is cut anywhere, or has any byte changed, gives no entry', async () => {
  const good = forged();
  const cut = Array.from(good, (_, size) => good.subarray(0, size));
  const flipped = Array.from(good, (_, i) => good.map((byte, at) => byte ^ Number(at === i))).slice(
    16,
  );
  for (const bytes of [...cut, ...flipped, Buffer.concat([good, good])]) {
    const cache = await openDigestCache(folder.write('damaged', bytes));
    expect([cache.discarded, await hashFile('md5', a, { cache })]).toEqual([
      'damaged',
      nodeDigest('md5', 'a'),
    ]);
  }
});

onLinux.each([
  ['is damaged or cut short', () => forged().subarray(0, -1)],
  ['is from a newer version of meowh', () => cacheOf([entryOf(statusOf(a), 'md5', FORGED)], 2)],
])('meowsum says that a cache %s, and starts again', (cause, make) => {
  const path = folder.write('said', make());
  expect(meowsum(['-a', 'md5', '--cache', 'said', 'a'])).toEqual({
    status: 0,
    stdout: `${nodeDigest('md5', 'a')}  a\n`,
    stderr: `meowsum: said: the cache ${cause}, so it is treated as empty\n`,
  });
  expect(fs.readFileSync(path)).toEqual(cacheOf([trueEntry(a)]));
});

onLinux('a file that is no cache is refused, even if it comes later', async () => {
  const cache = await openDigestCache(folder.at('notes'));
  await hashFile('md5', a, { cache });
  folder.write('notes', 'meow');
  shellIn(folder.path)('mkfifo fifo');
  await expect(cache.save()).rejects.toEqual(
    coded('INVALID_CACHE', /notes' is not a digest cache/),
  );
  for (const path of [folder.at('notes'), folder.at('fifo'), folder.path, '/dev/null'])
    await expect(openDigestCache(path)).rejects.toEqual(coded('INVALID_CACHE'));
  expect(meowsum(['--cache', 'notes', 'a'])).toMatchObject({ status: 1, stdout: '' });
  expect(fs.readFileSync(folder.at('notes'), 'utf8')).toBe('meow');
});

onLinux('only a change is written, through a link and with the same mode', async () => {
  const path = folder.write('kept', cacheOf([trueEntry(a)]));
  fs.chmodSync(path, 0o660);
  fs.symlinkSync('kept', folder.at('link'));
  const [before, cache] = [statusOf(path), await openDigestCache(folder.at('link'))];
  await hashFile('md5', a, { cache });
  await cache.save();
  expect(statusOf(path)).toMatchObject({ ino: before.ino, ctimeNs: before.ctimeNs });
  await hashFile('md5', b, { cache });
  await Promise.all([cache.save(), cache.save()]);
  expect([fs.readFileSync(path), statusOf(path).mode]).toEqual([
    cacheOf([a, b].map(trueEntry)),
    before.mode,
  ]);
});

onLinux('a disk that is full leaves the old cache, and meowsum still gives its digests', () => {
  const old = cacheOf([filler(1000)]);
  const path = folder.write('full', old);
  // A limit on the size of files makes a write fail halfway, as a full disk does.
  expect(shellIn(folder.path)("trap '' XFSZ; ulimit -f 8; meowsum -a md5 --cache full a")).toEqual({
    status: 1,
    stdout: `${nodeDigest('md5', 'a')}  a\n`,
    stderr: 'meowsum: full: the cache was not saved: File too large\n',
  });
  expect([fs.readFileSync(path).equals(old), leftovers()]).toEqual([true, []]);
});

onLinux(
  'the file is whole while two processes save at once, and after they are killed',
  async () => {
    const path = folder.write(
      'shared',
      cacheOf([filler(30_000), entryOf(statusOf(a), 'md5', FORGED)]),
    );
    const script = `const meowh = require(${JSON.stringify(root)});
    meowh.openDigestCache(${JSON.stringify(path)}).then(async (cache) => {
      for (let seed = 0; ; seed++) {
        await meowh.hashFile('xxh64', ${JSON.stringify(b)}, { cache, seed });
        await cache.save();
        console.log(seed);
      }
    });`;
    async function expectWhole() {
      const cache = await openDigestCache(path);
      expect(await hashFile('md5', a, { cache, encoding: 'buffer' })).toEqual(FORGED);
    }
    for (let round = 0; round < 3; round++) {
      const savers = [1, 2].map(() => spawn(process.execPath, ['-e', script], { env: CHILD_ENV }));
      const ends = savers.map((saver) => once(saver, 'exit'));
      try {
        await Promise.all(savers.map(({ stdout }) => once(stdout, 'data')));
        for (let i = 0; i < 10; i++) await expectWhole();
      } finally {
        for (const saver of savers) saver.kill('SIGKILL');
      }
      expect(await Promise.all(ends)).toEqual([
        [null, 'SIGKILL'],
        [null, 'SIGKILL'],
      ]);
      await expectWhole();
    }
    for (const name of leftovers()) fs.rmSync(folder.at(name));
  },
);

onLinux('a link may lead to a cache that is still to be made', async () => {
  fs.symlinkSync('later/digests', folder.at('early-link'));
  const cache = await openDigestCache(folder.at('early-link'));
  await hashFile('md5', a, { cache });
  await cache.save();
  expect(fs.readFileSync(folder.at('later/digests'))).toEqual(cacheOf([trueEntry(a)]));
});

test('a relative path stays where it was when the cache was opened', () => {
  const script = `process.chdir(${JSON.stringify(folder.path)});
    const cache = await meowh.openDigestCache('new/digests');
    await meowh.hashFile('md5', 'a', { cache });
    process.chdir('..');
    await cache.save();`;
  runScript(script);
  expect(fs.existsSync(folder.at('new/digests'))).toBe(true);
});
