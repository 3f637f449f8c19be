import fc from 'fast-check';
import { createHash, digestsFromHeaders, hashStream } from 'meowh';
import { meowsumIn } from './support/cli';
import { coded, nodeDigest, root, SEED } from './support/common';

const base64 = (hex) => Buffer.from(hex, 'hex').toString('base64');
const [md5, sha1, sha256, sha512] = ['md5', 'sha1', 'sha256', 'sha512'].map((name) =>
  nodeDigest(name, 'dog'),
);
const sha3 = nodeDigest('sha3-512', 'dog');
// The first is IANA's example for RFC 3230, and the others are from zlib and coreutils.
const [crc32c, adler32, cksum] = ['0a72a4df', '0274013b', 'a569f51a'];

const VALUES = [
  ['Content-Digest', `sha-256=:${base64(sha256)}:`, { sha256 }],
  [
    'Content-Digest',
    `unixsum=:AAA=:,\tsha-512=:${base64(sha512)}:;a=1, adler=:${base64(adler32)}:`,
    { sha512, adler32 },
  ],
  ['Content-MD5', base64(md5), { md5 }],
  ['Digest', `SHA=${base64(sha1)},MD5=${base64(md5)}, id-sha-256=AAAA`, { sha1, md5 }],
  [
    'Digest',
    `CRC32c=A72A4DF, ADLER32=${adler32}, UNIXcksum=${parseInt(cksum, 16)}`,
    { crc32c, adler32, cksum },
  ],
  ['Upload-Checksum', `sha3-512 ${base64(sha3)}`, { 'sha3-512': sha3 }],
  ['Content-Digest', `sha3-512=:${base64(sha3)}:; a="b, c"`, { 'sha3-512': sha3 }],
  ['Upload-Checksum', `sha1 ${base64(sha1)}`, { sha1 }],
  ['x-amz-checksum-crc32c', base64(crc32c), { crc32c }],
  ['x-amz-checksum-sha256', base64(sha256), { sha256 }],
  ['x-goog-hash', `crc32c=${base64(crc32c)}, md5=${base64(md5)}`, { crc32c, md5 }],
];

describe.each(VALUES)('%s: %s', (header, value, digests) => {
  test("is read from Node's headers and from a Headers", async () => {
    const forms = [
      { [header.toLowerCase()]: value },
      { [header]: [value, value] },
      new Headers({ [header]: value }),
      new Map([[header, value]]),
    ];
    for (const headers of forms) expect(digestsFromHeaders(headers)).toEqual(digests);
    const expected = digestsFromHeaders(forms[0]);
    expect(await hashStream(Object.keys(expected), ['dog'], { expected })).toEqual(digests);
  });

  test('serves as expected, in verify and in --expect', async () => {
    for (const [name, digest] of Object.entries(digests)) {
      expect(await hashStream(name, ['dog'], { expected: value })).toBe(digest);
      await expect(hashStream(name, ['cat'], { expected: value })).rejects.toEqual(
        coded('VERIFICATION_FAILED'),
      );
      expect(createHash(name).update('dog').verify(value)).toBe(true);
    }
    const statusOf = (input) => meowsumIn(root)(['--expect', value], { input }).status;
    expect([statusOf('dog'), statusOf('cat')]).toEqual([0, 1]);
  });
});

test('expected takes an ETag in quotes, and says what is wrong with others', async () => {
  const check = (expected) => hashStream('md5', ['dog'], { expected });
  expect(await check(`"${md5}"`)).toBe(md5);
  await expect(check(`W/"${md5}"`)).rejects.toEqual(coded('MALFORMED_INPUT'));
  await expect(check(`"${md5}-2"`)).rejects.toEqual(coded('MALFORMED_INPUT', /hashParts/));
  await expect(check(`sha-256=:${base64(sha256)}:`)).rejects.toEqual(
    coded('INVALID_OPTION', /of sha256/),
  );
  await expect(check(`md5=${base64(md5)},md5=${base64(sha256.slice(32))}`)).rejects.toEqual(
    coded('MALFORMED_INPUT', /differ/),
  );
});

const OF_WHOLE = {
  digest: `sha=${base64(sha1)}`,
  'x-goog-hash': `crc32c=${base64(crc32c)}`,
  'x-amz-checksum-sha256': base64(sha256),
};

test.each([
  [{}, { md5, sha1, crc32c, sha256 }],
  [{ 'content-range': 'bytes 0-2/3' }, { md5, sha1, crc32c, sha256 }],
  [{ 'content-range': 'bytes 0-2/4' }, { md5 }],
  [{ 'content-range': 'bytes 1-3/4' }, { md5 }],
  [{ 'content-range': 'bytes 0-2/*' }, { md5 }],
  [{ 'content-type': 'multipart/byteranges; boundary=a' }, { md5 }],
  [{ 'x-goog-stored-content-encoding': 'gzip' }, { md5, sha1, sha256 }],
  [{ 'content-encoding': 'aws-chunked' }, {}],
  [{ 'x-amz-mp-object-size': '9' }, { md5, sha1, crc32c }],
  [{ 'x-amz-checksum-type': 'COMPOSITE' }, { md5, sha1, crc32c }],
  [{ 'x-amz-checksum-sha256': `${base64(sha256)}-2` }, { md5, sha1, crc32c }],
  [
    {
      'repr-digest': `sha-512=:${base64(sha512)}:`,
      'x-amz-checksum-mode': 'ENABLED',
      'content-digest': 'new="a, b"',
    },
    { md5, sha1, crc32c, sha256 },
  ],
])('with %j, only the digests of this very body count', (more, digests) => {
  expect(digestsFromHeaders({ 'content-md5': base64(md5), ...OF_WHOLE, ...more })).toEqual(digests);
});

test.each([
  [{ 'content-md5': '' }, 'MALFORMED_INPUT'],
  [{ 'content-md5': md5 }, 'MALFORMED_INPUT'],
  [{ 'content-md5': `${base64(md5)}-2` }, 'MALFORMED_INPUT'],
  [{ 'content-digest': `sha-256=${base64(sha256)}` }, 'MALFORMED_INPUT'],
  [{ 'content-digest': `sha-256=:${base64(sha1)}:` }, 'MALFORMED_INPUT'],
  [{ digest: 'sha-256' }, 'MALFORMED_INPUT'],
  [{ digest: 'unixcksum=4294967296' }, 'MALFORMED_INPUT'],
  [{ 'upload-checksum': base64(sha1) }, 'MALFORMED_INPUT'],
  [{ 'x-goog-hash': `crc32c=${crc32c}` }, 'MALFORMED_INPUT'],
  [{ 'content-md5': base64(md5), digest: `md5=${base64(sha256.slice(32))}` }, 'MALFORMED_INPUT'],
  [{ digest: 'a=b,'.repeat(3000) }, 'LIMIT_EXCEEDED'],
  [{ digest: {} }, 'INVALID_ARGUMENT'],
  [{ 'content-digest': `a="b, sha-256=:${base64(sha256)}:` }, 'MALFORMED_INPUT'],
  [{ 'x-amz-checksum-crc32': 'garbage-1' }, 'MALFORMED_INPUT'],
  [{ 'upload-checksum': '' }, 'MALFORMED_INPUT'],
  [
    new (class Request {
      get() {}
    })(),
    'INVALID_ARGUMENT',
  ],
  [{ headers: {} }, 'INVALID_ARGUMENT'],
  [['content-md5', base64(md5)], 'INVALID_ARGUMENT'],
  [new Response(''), 'INVALID_ARGUMENT'],
  [undefined, 'INVALID_ARGUMENT'],
])('case %# is refused', (headers, code) => {
  expect(() => digestsFromHeaders(headers)).toThrow(coded(code));
});

test('a value with any damage gives a coded error, or digests that can be checked', async () => {
  const edit = fc.tuple(
    fc.nat(200),
    fc.nat(3),
    fc.oneof(fc.string({ maxLength: 3 }), fc.constantFrom(...',;:="\\ -\té')),
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...VALUES),
    fc.array(edit, { maxLength: 3 }),
    async ([header, good], edits) => {
      const value = edits.reduce((text, [place, cut, added]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + added + text.slice(at + cut);
      }, good);
      let expected;
      try {
        expected = digestsFromHeaders({ [header]: value });
      } catch (thrown) {
        return expect(thrown).toEqual(coded('MALFORMED_INPUT'));
      }
      const names = Object.keys(expected);
      if (names.length !== 0)
        await expect(hashStream(names, ['cat'], { expected })).rejects.toEqual(
          coded('VERIFICATION_FAILED'),
        );
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 3000 });
});
