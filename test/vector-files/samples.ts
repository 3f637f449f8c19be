// A small file of each format. The digests come from node:crypto and @noble/hashes.
import { createHash, createHmac } from 'node:crypto';
import { blake256 } from '@noble/hashes/blake1';
import { blake2b, blake2s } from '@noble/hashes/blake2';
import { blake3 } from '@noble/hashes/blake3';
import {
  cshake128,
  k12,
  kmac128,
  kmac128xof,
  parallelhash128,
  tuplehash128,
} from '@noble/hashes/sha3-addons';
import { nodeDigest, pattern } from '../support/common';

const hex = (data) => Buffer.from(data).toString('hex');
const bytes = (text) => new Uint8Array(Buffer.from(text));
const hmac = (name, key, data) => createHmac(name, key).update(data).digest('hex');
const shake = (data, outputLength) =>
  createHash('shake128', { outputLength }).update(data).digest();
const KEY = 'a key of thirty-two bytes, say..';
const SALT = 'sixteen of them.';

/** Marks an expected value, so that a test can change it. */
const is = (digest) => `<${typeof digest === 'string' ? digest : hex(digest)}>`;
export const EXPECTED = /<([\da-f]+)>/g;
export const unmarked = (text) => text.replace(EXPECTED, '$1');

// From Perl's Digest::SHA, and from the sponge of test/bit-length.test.ts. Each is of the bits 1, 1, 0.
const SHA1_OF_BITS = '6f3b55b9054d756109c4c2e7162970783fd38683';
const SHA3_OF_BITS = 'ff0e294f7c9eb0e3d9c603521857bfcae982bec131c5e19e510044eafb1d1ead';

/** The state after each thousand steps. */
function checkpoints(first, step, count = 2) {
  let state = first;
  return Array.from({ length: count }, () => {
    for (let i = 0; i < 1000; i++) state = step(state, i);
    return state;
  });
}

const cut = (data, size) => Buffer.concat([Buffer.from(data)], size);

function digestChain(name, seed, width, size?) {
  return checkpoints([seed], (before, i) => {
    const latest = i === 0 ? Array(width).fill(before.at(-1)) : before;
    return [
      ...latest.slice(1),
      createHash(name)
        .update(cut(Buffer.concat(latest), size))
        .digest(),
    ];
  }).map((latest) => latest.at(-1));
}

const shakeChain = checkpoints({ output: Buffer.from(SALT), size: 24 }, ({ output, size }) => {
  const next = shake(cut(output, 16), size);
  return { output: next, size: 16 + (next.readUInt16BE(size - 2) % 9) };
}).map(({ output }) => output);

/** Outputs have 32 to 40 bytes. `compute` returns the digest, and the bytes that feed the next step. */
function customizedChain(compute) {
  const first = { output: Buffer.from(SALT), ending: 0, personalization: bytes(''), dkLen: 40 };
  return checkpoints(
    first,
    ({ output, ending, ...options }) => {
      const [digest, source] = compute(output, options, ending);
      const next = Buffer.from(digest);
      const last = next.readUInt16BE(next.length - 2);
      const personalization = Uint8Array.from(
        [...source, ...next.subarray(-2)],
        (byte) => 65 + (byte % 26),
      );
      return {
        output: next,
        ending: last,
        personalization,
        dkLen: 32 + Math.floor((last % 65) / 8),
      };
    },
    1,
  ).map(({ output }) => output);
}

const json = (value) => `${JSON.stringify(value, undefined, 2)}\n`;
export const vectorSet = (algorithm, ...groups) => {
  let tcId = 0;
  const testGroups = groups.map(({ tests, ...group }, i) => ({
    tgId: i + 1,
    testType: 'AFT',
    ...group,
    tests: tests.map((test) => ({ tcId: ++tcId, ...test })),
  }));
  return { vsId: 7, algorithm, revision: '1.0', testGroups };
};
const acvp = (...parts) => json(vectorSet(...parts));
const chained = (group, test, outputs) => ({
  testType: 'MCT',
  ...group,
  tests: [{ ...test, resultsArray: outputs.map((md) => ({ md: is(md), outLen: 8 * md.length })) }],
});
const RANGE = { minOutLen: 256, maxOutLen: 320, outLenIncrement: 8 };
const SEED = { msg: hex(SALT), len: 128 };
const abc = { msg: '616263', len: 24 };
const seed20 = Buffer.from(KEY.slice(0, 20));
const own = [
  { algorithm: 'md5', input: '61', digest: is(nodeDigest('md5', 'a')) },
  { algorithm: 'sha1', input: 'c0', bitLength: 3, digest: is(SHA1_OF_BITS) },
];
/** SHAKE's first 139 bits, with the last three moved up by `shift`. */
const partialOutput = (shift) =>
  shake('abc', 18).map((byte, i) => (i === 17 ? (byte & 7) << shift : byte));

export const SAMPLES = {
  'own.jsonl': own.map((record) => `${JSON.stringify(record)}\n`).join(''),
  'array.json': json(own),
  'indented.jsonl': own.map(json).join(''),
  'SHA1ShortMsg.rsp': `[L = 20]\n\nLen = 0\nMsg = 00\nMD = ${is(nodeDigest('sha1', ''))}\n\nLen = 3\nMsg = c0\nMD = ${is(SHA1_OF_BITS)}\n`,
  'SHA1Monte.txt': `[L = 20]\n\nSeed = ${hex(seed20)}\n\nCOUNT = 0\n\ti = 3\n\tM = 61\n\tMDi = ${is(nodeDigest('sha1', 'a'))}\n${digestChain(
    'sha1',
    seed20,
    3,
  )
    .map((md) => `MD = ${is(md)}\n`)
    .join('\nCOUNT = 1\n')}`,
  'SHAKE128Monte.rsp': `[Minimum Output Length (bits) = 128]\n[Maximum Output Length (bits) = 192]\n\nMsg = ${hex(SALT)}\n${shakeChain.map((output, i) => `\nCOUNT = ${i}\nOutputlen = ${8 * output.length}\nOutput = ${is(output)}\n`).join('')}`,
  'macs.rsp': `#  HMAC information\n${[
    ['sha1', 20],
    ['sha384', 48],
  ]
    .map(
      ([name, size]) =>
        `\n[L=${size}]\n\nCount = 0\nKlen = 32\nTlen = 12\nKey = ${hex(KEY)}\nMsg = 61\nMac = ${is(hmac(name, KEY, 'a').slice(0, 24))}\n`,
    )
    .join('')}`,
  'ShortMsgKAT_SHA3-256.txt': `Len = 3\nMsg = 03\nMD = ${is(SHA3_OF_BITS)}\n`,
  'renamed.txt': `# Keccak(input|1111)[r=1344, c=256], or SHAKE128 as in FIPS 202 standard\n\nLen = 8\nMsg = 61\nSqueezed = ${is(shake('a', 200))}\n`,
  'ExtremelyLongMsgKAT_256.txt': `# Algorithm Name: BLAKE\n\nRepeat = 3\nText = abc\nMD = ${is(blake256(bytes('abcabcabc')))}\n`,
  'blake256salt.txt': `Salt=${hex(SALT)}\n${['a', 'b'].map((text) => `Len = 8\nMsg = ${hex(text)}\nMD = ${is(blake256(bytes(text), { salt: bytes(SALT) }))}\n\n`).join('')}`,
  'blake2b_256param.txt': `Key=${hex(KEY)}\nC=${hex(SALT)}\n\n${['', 'a'].map((text) => `Msg=${hex(text)}\nMD=${is(blake2b(bytes(text), { dkLen: 32, key: bytes(KEY), personalization: bytes(SALT) }))}\n`).join('')}ok\n`,
  'k12.txt': `KangarooTwelve(M=repeated, C=x):\nC=78\nBytes=5\nMsg=6162\nMD=${is(k12(bytes('ababa'), { personalization: bytes('x') }))}\n\nC=\nMsg=61\nMD=${is(k12(bytes('a')))}\n`,
  'md5.txt': `Set 1, vector#  0:\n   message="a"\nMsg=61\nMD=${is(nodeDigest('md5', 'a'))}\n
Set 1, vector#  1:\n   message=many letters\n      hash=00\n\n   message=2 times "a"\n   Msg=6161\n   MD=${is(nodeDigest('md5', 'aa'))}\n`,
  'botan.vec': `#test cpuid avx2\n[SHA-3(224)]\nIn =\nOut = ${is(nodeDigest('sha3-224', ''))}\n
[HMAC(SHA-3(256))]\nKey = ${hex(KEY)}\nIn = 61\nOut = ${is(hmac('sha3-256', KEY, 'a'))}\n
[KMAC-128(256)]\nKey = ${hex(KEY)}\nIn = 61\nIV = 78\nOut = ${is(kmac128(bytes(KEY), bytes('a'), { dkLen: 32, personalization: bytes('x') }))}\n
[cSHAKE-128]\nName = 6e\nSalt = 78\nIn = 61\nOut = ${is(cshake128(bytes('a'), { NISTfn: bytes('n'), personalization: bytes('x') }))}\n\nIn = 61\nOut = ${is(shake('a', 9))}\n`,
  'evp.txt': `Title = Digests\n\nAvailablein = default\nDigest = SHA512-224\nInput = "a"\nNcopy = 2\nCount = 3\nInput = 62\nOutput = ${is(nodeDigest('sha512-224', 'aaaaaab'))}\n
Digest = BLAKE2s256\nInput = ""\nOutputSize = 10\nOutput = ${is(blake2s(bytes(''), { dkLen: 10 }))}\n
MAC = HMAC by EVP_PKEY\nAlgorithm = MD5\nKey = "k"\nInput = "a = b\\nc"\nOutput = ${is(hmac('md5', 'k', 'a = b\nc'))}\nOutputSize = 16\nBlockSize = 64\n
MAC = BLAKE2BMAC\nKey = "k"\nCtrl = salt:s\nCtrl = size:9\nCtrl = size:0\nInput = 61\nOutput = ${is(blake2b(bytes('a'), { key: bytes('k'), salt: bytes('s'.padEnd(16, '\0')) }))}\n
MAC = KMAC128\nKey = ${hex(KEY)}\nInput = 61\nCustom = "x"\nOutput = ${is(kmac128xof(bytes(KEY), bytes('a'), { dkLen: 20, personalization: bytes('x') }))}\nCtrl = size:20\nCtrl = xof:1\n`,
  'cryptopp.txt': `AlgorithmType: MAC\nName: BLAKE2b\nKey: "k"\nDigestSize: 16\nMessage: r2 "a"\nMAC: ${is(blake2b(bytes('aa'), { key: bytes('k'), dkLen: 16 }))}\nTest: Verify\n
AlgorithmType: MessageDigest\nName: BLAKE2s\nDigest: ${is(blake2s(bytes('aa')))}\nTest: Verify\n`,
  'blake2s-kat.txt': `\n\n${['', 'a'].map((text) => `in:\t${hex(text)}\nkey:\t${hex(KEY)}\nhash:\t${is(blake2s(bytes(text), { key: bytes(KEY) }))}\n\n`).join('')}ok\n`,
  'blake2-kat.json': json([
    { hash: 'blake2s', in: '', key: '', out: is(blake2s(bytes(''))) },
    { hash: 'blake2b', in: '61', key: hex(KEY), out: is(blake2b(bytes('a'), { key: bytes(KEY) })) },
  ]),
  'blake3.json': json({
    _comment: 'Brackets { [ and "quotes": are only text here.',
    key: KEY,
    context_string: SALT,
    cases: [0, 1025].map((size) => {
      const output = (options) =>
        is(blake3(new Uint8Array(pattern(size)), { dkLen: 70, ...options }));
      return {
        input_len: size,
        hash: output({}),
        keyed_hash: output({ key: bytes(KEY) }),
        derive_key: output({ context: bytes(SALT) }),
      };
    }),
  }),
  'acvp-sha1.json': acvp(
    'SHA-1',
    { tests: [{ msg: 'C0', len: 3, md: is(SHA1_OF_BITS) }] },
    chained(
      { mctVersion: 'standard' },
      { msg: hex(seed20), len: 160 },
      digestChain('sha1', seed20, 3),
    ),
    chained(
      { mctVersion: 'alternate' },
      { msg: hex(KEY), len: 256 },
      digestChain('sha1', Buffer.from(KEY), 3, 32),
    ),
    {
      testType: 'LDT',
      tests: [
        {
          len: 0,
          md: is(nodeDigest('sha1', 'ababa')),
          largeMsg: {
            content: '6162',
            contentLength: 16,
            fullLength: 40,
            expansionTechnique: 'repeating',
          },
        },
      ],
    },
  ),
  'acvp-sha3.json': acvp(
    'SHA3-256',
    { tests: [{ msg: '60', len: 3, md: is(SHA3_OF_BITS) }] },
    chained({}, { msg: hex(KEY), len: 256 }, digestChain('sha3-256', Buffer.from(KEY), 1)),
    chained(
      { mctVersion: 'alternate' },
      { msg: hex(KEY + SALT), len: 384 },
      digestChain('sha3-256', Buffer.from(KEY + SALT), 1, 48),
    ),
  ),
  'acvp-shake.json': acvp(
    'SHAKE-128',
    { testType: 'VOT', tests: [{ ...abc, outLen: 139, md: is(partialOutput(0)) }] },
    chained({ minOutLen: 128, maxOutLen: 192 }, SEED, shakeChain),
  ),
  'acvp-shake-fips202.json': json({
    ...vectorSet('SHAKE-128', { tests: [{ ...abc, outLen: 139, md: is(partialOutput(5)) }] }),
    revision: 'FIPS202',
  }),
  'acvp-cshake.json': acvp(
    'cSHAKE-128',
    {
      tests: [
        {
          ...abc,
          functionName: 'n',
          customization: 'x',
          outLen: 128,
          md: is(cshake128(bytes('abc'), { NISTfn: bytes('n'), personalization: bytes('x') })),
        },
      ],
    },
    chained(
      RANGE,
      SEED,
      customizedChain((output, options) => [
        cshake128(new Uint8Array(cut(output, 16)), options),
        cut(output, 16),
      ]),
    ),
  ),
  'acvp-parallelhash.json': acvp(
    'ParallelHash-128',
    {
      xof: false,
      tests: [
        {
          ...abc,
          blockSize: 2,
          customization: '',
          outLen: 128,
          md: is(parallelhash128(bytes('abc'), { blockLen: 2 })),
        },
      ],
    },
    chained(
      { ...RANGE, minBlockSize: 8, maxBlockSize: 16 },
      SEED,
      customizedChain((output, options, ending) => [
        parallelhash128(new Uint8Array(cut(output, 16)), {
          ...options,
          blockLen: 8 + ((ending & 0xff) % 9),
        }),
        cut(output, 16),
      ]),
    ),
  ),
  'acvp-tuplehash.json': acvp(
    'TupleHash-128',
    {
      tests: [
        {
          tuple: ['61', ''],
          len: [8, 0],
          outLen: 128,
          md: is(tuplehash128([bytes('a'), bytes('')])),
        },
      ],
    },
    chained(
      RANGE,
      { tuple: [hex(SALT)], len: [128] },
      customizedChain((output, options) => {
        const size = 36 / (1 + ((output[0] >> 5) & 3));
        const source = new Uint8Array(cut(output, 36));
        const items = Array.from({ length: 36 / size }, (_, i) =>
          source.slice(i * size, (i + 1) * size),
        );
        return [tuplehash128(items, options), items[0]];
      }),
    ),
  ),
  'acvp-kmac.json': acvp('KMAC-128', {
    testType: 'MVT',
    xof: true,
    hexCustomization: true,
    tests: [
      {
        testPassed: true,
        key: hex(KEY),
        keyLen: 256,
        msg: '61',
        msgLen: 8,
        customizationHex: 'FF',
        macLen: 128,
        mac: is(kmac128xof(bytes(KEY), bytes('a'), { personalization: Uint8Array.of(255) })),
      },
    ],
  }),
  'acvp-wire.json': JSON.stringify([
    { acvVersion: '1.0' },
    vectorSet('HMAC-SHA2-512/256', {
      keyLen: 256,
      msgLen: 8,
      macLen: 80,
      tests: [{ key: hex(KEY), msg: '61', mac: is(hmac('sha512-256', KEY, 'a').slice(0, 20)) }],
    }),
  ]),
};
