import * as fs from 'node:fs';
import { hash, hashStream, md5 } from 'meowh';
import { coded, nodeDigest, temporaryFolder } from '../support/common';
import { noise } from '../support/files';

const folder = temporaryFolder();
const content = noise(3_500_003);
const md5Of = (bytes) => nodeDigest('md5', bytes);

test('where a stream has no BYOB reader, as in WebKit, slices are read instead', async () => {
  const [blob, pull, cancel] = [new Blob([content]), jest.fn(), jest.fn()];
  blob.stream = () => new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
  expect(await hashStream('md5', blob)).toBe(md5Of(content));
  expect([pull.mock.calls.length, cancel.mock.calls.length]).toEqual([0, 1]);
});

test.each([-1, 1])('a size that is wrong by %i is an error', async (difference) => {
  const lying = { size: content.length + difference, stream: () => new Blob([content]).stream() };
  for (const name of ['md5', 'meow'])
    await expect(hashStream(name, lying)).rejects.toEqual(coded('LENGTH_MISMATCH'));
  await expect(md5().absorbStream(lying)).rejects.toEqual(coded('LENGTH_MISMATCH'));
});

describe('fs.openAsBlob', () => {
  const whereItExists = fs.openAsBlob ? test : test.skip;

  whereItExists('is read as any Blob', async () => {
    const blob = await fs.openAsBlob(folder.write('file', content));
    expect(await hashStream(['md5', 'meow'], blob)).toEqual({
      md5: md5Of(content),
      meow: hash('meow', content),
    });
  });

  whereItExists('of a file that has changed since says so', async () => {
    const blob = await fs.openAsBlob(folder.write('changing', 'abc'));
    folder.write('changing', 'abcd');
    await expect(hashStream('md5', blob)).rejects.toEqual(coded('FILE_CHANGED', /has changed/));
  });
});
