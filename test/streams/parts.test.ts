// hashParts of a Blob or a stream. test/platforms/web/parts.test.ts does the same for meowh/web.
import { createHmac } from 'node:crypto';
import { createReadStream, openSync } from 'node:fs';
import { Readable } from 'node:stream';
import { hash, hashParts } from 'meowh';
import { coded, nodeDigest, onLinux, runScript, temporaryFolder } from '../support/common';
import { noise } from '../support/files';
import { partsOf, testParts } from '../support/parts';

const folder = temporaryFolder();
const content = noise(300_000);
const path = folder.write('content', content);
const md5 = (bytes) => nodeDigest('md5', bytes);

testParts(() => ({ hash, hashParts }), test);

test("Node's streams are read from where they stand, and a Buffer stays a path", async () => {
  const options = { partSize: 100_000 };
  const opened = createReadStream('', { fd: openSync(path), start: 5 });
  expect(await hashParts('md5', opened, options)).toEqual(
    partsOf(content.subarray(5), 100_000, md5),
  );
  for (const source of [Readable.from([content]), Buffer.from(path)])
    expect(await hashParts('md5', source, options)).toEqual(partsOf(content, 100_000, md5));
});

test('a key serves every part, even if it is changed meanwhile', async () => {
  const key = Buffer.from('key');
  const mac = (bytes) => createHmac('md5', 'key').update(bytes).digest('hex');
  const result = hashParts('hmac-md5', new Blob([content]), { partSize: 40_000, key });
  key.fill(0);
  expect(await result).toEqual(partsOf(content, 40_000, mac));
});

test("S3's ETag of one empty part is that of an empty source", async () => {
  const expected = `${md5(Buffer.from(md5(''), 'hex'))}-1`;
  for (const source of [[], folder.write('empty', '')]) {
    expect(await hashParts('md5', source, { partSize: 9, expected })).toMatchObject({ parts: [] });
    await expect(
      hashParts('md5', source, { partSize: 9, expected: `${md5('')}-1` }),
    ).rejects.toEqual(coded('VERIFICATION_FAILED'));
  }
});

onLinux("Meow needs no temporary file for a Blob's parts", () => {
  const script = `return (await meowh.hashParts('meow', new Blob([Buffer.alloc(5e6)]), { partSize: 2e6 })).parts[2];`;
  expect(runScript(script, { env: { TMPDIR: folder.at('missing') } })).toBe(
    hash('meow', Buffer.alloc(1e6)),
  );
});

describe.each([
  ['file', () => path],
  ['stream', () => [content]],
])('expected, of a %s', (_, source) => {
  const { combined } = partsOf(content, 70_000, md5);
  const check = (expected, partSize = 70_000, names = 'md5') =>
    hashParts(names, source(), { partSize, expected });

  test('is DIGEST-COUNT in hex or base64, with or without quotes', async () => {
    const base64 = Buffer.from(combined, 'hex').toString('base64');
    for (const expected of [`${combined}-5`, `"${combined}-5"`, `${base64}-5`])
      expect(await check(expected)).toMatchObject({ combined });
    expect(await check({ md5: `${combined}-5` }, 70_000, ['sha1', 'md5'])).toMatchObject({
      combined: { md5: combined },
    });
  });

  test.each([
    [`${md5('')}-5`, 70_000, coded('VERIFICATION_FAILED', /it has/)],
    [`${combined}-4`, 70_000, coded('VERIFICATION_FAILED', /from 75000 to 99999 bytes$/)],
    [`${combined}-5`, 1e6, coded('VERIFICATION_FAILED', /make 1; .* from 60000 to 74999 bytes$/)],
    [
      `${combined}-1`,
      70_000,
      coded('VERIFICATION_FAILED', /at least 300000 bytes, such as 1 MiB$/),
    ],
    [`${combined}-299999`, 70_000, coded('VERIFICATION_FAILED', /no part size/)],
    [combined, 70_000, coded('MALFORMED_INPUT', /without a count/)],
    [undefined, 70_000, coded('INVALID_ARGUMENT')],
  ])('%s fails at %i', async (expected, partSize, failure) => {
    await expect(check(expected, partSize)).rejects.toEqual(failure);
  });
});
