import fc from 'fast-check';
import { formatChecksumLine, hash, parseChecksumList, verifyChecksumList } from 'meowh';
import { coded, collect, everyNth, nodeDigest, temporaryFolder } from '../support/common';
import { fuzz } from '../support/fuzz';

const folder = temporaryFolder();
const NAMES = ['plain.txt', 'with space (1) [x].txt', 'é€😀'];
const sha = (text) => nodeDigest('sha256', text);
const base64 = (text) => Buffer.from(sha(text), 'hex').toString('base64');
const listOf = (line, ending = '\n') => NAMES.map((name) => line(name) + ending).join('');
const clean = listOf((name) => `${sha(name)}  ${name}`);
const parse = (content, options = { algorithm: 'sha256' }) =>
  collect(parseChecksumList([content], options));
const pairsOf = (items) => items.map(({ kind, path, digest }) => [kind, path, digest]);
const expected = NAMES.map((name) => ['entry', name, sha(name)]);

describe.each([
  ['a clean list', clean],
  ['a UTF-8 BOM', `\ufeff${clean}`],
  ['UTF-16 from PowerShell', Buffer.from(`\ufeff${clean.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le').swap16()],
  ['UTF-16 without a BOM', Buffer.from(clean, 'utf16le')],
  ['CRLF', clean.replaceAll('\n', '\r\n')],
  ['upper-case hex', listOf((name) => `${sha(name).toUpperCase()}  ${name}`)],
  ['base64 tags', listOf((name) => `SHA256 (${name}) = ${base64(name)}`)],
  ['untagged base64', listOf((name) => `${base64(name)}  ${name}`)],
  ["OpenSSL's tags", listOf((name) => `SHA2-256(${name})= ${sha(name)}`)],
  ['*name', listOf((name) => `${sha(name)} *${name}`)],
  ['one space', listOf((name) => `${sha(name)} ${name}`)],
  ['a tab', listOf((name) => `${sha(name)}\t${name}`)],
  [
    'blank lines, comments and indents',
    `# made today\n\n${listOf((name) => `  ${sha(name)}  ${name}`, '\n \t\n')}`,
  ],
  ['no final newline', clean.trimEnd()],
])('%s', (_, content) => {
  test('gives the same entries, whole or byte by byte', async () => {
    expect(pairsOf(await parse(content))).toEqual(expected);
    const bytes = Array.from(Buffer.from(content), (byte) => Buffer.of(byte));
    expect(pairsOf(await collect(parseChecksumList(bytes, { algorithm: 'sha256' })))).toEqual(
      expected,
    );
  });
});

test('carriage returns alone end lines too', async () => {
  expect(pairsOf(await parse(clean.replaceAll('\n', '\r')))).toEqual(expected);
});

test.each([
  ['SHA256SUMS', 'sha256'],
  ['dir.md5/SHA512SUMS.txt', 'sha512'],
  ['x.tar.gz.sha256', 'sha256'],
  ['x.md5', 'md5'],
  ['x.sha1sum', 'sha1'],
  ['B2SUMS', 'blake2b-512'],
  ['SHASUMS256.txt.asc', 'sha256'],
  ['x.sha3-384', 'sha3-384'],
  ['tool_1.0_SHA256SUMS', 'sha256'],
  ['md5sum.txt', 'md5'],
  ['bag/tagmanifest-sha512.txt', 'sha512'],
  ['checksums.txt', 'meow'],
  ['tiger-photos.txt', 'meow'],
  ['constructor', 'meow'],
])('a list named %s is of %s', async (name, algorithm) => {
  expect(await parse(`${hash(algorithm, '')}  f\n`, { name })).toMatchObject([
    { kind: 'entry', algorithm },
  ]);
});

test("a tag beats the option, which beats the list's name", async () => {
  const items = await parse(`MD5 (a) = ${nodeDigest('md5', '')}\n${nodeDigest('sha1', '')}  b\n`, {
    algorithm: 'sha1',
    name: 'SHA256SUMS',
  });
  expect(items.map(({ algorithm }) => algorithm)).toEqual(['md5', 'sha1']);
});

test('a lone digest belongs to the file that the list is named after', async () => {
  const file = folder.write('x.bin', 'x');
  expect(
    await collect(verifyChecksumList(folder.write('x.bin.sha256', `${sha('x')}\n`))),
  ).toMatchObject([{ kind: 'ok', path: file }]);
  expect(await parse(sha('x'))).toMatchObject([
    { kind: 'malformed', reason: 'a digest without a file name' },
  ]);
});

test.each(['sha256', 'sha512', 'blake2b', 'blake3', 'shake128', 'sha3', 'meow'])(
  'a shortened %s digest never passes',
  async (algorithm) => {
    const file = folder.write('short', 'content');
    const digest = hash(algorithm, 'content');
    const cuts = Array.from({ length: digest.length - 1 }, (_, i) => digest.slice(0, i + 1));
    const lines = [...cuts, digest].flatMap((cut) => [
      `${cut}  ${file}\n`,
      `${algorithm} (${file}) = ${cut}\n`,
    ]);
    const results = await collect(verifyChecksumList(lines, { algorithm }));
    expect(results.filter(({ kind }) => kind === 'ok').map(({ line }) => line)).toEqual([
      lines.length - 1,
      lines.length,
    ]);
  },
);

test('text after a PGP signature is not taken for signed', async () => {
  const signed = `-----BEGIN PGP SIGNED MESSAGE-----\r\nHash: SHA512\r\n\r\n- ${clean}-----BEGIN PGP SIGNATURE-----\n${sha('')}  armour\n-----END PGP SIGNATURE-----\n`;
  const items = await parse(`${signed}${sha('')}  added\nThank you\n`);
  expect(items.map(({ kind, mayBeEntry }) => (mayBeEntry ? 'unchecked' : kind))).toEqual([
    'signed',
    ...Array(3).fill('entry'),
    ...Array(2).fill('unchecked'),
    'malformed',
  ]);
});

test('verification tells its outcomes apart, through resolve', async () => {
  folder.write('there', 'there');
  const list = [
    `${sha('there')}  there\n${sha('')}  there\nCRC33 (there) = 00000000\n${sha('')}  gone\n${sha('')}  .\n`,
  ];
  const results = await collect(
    verifyChecksumList(list, { algorithm: 'sha256', resolve: folder.at }),
  );
  expect(results).toMatchObject([
    { kind: 'ok' },
    { kind: 'mismatch', actual: sha('there') },
    { kind: 'malformed', line: 3, reason: 'unknown algorithm CRC33' },
    { kind: 'missing' },
    { kind: 'error', error: { code: 'EISDIR' } },
  ]);
  await expect(collect(verifyChecksumList(list, { kye: 'k' }))).rejects.toEqual(
    coded('UNSUPPORTED_OPTION'),
  );
});

describe('properties', () => {
  const LAYOUT_STARTS = [
    '%%%% size,md5,sha256,filename\n1,',
    'Origin: x\nSHA256:\n ',
    'Algorithm Hash Path\n',
    '"Algorithm","Hash","Path"\n',
    'Hash : ',
    'SHA256 hash of ',
    'SHAKE-128(',
    'x: BA7816BF 8F01CFEA\n',
    '# MD5 HASH\n',
  ];
  const awkward = fc.constantFrom(...Buffer.from('\\\n\r\t *()=#n-'));
  const names = fc
    .array(fc.oneof(awkward, fc.integer({ min: 1, max: 255 })), { minLength: 1, maxLength: 12 })
    .map((bytes) => Buffer.from(bytes));
  const styles = fc.record({ tag: fc.constantFrom(undefined, 'sha256'), binary: fc.boolean() });

  test('whatever is written is read back', async () => {
    const property = fc.asyncProperty(
      fc.array(fc.tuple(names, styles), { minLength: 1 }),
      fc.boolean(),
      async (entries, zero) => {
        const list = Buffer.concat(
          entries.map(([name, style]) => formatChecksumLine(name, sha(name), { ...style, zero })),
        );
        const items = await parse(list, { algorithm: 'sha256', zero });
        expect(items.map(({ path, digest }) => [Buffer.from(path), digest])).toEqual(
          entries.map(([name]) => [name, sha(name)]),
        );
      },
    );
    await fuzz(property);
  });

  test('any text gives whole digests, remarks or a coded refusal', async () => {
    const fragments = fc.constantFrom(
      sha(''),
      sha('').slice(9),
      base64(''),
      'SHA256',
      'blake2b-8',
      'hmac-',
      ' ',
      '(',
      ')',
      '=',
      '\\',
      '\n',
      '\r',
      '*',
      '\ufeff',
      '-----BEGIN PGP SIGNED MESSAGE-----',
      '__proto__',
      ...LAYOUT_STARTS,
      ',',
      '"',
      ':',
      ' 12 ',
      'BA7816BF ',
      '...',
    );
    const property = fc.asyncProperty(
      fc.array(fc.oneof({ arbitrary: fragments, weight: 9 }, fc.uint8Array({ maxLength: 3 })), {
        size: 'medium',
      }),
      async (chunks) => {
        const items = await collect(parseChecksumList(chunks, { algorithm: 'sha256' })).catch(
          (error) => {
            expect(error).toEqual(coded('INVALID_LIST'));
            return [];
          },
        );
        for (const item of items)
          expect(item.kind === 'entry' ? item.digest.length : typeof item.reason).toBe(
            item.kind === 'entry' ? hash(item.algorithm, '').length : 'string',
          );
      },
    );
    await fuzz(property);
  });

  test('long awkward lines are read in linear time', async () => {
    // A quadratic pattern would run for many minutes on these.
    const lines = [' ', '\r', '(', ')', '=', 'a', '\\', ') = '].flatMap((unit) =>
      ['', 'SHA256 (', `${sha('')} `].map(
        (start) => `${start}${unit.repeat(1e6 / unit.length)}!\n`,
      ),
    );
    expect(await collect(parseChecksumList(lines))).toHaveLength(lines.length);
  });

  test.each(everyNth(4, LAYOUT_STARTS))('so are they after %j', async (start) => {
    const lines = [' ', '"', ',', ':', 'a', 'a ', '1'].map(
      (unit) => `${start}${unit.repeat(4e5)}!\n`,
    );
    const items = await collect(
      parseChecksumList([...lines, `MD5 (z) = ${nodeDigest('md5', '')}`]),
    );
    expect(items.at(-1)).toMatchObject({ kind: 'entry', path: 'z' });
  });
});
