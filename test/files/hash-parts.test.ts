import { execFileSync, spawn } from 'node:child_process';
import { createHmac } from 'node:crypto';
import { truncateSync } from 'node:fs';
import { algorithms, hash, hashParts } from 'meowh';
import { meowsumIn } from '../support/cli';
import {
  coded,
  nodeDigest,
  onLinux,
  requiredOptions,
  rowOf,
  temporaryFolder,
} from '../support/common';
import { noise, openFilesUnder, sparseFile } from '../support/files';

const folder = temporaryFolder();
const content = noise(9_000_001);
const path = folder.write('content', content);

function partsOf(digestOf, bytes, partSize) {
  const parts = Array.from({ length: Math.ceil(bytes.length / partSize) }, (_, i) =>
    digestOf(bytes.subarray(i * partSize, (i + 1) * partSize)),
  );
  return { parts, combined: digestOf(Buffer.from(parts.join(''), 'hex')), size: bytes.length };
}
const node = (name) => (bytes) => nodeDigest(name, bytes);

describe.each(['md5', 'sha256', 'sha3-256', 'ripemd160'])('%s', (name) => {
  test.each([1000, 16_384, 70_001, 262_144, 1_000_000, 9_000_001, 2 ** 40])(
    'in parts of %i bytes',
    async (partSize) => {
      const expected = partsOf(node(name), content, partSize);
      for (const concurrency of [undefined, 1])
        expect(await hashParts(name, path, { partSize, concurrency })).toEqual(expected);
    },
  );
});

test.each([0, 1, 6, 7, 65_537, 3 << 20])(
  'a file of %i bytes has no empty last part',
  async (size) => {
    const bytes = content.subarray(0, size);
    const partSize = size < 100 ? 3 : 1 << 16;
    expect(await hashParts('md5', folder.write('sized', bytes), { partSize })).toEqual(
      partsOf(node('md5'), bytes, partSize),
    );
  },
);

test.each(algorithms().filter(({ name }) => !rowOf(name).oneTimeNonce))(
  '$name equals hash of each part',
  async ({ name }) => {
    const options = requiredOptions(name);
    expect(
      await hashParts(name, path, { ...options, partSize: 50_000, start: 5, end: 700_004 }),
    ).toEqual(partsOf((bytes) => hash(name, bytes, options), content.subarray(5, 700_005), 50_000));
  },
);

test('takes several algorithms, a key and an encoding', async () => {
  const options = { partSize: 300_000, key: 'key', encoding: 'buffer' };
  const { parts, combined } = await hashParts(['hmac-md5', 'hmac-sha512'], path, options);
  for (const name of ['md5', 'sha512']) {
    const hexOf = (digests) => digests[`hmac-${name}`].toString('hex');
    expect({ parts: parts.map(hexOf), combined: hexOf(combined), size: content.length }).toEqual(
      partsOf((bytes) => createHmac(name, 'key').update(bytes).digest('hex'), content, 300_000),
    );
  }
});

onLinux.each([100_000, 2_000_000])(
  'reads a FIFO in parts of %i bytes, even under meow',
  async (partSize) => {
    const fifo = folder.at(`fifo-${partSize}`);
    execFileSync('mkfifo', [fifo]);
    spawn('sh', ['-c', 'cat "$0" > "$1"', path, fifo]);
    const { parts } = await hashParts(['md5', 'meow'], fifo, { partSize });
    expect(parts.map(({ md5 }) => md5)).toEqual(partsOf(node('md5'), content, partSize).parts);
    expect(parts.map(({ meow }) => meow)).toEqual(
      partsOf((bytes) => hash('meow', bytes), content, partSize).parts,
    );
  },
);

onLinux.each([
  ['an abort', (controller) => controller.abort(), { name: 'AbortError' }],
  ['shrinking', (_, file) => truncateSync(file, 10), { code: 'ERR_MEOWH_FILE_CHANGED' }],
])('%s ends the work and closes the file', async (_, act, failure) => {
  const file = sparseFile(folder, 'huge', 2 ** 39);
  const controller = new AbortController();
  const options = {
    partSize: 2 ** 32,
    signal: controller.signal,
    onProgress: () => act(controller, file),
  };
  await expect(hashParts('md5', file, options)).rejects.toMatchObject(failure);
  expect(openFilesUnder(folder.path)).toEqual([]);
});

test.each([
  ['md5', undefined, 'MISSING_OPTION', /partSize/],
  ['md5', { partSize: 0 }, 'OUT_OF_RANGE', /partSize is 0/],
  ['md5', { partSize: 9, expected: 'ab' }, 'MALFORMED_INPUT', /expected/],
  ['meow', { partSize: 9, totalLength: 9 }, 'UNSUPPORTED_OPTION', /totalLength/],
  ['poly1305_aes', { partSize: 9, ...requiredOptions('poly1305_aes') }, 'NONCE_REUSED', /nonce/],
  ['sha512', { partSize: 1 }, 'LIMIT_EXCEEDED', /partSize is too small/],
])('%s refuses %j', async (name, options, code, message) => {
  await expect(hashParts(name, path, options)).rejects.toEqual(coded(code, message));
});

test('meowsum --part-size prints the combined digest and the count', () => {
  const meowsum = meowsumIn(folder.path);
  const etag = `${partsOf(node('md5'), content, 1 << 20).combined}-9`;
  for (const size of ['1M', '1024k', '1048576', '1MiB'])
    expect(
      meowsum(['-a', 'md5', '--part-size', size, 'content', 'missing', '-'], { input: content }),
    ).toMatchObject({
      status: 1,
      stdout: `${etag}  content\n${etag}  -\n`,
    });
  for (const size of ['0', '1.5M', '1X'])
    expect(meowsum(['--part-size', size, 'content'])).toMatchObject({ status: 2, stdout: '' });
});
