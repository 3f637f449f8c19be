import { keccakP } from '@noble/hashes/sha3';
import { algorithms, createHash, hash, hashMany } from 'meowh';
import { run } from './support/cli';
import { infoOf, nodeDigest, pattern } from './support/common';

const messageOf = (bits) =>
  Buffer.from(pattern(Math.ceil(bits / 8)).map((byte) => byte * 37 + 181));
const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
/** Every length near the start, near the edge of the padding, and near the ends of two blocks. */
const lengthsFor = (blockBits, paddingBits) =>
  [17, blockBits - paddingBits, blockBits, 2 * blockBits].flatMap((edge) =>
    range(edge - 17, edge + 10),
  );

function expectDigests(name, lengths, expected, options = {}) {
  const kernels = infoOf(name.replace(/-\d+$/, '')).kernels;
  for (const { name: kernel } of kernels.filter(({ usable, lanes }) => usable && lanes === 1)) {
    const digests = lengths.map((bitLength) =>
      hash(name, messageOf(bitLength), { ...options, bitLength, kernel }),
    );
    expect([kernel, digests]).toEqual([kernel, expected]);
  }
}

const withPerl = run('perl', ['-MDigest::SHA', '-e', '1']).status === 0 ? test : test.skip;

withPerl.each([
  ['sha1', 1, 512],
  ['sha224', 224, 512],
  ['sha256', 256, 512],
  ['sha384', 384, 1024],
  ['sha512', 512, 1024],
  ['sha512-224', 512224, 1024],
  ['sha512-256', 512256, 1024],
])("%s agrees with Perl's Digest::SHA on every kernel", (name, perlName, blockBits) => {
  const lengths = lengthsFor(blockBits, blockBits / 8);
  const script = `print Digest::SHA->new(${perlName})->add_bits(pack('H*', $F[1]), $F[0])->hexdigest`;
  const input = lengths.map((bits) => `${bits} ${messageOf(bits).toString('hex')}\n`).join('');
  const { stdout } = run('perl', ['-MDigest::SHA', '-lane', script], { input });
  expectDigests(name, lengths, stdout.trim().split(/\r?\n/));
});

/** The sponge of FIPS 202 over single bits, with the permutation of @noble/hashes. */
function sponge(bitLength, suffix, rate, size) {
  const message = messageOf(bitLength);
  const bits = [...range(0, bitLength).map((i) => (message[i >> 3] >> (i & 7)) & 1), ...suffix, 1];
  while ((bits.length + 1) % rate !== 0) bits.push(0);
  const state = new Uint32Array(50);
  const bytes = Buffer.from(state.buffer);
  [...bits, 1].forEach((bit, i) => {
    bytes[(i % rate) >> 3] ^= bit << (i & 7);
    if ((i + 1) % rate === 0) keccakP(state);
  });
  return bytes.toString('hex', 0, size);
}

test.each([
  ['sha3-224', [0, 1], 1152, 28],
  ['sha3-256', [0, 1], 1088, 32],
  ['sha3-384', [0, 1], 832, 48],
  ['sha3-512', [0, 1], 576, 64],
  ['shake128', [1, 1, 1, 1], 1344, 32],
  ['shake256', [1, 1, 1, 1], 1088, 64],
])('%s agrees with a sponge over single bits on every kernel', (name, suffix, rate, size) => {
  const lengths = lengthsFor(rate, 0);
  expectDigests(
    name,
    lengths,
    lengths.map((bits) => sponge(bits, suffix, rate, size)),
  );
});

test('takes text, encodings, and the 00 that stands for the empty message', () => {
  expect(hash('sha256', 'abc', { bitLength: 24 })).toBe(nodeDigest('sha256', 'abc'));
  expect(hash('sha256', Buffer.of(0), { bitLength: 0 })).toBe(nodeDigest('sha256', ''));
  const options = { bitLength: 5, inputEncoding: 'hex', encoding: 'buffer', length: 100 };
  expect(hash('shake128', 'b5', options).toString('hex')).toBe(sponge(5, [1, 1, 1, 1], 1344, 100));
});

test.each([[-1], [1.5], [16], [25], [256], ['17'], [null]])(
  'refuses %j bits of "abc"',
  (bitLength) => {
    expect(() => hash('sha256', 'abc', { bitLength })).toThrow(/^bitLength /);
  },
);

test('every other algorithm and function refuses it', () => {
  const refusal = (name) => {
    try {
      hash(name === 'hmac' ? 'hmac-sha256' : name, 'a', { bitLength: 7 });
      return undefined;
    } catch ({ code, message }) {
      return `${code} ${message}`;
    }
  };
  const names = algorithms().map(({ name }) => name);
  expect(names.filter((name) => !refusal(name)).join(' ')).toBe(
    'sha1 sha224 sha256 sha3 sha384 sha512 shake128 shake256',
  );
  for (const text of names.map(refusal).filter(Boolean))
    expect(text).toMatch(/^ERR_MEOWH_UNSUPPORTED_OPTION \w+ has no option 'bitLength'.* sha256/);
  expect(() => hashMany('sha256', ['a'], { bitLength: 7 })).toThrow(/no option 'bitLength'/);
  expect(() => createHash('sha256', { bitLength: 7 })).toThrow(/no option 'bitLength'/);
});
