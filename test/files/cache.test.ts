// A stale digest is a wrong digest. Each file here is old enough to be remembered, unless it is changed.
import * as fs from 'node:fs';
import { createHmac } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import {
  hash,
  hashDirectory,
  hashFile,
  hashFiles,
  hashFileSync,
  hashParts,
  openDigestCache,
  verifyChecksumList,
} from 'meowh';
import { coded, collect, nodeDigest, onLinux, pattern, temporaryFolder } from '../support/common';
import { sparseFile } from '../support/files';
import { withMock } from '../support/fuse';

const folder = temporaryFolder();
const { test: withFuse, mount } = withMock({ attributeSeconds: 0 });
const md5 = (data) => nodeDigest('md5', data);
const countsOf = ({ hits, misses }) => [hits, misses];
const TICK_MS = 2100;

const READERS = {
  hashFile,
  hashFileSync: async (...args) => hashFileSync(...args),
  hashFiles: async (name, path, options) =>
    (await collect(hashFiles(name, [path], options)))[0].digest,
  async descriptor(name, path, options) {
    const descriptor = fs.openSync(path);
    return hashFile(name, descriptor, options).finally(() => fs.closeSync(descriptor));
  },
};
const SIZES = [100, 200_000];
const other = (size) => Buffer.alloc(size, 'other');

/** Each keeps the file's size, and gives it the bytes of `other`. */
const CHANGES = {
  rewrite: (path, size) => fs.writeFileSync(path, other(size), { flag: 'r+' }),
  'restored time'(path, size) {
    fs.writeFileSync(path, other(size), { flag: 'r+' });
    fs.utimesSync(path, 1e9, 1e9);
  },
  'rename over it': (path) => fs.renameSync(`${path}.other`, path),
  // Most file systems give the new file the inode that has just been freed.
  'reused inode'(path, size) {
    fs.unlinkSync(path);
    fs.writeFileSync(path, other(size));
    fs.utimesSync(path, 1e9, 1e9);
  },
};
const cases = Object.keys(READERS).flatMap((reader) =>
  SIZES.flatMap((size) => Object.keys(CHANGES).map((change) => [reader, size, change])),
);

for (const [reader, size, change] of cases) {
  for (const [ending, bytes] of [
    ['', pattern(size)],
    ['.other', other(size)],
  ])
    fs.utimesSync(folder.write(`${reader} ${size} ${change}${ending}`, bytes), 1e9, 1e9);
}
const [a, b, c] = ['a', 'b', 'c'].map((name) => folder.write(name, name));
const future = folder.write('future', 'x');
fs.utimesSync(future, Date.now() / 1000 + 60, Date.now() / 1000 + 60);
const long = sparseFile(folder, 'long', 2 ** 28);
const TREE = Object.fromEntries(
  Array.from({ length: 600 }, (_, i) => [`${1000 + i}`, pattern(i % 100 ? i : 5e6)]),
);
fs.mkdirSync(folder.at('tree'));
for (const [name, bytes] of Object.entries(TREE)) folder.write(`tree/${name}`, bytes);
beforeAll(() => setTimeout(TICK_MS));

test.each(cases)('%s of %i bytes sees a %s', async (reader, size, change) => {
  const [path, cache] = [folder.at(`${reader} ${size} ${change}`), await openDigestCache()];
  const digest = () => READERS[reader]('md5', path, { cache });
  expect([await digest(), await digest(), countsOf(cache)]).toEqual([
    md5(pattern(size)),
    md5(pattern(size)),
    [1, 1],
  ]);
  CHANGES[change](path, size);
  expect([await digest(), countsOf(cache)]).toEqual([md5(other(size)), [1, 2]]);
});

test.each(Object.keys(READERS))('%s sees rewrites within one tick of the clock', async (reader) => {
  const cache = await openDigestCache();
  for (let i = 100; i < 200; i++) {
    const path = folder.write('racy', `${i}`);
    fs.utimesSync(path, 1e9, 1e9);
    expect(await READERS[reader]('md5', path, { cache })).toBe(md5(`${i}`));
  }
  await READERS[reader]('md5', folder.at('racy'), { cache });
  expect(countsOf(cache)).toEqual([0, 101]);
});

test('what was read during a change is never given again', async () => {
  const cache = await openDigestCache();
  const reading = hashFile('md5', long, { cache });
  await setTimeout(50);
  fs.writeFileSync(long, 'changed', { flag: 'r+' });
  await reading;
  await setTimeout(TICK_MS);
  const bytes = Buffer.alloc(2 ** 28).fill('changed', 0, 7);
  expect([await hashFile('md5', long, { cache }), cache.hits]).toEqual([md5(bytes), 0]);
});

withFuse.each(['constant', 'coarse'])(
  'nothing is kept from FUSE, whose times may be %s',
  async (times) => {
    const cache = await openDigestCache();
    for (const [name, reader] of Object.entries(READERS)) {
      const digest = () => reader('md5', `${mount}/100-100-rewritten-${times}-${name}`, { cache });
      expect([await digest(), await digest()]).toEqual(
        [1, 2].map((shift) => md5(pattern(102).subarray(shift, shift + 100))),
      );
    }
    expect(cache.hits).toBe(0);
  },
);

onLinux(
  'nor a keyed digest, a range, a time to come, a device or a file with a false size',
  async () => {
    const cache = await openDigestCache(folder.at('never-written'));
    const mac = createHmac('md5', 'k').update('a').digest('hex');
    for (let time = 0; time < 2; time++) {
      for (const reader of Object.values(READERS)) {
        expect(await reader('hmac-md5', a, { cache, key: 'k' })).toBe(mac);
        for (const path of [future, '/dev/null', '/proc/version', '/sys/devices/system/cpu/online'])
          expect(await reader('md5', path, { cache })).toBe(md5(fs.readFileSync(path)));
      }
      expect(await hashFile('md5', a, { cache, start: 1 })).toBe(md5(''));
      expect(await hashFile('md5', a, { cache, end: 5 })).toBe(md5('a'));
    }
    await cache.save();
    expect([countsOf(cache), fs.existsSync(folder.at('never-written'))]).toEqual([[0, 44], false]);
  },
);

test('an entry serves one algorithm with its options, in any encoding, and no range', async () => {
  const cache = await openDigestCache();
  // The vectors check these digests of bytes in memory.
  const ways = [
    ['sha256'],
    ['sha3-256'],
    ['blake2b'],
    ['blake2b-256'],
    ['blake2b', { salt: pattern(16) }],
    ['xxh3'],
    ['xxh3', { seed: 1 }],
    ['xxh3', { seed: 2 }],
    ['meow'],
    ['k12', { length: 99 }],
  ];
  for (const encoding of ['hex', 'base64'])
    for (const [name, options] of ways)
      expect(await hashFile(name, a, { ...options, encoding, cache })).toBe(
        hash(name, 'a', { ...options, encoding }),
      );
  expect(countsOf(cache)).toEqual([10, 10]);
  for (let time = 0; time < 2; time++)
    expect(await hashFile(['sha256', 'md5'], a, { cache })).toEqual({
      sha256: nodeDigest('sha256', 'a'),
      md5: md5('a'),
    });
  expect(await hashFile('md5', a, { cache, start: 1 })).toBe(md5(''));
  expect(countsOf(cache)).toEqual([11, 12]);
});

test('the entry that was used longest ago goes first, also after a save', async () => {
  const path = folder.at('small-cache');
  const hitsOf = (cache, paths) =>
    paths.map((one) => {
      const before = cache.hits;
      expect(hashFileSync('md5', one, { cache })).toBe(md5(fs.readFileSync(one)));
      return cache.hits - before;
    });
  const cache = await openDigestCache(path, { maxEntries: 2 });
  expect(hitsOf(cache, [a, b, a, c, a, b, a])).toEqual([0, 0, 1, 0, 1, 0, 1]);
  await cache.save();
  expect(hitsOf(await openDigestCache(path, { maxEntries: 1 }), [a, b])).toEqual([1, 0]);
});

test('a folder keeps its digest with a cache inside it, and only a changed file is read', async () => {
  const top = folder.at('tree');
  const expected = () =>
    md5(
      Object.entries(TREE)
        .map(([name, bytes]) => `${md5(bytes)}  ${name}\n`)
        .join(''),
    );
  async function counted(options) {
    const cache = await openDigestCache(`${top}/.cache/digests`, options);
    expect(await hashDirectory('md5', top, { cache })).toMatchObject({
      digest: expected(),
      files: 600,
    });
    await cache.save();
    return countsOf(cache);
  }
  expect([await counted(), await counted()]).toEqual([
    [0, 600],
    [600, 0],
  ]);
  folder.write('tree/.cache/.meowsum-1-2.tmp', 'left by a save that was killed');
  folder.write('tree/1250', (TREE[1250] = other(250)));
  expect(await counted()).toEqual([599, 1]);
  expect((await counted({ maxEntries: 70 }))[1]).toBeGreaterThanOrEqual(530);
});

test('a check always reads, and a cache must be one', async () => {
  const cache = await openDigestCache();
  const refusal = coded('INVALID_OPTION', /a check must read/);
  await expect(hashFile('md5', a, { cache, expected: md5('a') })).rejects.toEqual(refusal);
  expect(() => hashFileSync('md5', a, { cache, expected: md5('a') })).toThrow(refusal);
  await expect(collect(verifyChecksumList([''], { cache }))).rejects.toEqual(
    coded('UNSUPPORTED_OPTION'),
  );
  await expect(hashParts('md5', a, { cache, partSize: 1 })).rejects.toEqual(
    coded('UNSUPPORTED_OPTION'),
  );
  for (const wrong of [openDigestCache(), 'path', null, { ...cache }])
    await expect(hashDirectory('md5', folder.path, { cache: wrong })).rejects.toEqual(
      coded('INVALID_ARGUMENT', /await openDigestCache/),
    );
  for (const wrong of ['', 0, null, { maxEntries: 5 }])
    await expect(openDigestCache(wrong)).rejects.toEqual(coded('INVALID_ARGUMENT', /The path/));
  await expect(openDigestCache(undefined, { maxEntries: 0 })).rejects.toEqual(
    coded('OUT_OF_RANGE'),
  );
});
