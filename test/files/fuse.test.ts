import * as fs from 'node:fs';
import { constants } from 'node:os';
import { hash, hashFile, hashFiles, hashFileSync, hashParts } from 'meowh';
import { meowsumIn } from '../support/cli';
import { coded, collect, everyNth, nodeDigest, pattern, temporaryFolder } from '../support/common';
import { withMock } from '../support/fuse';

const mocks = [0, 60].map((attributeSeconds) => withMock({ attributeSeconds }));
const mounts = mocks.map(({ mount }) => mount);
const [{ test: withFuse, gate }] = mocks;
const folder = temporaryFolder();
const NAMES = ['md5', 'meow'];
// Meow has no peer in Node. The vectors check its digest of bytes in memory.
const digestsOf = (bytes) => ({ md5: nodeDigest('md5', bytes), meow: hash('meow', bytes) });

const throughDescriptor = (options) => async (names, path) => {
  const descriptor = fs.openSync(path);
  return hashFile(names, descriptor, options).finally(() => fs.closeSync(descriptor));
};
const READERS = Object.entries({
  hashFile,
  hashFileSync: async (names, path) => hashFileSync(names, path),
  async hashFiles(names, path) {
    const [{ digest, error }] = await collect(hashFiles(names, [path]));
    if (error) throw error;
    return digest;
  },
  descriptor: throughDescriptor({}),
  position: throughDescriptor({ start: 'current' }),
});

describe.each([0, 1])('mount %i', (index) => {
  let serial = 0;
  // A fresh name each time, so that the kernel and the mock remember nothing of it.
  const fileOf = (holds, reports, traits) =>
    `${mounts[index]}/${holds}-${reports}-${traits}-${serial++}`;

  const sizes = [
    ...[0, 4096, 65537, 100_000, 262_144, 300_000, 500_000, 2 ** 40].map((size) => [300_000, size]),
    ...[0, 10, 4096, 5000, 9000, 500_000].map((size) => [5000, size]),
    [0, 100_000],
    [6_000_000, 5_000_000],
  ];
  const cases = sizes.flatMap(([holds, reports]) =>
    ['plain', 'short', 'noseek', 'noseek,short', 'cached', 'cached,noseek'].map((traits) => [
      holds,
      reports,
      traits,
    ]),
  );

  withFuse.each(everyNth(5, cases))(
    'holds %i bytes, reports %i, %s',
    async (holds, reports, traits) => {
      // The page cache gives no reader anything beyond the reported size.
      const bytes = pattern(traits.includes('cached') ? Math.min(holds, reports) : holds);
      const expected = digestsOf(bytes);
      for (const [name, read] of READERS) {
        const file = fileOf(holds, reports, traits);
        expect([name, await read(NAMES, file)]).toEqual([name, expected]);
        expect([name, await read('md5', file)]).toEqual([name, expected.md5]);
      }
      for (const [start, end] of [
        [7, 20],
        [4000, 280_000],
        [200_000, Infinity],
        [400_000, 450_000],
      ]) {
        expect([
          start,
          await hashFile(NAMES, fileOf(holds, reports, traits), { start, end }),
        ]).toEqual([start, digestsOf(bytes.subarray(start, end + 1))]);
      }
      const totalLength = bytes.length;
      expect(await hashFile('meow', fileOf(holds, reports, traits), { totalLength })).toBe(
        expected.meow,
      );
    },
  );

  withFuse('a descriptor that cannot seek is read whole, and keeps its position', async () => {
    const descriptor = fs.openSync(fileOf(300_000, 300_000, 'noseek'));
    fs.readSync(descriptor, Buffer.alloc(10));
    expect(await hashFile(NAMES, descriptor)).toEqual(digestsOf(pattern(300_000)));
    expect(await hashFile(NAMES, descriptor, { start: 'current' })).toEqual(
      digestsOf(pattern(300_000).subarray(10)),
    );
    fs.closeSync(descriptor);
  });

  withFuse('meowsum lists and checks files whose sizes are false', () => {
    const files = [
      fileOf(300_000, 100_000, 'plain'),
      fileOf(300_000, 500_000, 'plain'),
      fileOf(300_000, 300_000, 'noseek'),
    ];
    const list = files.map((file) => `${nodeDigest('md5', pattern(300_000))}  ${file}\n`).join('');
    const meowsum = meowsumIn(folder.path);
    expect(meowsum(['-a', 'md5', ...files])).toEqual({ status: 0, stdout: list, stderr: '' });
    expect(meowsum(['-a', 'md5', '-c', folder.write('list', list)])).toEqual({
      status: 0,
      stdout: files.map((file) => `${file}: OK\n`).join(''),
      stderr: '',
    });
  });
});

withFuse.each([
  ['300000-300000-grows', /had 300000 bytes, and now has 301000/],
  ['300000-300000-grows,noseek', /had 300000 bytes, and now has 301000/],
  ['300000-200000-grows', /had 200000 bytes, and now has 201000/],
  ['300000-300000-shrinks', /had 300000 bytes, and now has 299000/],
  ['300000-500000-touched', /was modified while it was read/],
  ['300000-200000-fickle', /between two readings: it gave 300001 bytes, and then 300002/],
])('%s really changes, and gives no digest', async (file, message) => {
  for (const [name, read] of READERS) {
    await expect(read(NAMES, `${mounts[0]}/${file}-${name}`)).rejects.toEqual(
      coded('FILE_CHANGED', message),
    );
  }
});

withFuse.each([
  ['EHOSTDOWN', 112],
  ['ENETUNREACH', constants.errno.ENETUNREACH],
  ['ESTALE', constants.errno.ESTALE],
])('%s keeps its name and number', async (code, number) => {
  for (const [, read] of READERS) {
    await expect(read('md5', `${mounts[0]}/9-9-errno=${number}`)).rejects.toMatchObject({
      code,
      errno: -number,
      syscall: 'read',
    });
  }
});

withFuse('files that hang hold up no others, however many they are', async () => {
  const content = pattern(3_000_000);
  const healthy = folder.write('healthy', content);
  fs.writeFileSync(gate, '');
  const hung = Array.from({ length: 12 }, (_, i) =>
    hashFile('md5', `${mounts[0]}/${300_000 + i}-300000-hangs`),
  );
  // The gate opens only after these, so they would never end if they had to wait for the others.
  const digests = await Promise.all(Array.from({ length: 40 }, () => hashFile('md5', healthy)));
  fs.rmSync(gate);
  expect(digests).toEqual(Array(40).fill(nodeDigest('md5', content)));
  expect(await Promise.all(hung)).toEqual(
    hung.map((_, i) => nodeDigest('md5', pattern(300_000 + i))),
  );
});

withFuse.each([100_000, 300_000, 500_000])(
  'hashParts finds the true end of a file that reports %i',
  async (reports) => {
    const content = pattern(300_000);
    for (const traits of ['plain', 'noseek']) {
      const { parts } = await hashParts(NAMES, `${mounts[0]}/300000-${reports}-${traits}-parts`, {
        partSize: 200_000,
      });
      expect(parts).toEqual(
        [content.subarray(0, 200_000), content.subarray(200_000)].map(digestsOf),
      );
    }
  },
);
