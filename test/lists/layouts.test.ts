// Each layout, written as its tool writes it, and in the forms in which people save text.
import fc from 'fast-check';
import { parseChecksumList } from 'meowh';
import { collect, nodeDigest, sampled } from '../support/common';
import { fuzz } from '../support/fuzz';
import { LAYOUTS } from './writers';

const ALL = Object.keys(LAYOUTS);
const NAMES = ['plain.txt', 'two words, (1).txt', 'voilà', `${'long-'.repeat(16)}name.tar.gz`];
const upper = (algorithm, name) => nodeDigest(algorithm, name).toUpperCase();

const crlf = (text) => text.replaceAll('\n', '\r\n');
const SAVED = {
  'as it is': (text) => text,
  'with a byte-order mark': (text) => `\ufeff${text}`,
  'in UTF-16': (text) => Buffer.from(`\ufeff${crlf(text)}`, 'utf16le'),
  'with CRLF': crlf,
  'with blank lines': (text) => `\n${text.replaceAll('\n', '\n\n')}`,
  'without its last line end': (text) => text.trimEnd(),
};
const TITLES = [
  'Checksums for 1.0',
  'Checksums:',
  'Build 20240131',
  '20240131 build',
  '-'.repeat(64),
];

const write = (layout, algorithm, names = NAMES) =>
  `${LAYOUTS[layout](algorithm, names).join('\n')}\n`;
const read = async (chunks, options) =>
  (await collect(parseChecksumList(chunks, options))).map(
    ({ kind, path, digest, algorithm, candidates }) =>
      kind === 'entry' ? [path, digest, candidates ?? [algorithm]] : kind,
  );
const entries = (algorithm, names = NAMES) =>
  names.map((name) => [name, nodeDigest(algorithm, name), expect.arrayContaining([algorithm])]);

describe.each(ALL)('%s', (layout) => {
  test.each(Object.keys(SAVED))('%s', async (form) => {
    for (const algorithm of ['md5', 'sha1', 'sha256', 'sha512'])
      expect(await read([SAVED[form](write(layout, algorithm))])).toEqual(entries(algorithm));
  });

  test.each(TITLES)('under the title %s', async (title) => {
    expect(await read([`${title}\n\n`, write(layout, 'sha256')])).toEqual([
      'malformed',
      ...entries('sha256'),
    ]);
  });

  test('a list that ends early never gives part of a digest', async () => {
    const text = write(layout, 'sha512', ['a']);
    for (let end = 0; end < text.length; end++) {
      for (const item of await read([text.slice(0, end)], { algorithm: 'sha512' }))
        if (typeof item !== 'string') expect(item[1]).toBe(nodeDigest('sha512', 'a'));
    }
    expect(await read([text], { algorithm: 'sha512' })).toEqual(entries('sha512', ['a']));
  });
});

test.each(
  sampled(
    [['any layout', ALL]],
    ALL.map((layout) => [layout, [layout]]),
  ),
)('in %s, any names are read back, however the text is cut into chunks', async (_, layouts) => {
  const names = fc.array(fc.stringMatching(/^x[a-z ,;"()=àé€]{0,20}[zà]$/), {
    minLength: 1,
    maxLength: 4,
  });
  const sizes = fc.integer({ min: 1, max: 200 });
  await fuzz(
    fc.asyncProperty(fc.constantFrom(...layouts), names, sizes, async (layout, some, size) => {
      const bytes = Buffer.from(write(layout, 'sha512', some));
      const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
        bytes.subarray(i * size, (i + 1) * size),
      );
      expect(await read(chunks)).toEqual(entries('sha512', some));
    }),
  );
});

test.each(Object.keys(SAVED))('SFV %s', async (form) => {
  expect(await read([SAVED[form]('; made today\nvoilà 352441C2\na b.txt\t00000000\n')])).toEqual([
    ['voilà', '352441c2', ['crc32']],
    ['a b.txt', '00000000', ['crc32']],
  ]);
});

test.each([
  ['SHAKE-128', 16, 'shake128-128'],
  ['SHAKE128', 40, 'shake128-320'],
  ['SHAKE-256', 32, 'shake256-256'],
  ['SHAKE-256', 64, 'shake256'],
  ['HMAC-SHA2-256', 32, 'hmac-sha256'],
  ['HMAC-SHA2-512/256', 32, 'hmac-sha512-256'],
  ['HMAC-SHA3-384', 48, 'hmac-sha3-384'],
  ['HMAC-MD5', 16, 'hmac-md5'],
])("OpenSSL's %s of %i bytes is %s", async (tag, size, algorithm) => {
  const digest = 'ab'.repeat(size);
  expect(await read([`${tag}(a)= ${digest}\n`])).toEqual([['a', digest, [algorithm]]]);
});

test("a SHAKE digest shorter than OpenSSL's default is refused", async () => {
  expect(await read([`SHAKE-256(a)= ${'ab'.repeat(16)}\n`])).toEqual(['wrong-length']);
});

test.each(['...', '…'])('a table that PowerShell cut with %s says so', async (dots) => {
  const list = `Algorithm Hash Path\nSHA512 ${upper('sha512', '').slice(0, 67)}${dots} a\n`;
  expect(await collect(parseChecksumList([list]))).toMatchObject([
    { kind: 'wrong-length', reason: expect.stringContaining('PowerShell cut the digest') },
  ]);
});

test('a file that is named after a digest keeps its place in a plain line', async () => {
  const [digest, name] = [nodeDigest('sha256', 'a'), nodeDigest('sha256', 'b')];
  const unpadded = Buffer.from(digest, 'hex').toString('base64url');
  expect(
    await read([`${digest}  ${name}\n${unpadded}  ${name}\n`], { algorithm: 'sha256' }),
  ).toEqual(Array(2).fill([name, digest, ['sha256']]));
});
