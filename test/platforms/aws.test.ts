// meowh/aws with the real SDK, against a mock that shares no code with meowh.
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { hashParts } from 'meowh';
import { checksumClass, checksums } from 'meowh/aws';
import { noise } from '../support/files';
import { CHECKSUMS, startS3 } from './s3-mock';
import { loadTool } from './support';

process.env.AWS_EC2_METADATA_DISABLED = 'true';
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
const { ChecksumAlgorithm, GetObjectCommand, PutObjectCommand, S3Client } =
  loadTool('@aws-sdk/client-s3');
const { Upload } = loadTool('@aws-sdk/lib-storage');

const PART_SIZE = 5 << 20;
const large = noise(PART_SIZE + 100_000);
const small = large.subarray(0, 100_000);
let s3, client;

beforeAll(async () => {
  s3 = await startS3();
  client = new S3Client({ ...checksums, ...s3.settings });
});
afterAll(() => (client.destroy(), s3.close()));

const put = (Key, input, own = client) =>
  own.send(new PutObjectCommand({ Bucket: 'bucket', Key, ...input }));
const stored = (key) => s3.objects.get(key).map(({ name, body }) => [name, body.length]);

test('there is a class for every checksum that the SDK names', () => {
  const names = Object.values(ChecksumAlgorithm).sort();
  expect(Object.keys(checksums.checksumAlgorithms).sort()).toEqual(names);
  expect(Object.keys(CHECKSUMS).sort()).toEqual(names.map((name) => name.toLowerCase()));
});

describe.each(Object.keys(CHECKSUMS))('%s', (name) => {
  const ChecksumAlgorithm = name.toUpperCase();

  test.each([
    ['buffer', () => small, small.length],
    ['string', () => 'é😀', 6],
    ['empty', () => '', 0],
    ['stream', () => Readable.from([small.subarray(0, 9000), small.subarray(9000)]), small.length],
  ])('a %s is uploaded', async (kind, make, ContentLength) => {
    await put(`${name}-${kind}`, { Body: make(), ContentLength, ChecksumAlgorithm });
    expect(stored(`${name}-${kind}`)).toEqual([[name, ContentLength]]);
  });

  test("a multipart upload passes, and hashParts checks the service's ETag", async () => {
    const params = {
      Bucket: 'bucket',
      Key: `${name}-parts`,
      Body: Readable.from([large]),
      ChecksumAlgorithm,
    };
    const { ETag } = await new Upload({ client, params, partSize: PART_SIZE }).done();
    expect(stored(params.Key)).toEqual([
      [name, PART_SIZE],
      [name, 100_000],
    ]);
    expect(
      (await hashParts('md5', [large], { partSize: PART_SIZE, expected: ETag })).parts,
    ).toHaveLength(2);
  });

  test('a download is checked', async () => {
    const Key = `${name}-download`;
    await put(Key, { Body: small, ChecksumAlgorithm });
    const get = async () =>
      buffer(
        (
          await client.send(
            new GetObjectCommand({ Bucket: 'bucket', Key, ChecksumMode: 'ENABLED' }),
          )
        ).Body,
      );
    expect((await get()).equals(small)).toBe(true);
    s3.objects.get(Key)[0].rot = large.subarray(1, 100_001);
    await expect(get()).rejects.toThrow(/Checksum mismatch/);
  });
});

test.each([
  ['BadDigest', { checksumAlgorithms: { CRC32: checksumClass('crc32c') } }],
  ['SignatureDoesNotMatch', { sha256: checksumClass('sha3-256') }],
])('the mock answers a wrong class with %s', async (name, wrong) => {
  const own = new S3Client({ ...checksums, ...wrong, ...s3.settings });
  await expect(
    put('wrong', { Body: small }, own).finally(() => own.destroy()),
  ).rejects.toMatchObject({ name });
});
