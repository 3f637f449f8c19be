import { getHashes } from 'node:crypto';
import * as meowh from 'meowh';
import { coded, infoOf, nodeDigest, pattern, requiredForHasher } from '../support/common';

const { algorithms, createHash, hash } = meowh;

test("every name of node:crypto works, and gives node:crypto's digest", () => {
  const names = getHashes().filter((name) => !/^(md5-sha1|shake)/.test(name));
  expect(names.length).toBeGreaterThan(30);
  for (const name of names)
    expect([name, hash(name, 'abc')]).toEqual([name, nodeDigest(name, 'abc')]);
});

test.each([
  ['SHA-256', 'sha256'],
  ['SHA2-384', 'sha384'],
  ['sha3', 'sha3-256'],
  ['SHA3_512', 'sha3-512'],
  ['SHA-512/256', 'sha512-256'],
  ['BLAKE2b-256', 'blake2b-256'],
  ['BLAKE2b', 'blake2b-512'],
  ['GOST12-512', 'streebog-512'],
  ['blake384', 'blake-384'],
  ['KT128', 'k12'],
  ['Skein-512-256', 'skein512-256'],
  ['Skein-1024', 'skein1024-1024'],
  ['RIPEMD-160', 'ripemd160'],
  ['blake2xbXof', 'blake2xb_xof'],
  ['HMAC(SHA-1)', 'hmac-sha1'],
  ['hmac-sha3-384', 'hmac-sha3-384'],
  ['shake128-512', 'shake128-512'],
])('%s is %s', (spelling, name) => {
  expect(createHash(spelling).algorithmName).toBe(name);
  expect(createHash(name).algorithmName).toBe(name);
});

test.each([
  ['sha265', 'sha256'],
  ['whirpool', 'whirlpool'],
  ['blake38', 'blake3'],
  ['mewo', 'meow'],
])('%s suggests %s', (typo, name) => {
  expect(() => hash(typo, '')).toThrow(
    coded('UNKNOWN_ALGORITHM', new RegExp(`'${typo}'.*'${name}'`)),
  );
});

test.each(
  ['', 'constructor', '__proto__', 'x'.repeat(1e6), 'hmac-hmac-md5'].map((name) => [
    name.slice(0, 20),
    name,
  ]),
)('%p is unknown', (_, name) => {
  expect(() => hash(name, '')).toThrow(coded('UNKNOWN_ALGORITHM'));
});

test.each([
  ['sha3', { bits: 128 }, 'INVALID_SIZE', /128.*256, 224, 384 or 512/],
  ['sha512', { bits: 384 }, 'INVALID_SIZE', /except 384/],
  ['blake2b', { bits: 12 }, 'INVALID_SIZE', /multiple of 8 from 8 to 512/],
  ['blake2s', { bits: 512 }, 'INVALID_SIZE', /to 256/],
  ['sha3-256', { bits: 512 }, 'INVALID_SIZE', /name asks for 256/],
  ['sha256-128', {}, 'INVALID_SIZE', /must be 256/],
  ['shake128', { length: -1 }, 'INVALID_SIZE', /-1/],
  ['shake128', { length: 2 ** 40 }, 'INVALID_SIZE', /134217728/],
  ['shake128', { bits: 256 }, 'UNSUPPORTED_OPTION', /'bits'.*length/],
  ['md5', { key: 'k' }, 'UNSUPPORTED_OPTION', /md5 has no option 'key'/],
  [
    'md5',
    new (class {
      get key() {
        return 'k';
      }
    })(),
    'UNSUPPORTED_OPTION',
    /'key'/,
  ],
  ['blake2b', { kye: 'k' }, 'UNSUPPORTED_OPTION', /'kye'.*key, salt/],
  ['blake2b', pattern(32), 'INVALID_ARGUMENT', /options/],
  ['blake2b', { key: null }, 'INVALID_ARGUMENT', /key is null/],
  ['blake2b', { key: pattern(65) }, 'INVALID_LENGTH', /key has 65 bytes.*64 bytes/],
  ['blake2b', { salt: pattern(15) }, 'INVALID_LENGTH', /salt has 15 bytes.*16 bytes/],
  ['blake', { bits: 512, salt: pattern(16) }, 'INVALID_LENGTH', /salt has 16 bytes.*32/],
  ['blake3', { key: pattern(0) }, 'INVALID_LENGTH', /32 bytes/],
  ['kmac128', { key: Buffer.alloc(2 ** 24 + 1) }, 'INVALID_LENGTH', /16777216/],
  ['poly1305_aes', { key: pattern(32), nonce: pattern(12) }, 'INVALID_LENGTH', /nonce has 12/],
  ['poly1305_aes', { key: pattern(32) }, 'MISSING_OPTION', /nonce/],
  ['vmac', { key: pattern(16), nonce: pattern(17) }, 'INVALID_LENGTH', /1 to 16 bytes/],
  ['vmac', { key: pattern(16), nonce: 'n', bits: 96 }, 'INVALID_SIZE', /128 or 64/],
  ['ascon_cxof128', { customization: pattern(257) }, 'INVALID_LENGTH', /0 to 256 bytes/],
  ['echo', { salt: pattern(15) }, 'INVALID_LENGTH', /takes 16 bytes/],
  ['esch', { bits: 512 }, 'INVALID_SIZE', /256 or 384/],
  ['lsh256', { bits: 264 }, 'INVALID_SIZE', /8 to 256/],
  ['hmac', { hash: 'ascon_hash256', key: 'k' }, 'INVALID_SIZE', /longer than the hash's block/],
  ['hmac', { hash: 'vmac', key: 'k' }, 'INVALID_OPTION', /fixed-size cryptographic/],
  ['siphash', {}, 'MISSING_OPTION', /key/],
  ['siphash', { key: pattern(16), rounds: 3 }, 'INVALID_OPTION', /2 or 4/],
  ['hmac', { key: 'k' }, 'MISSING_OPTION', /'hash'/],
  ['hmac', { hash: 'sha256' }, 'MISSING_OPTION', /key/],
  ['hmac', { hash: 'meow5', key: 'k' }, 'INVALID_OPTION', /fixed-size cryptographic/],
  ['hmac', { hash: 'shake128', key: 'k' }, 'INVALID_OPTION', /fixed-size cryptographic/],
  ['meow5', { seed: pattern(8) }, 'INVALID_LENGTH', /128 bytes/],
  ['turboshake128', { domain: 0 }, 'OUT_OF_RANGE', /domain is 0.*1 to 127/],
  ['turboshake256', { domain: 128 }, 'OUT_OF_RANGE', /domain is 128.*1 to 127/],
  ['turboshake128', { domain: '7' }, 'INVALID_ARGUMENT', /domain.*1 to 127/],
  ['shake128', { domain: 31 }, 'UNSUPPORTED_OPTION', /shake128.*domain/],
  ['parallelhash128', { chunkSize: 0 }, 'OUT_OF_RANGE', /chunkSize is 0.*from 1/],
  ['parallelhash128', { chunkSize: 1.5 }, 'OUT_OF_RANGE', /chunkSize is 1.5.*integer/],
  ['blake3', { context: '', key: Buffer.alloc(32) }, 'INVALID_OPTION', /key or a context/],
  ['blake2sp', { key: Buffer.alloc(33) }, 'INVALID_LENGTH', /33 bytes.*0 to 32/],
  ['blake2bp', { bits: 520 }, 'INVALID_SIZE', /520.*8 to 512/],
  ['md5', 'utf8', 'INVALID_ENCODING', /'utf8'.*'hex', 'base64', 'base64url', 'buffer'/],
])('%s refuses bad options (%#)', (name, options, code, message) => {
  expect(() => hash(name, 'abc', options)).toThrow(coded(code, message));
});

test('an XOF used as a digest gives twice its security level', () => {
  const sizes = Object.fromEntries(
    algorithms()
      .filter(({ xof }) => xof)
      .map(({ name }) => [name, hash(name, '', 'buffer').length]),
  );
  expect(sizes).toMatchObject({
    shake128: 32,
    shake256: 64,
    k12: 32,
    kt256: 64,
    m14: 64,
    blake3: 32,
    cshake256: 64,
    kmac128_xof: 32,
  });
  expect(Math.min(...Object.values(sizes))).toBe(32);
});

test('algorithms() describes sizes, options and security', () => {
  expect(infoOf('blake2s')).toMatchObject({
    sizes: { default: 256, min: 8, max: 256 },
    options: ['bits', 'key', 'salt', 'personalization'],
    xof: false,
    security: 'cryptographic',
  });
  expect(infoOf('k12')).toMatchObject({ aliases: expect.arrayContaining(['kt128']), xof: true });
  expect(infoOf('sha512').sizes.choices).not.toContain(384);
  expect(['md5', 'sha1', 'meow', 'meow5'].map((name) => infoOf(name).security)).toEqual([
    'broken',
    'broken',
    'non-cryptographic',
    'non-cryptographic',
  ]);
});

test.each(algorithms().map(({ name }) => name))('%s has a factory', (name) => {
  const factory = meowh[name.replace(/_(.)/g, (_, letter) => letter.toUpperCase())];
  expect(factory(requiredForHasher(name)).algorithmName).toBe(
    createHash(name, requiredForHasher(name)).algorithmName,
  );
});
