// Crosses every function with every encoding, kind of option, and threshold of size or count.
// The right digests come from node:crypto, zlib, @noble/hashes and the vectors.
import { createHash, createHmac } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import * as noble from '@noble/hashes/sha3-addons';
import { MAX_OUTPUT_SIZE, OPTION_NAMES } from '../../lib/core/algorithms/generated';
import { ONE_MESSAGE, place, SEVERAL_MESSAGES } from './calls';
import {
  coded,
  collect,
  everyNth,
  pattern,
  requiredOptions,
  sampled,
  temporaryFolder,
} from './common';
import { vectors, vectorsOf } from './vectors';

const [KIB, MIB] = [2 ** 10, 2 ** 20];
const around = (...limits) => limits.flatMap((limit) => [limit, limit + 1]);

/**
 * These are the limits of a deferred hasher, a string that WebAssembly encodes, a file whose size
 * is not trusted, a small file (also a stream's block and WebAssembly's piece), and a file's piece.
 */
const SHORT_SIZES = around(0, 512, 16 * KIB, 32 * KIB, 64 * KIB, 128 * KIB, 256 * KIB);
/** At the first limit, memory is lent and a stream is spooled. At the last, a second thread reads. */
const LONG_SIZES = [MIB - 1, ...around(MIB), 4 * MIB + 1];
/** At these sizes, a message goes to the pool, and is split among its threads. */
const SHARED_SIZES = [MIB, 3 * MIB];
/** These are past WebAssembly's group of messages, and the size from which a feed is large. */
const HUGE_SIZES = sampled([], [16 * MIB + 1, 32 * MIB + 1]);
/** These are the limits of 'number', 'bigint', the scratch memory, native text and a run of hex. */
const DIGEST_SIZES = around(0, 4, 16, 64, 128, 512);
/** These are the limits of a first batch, joined messages, a group, a batch and a native call. */
const COUNTS = [...around(16, 31, 128, 256), ...sampled([], [4097])];

const ENCODINGS = ['hex', 'base64', 'base64url', 'buffer', 'sri', 'number', 'bigint'];
const REFUSED = 'ERR_MEOWH_INVALID_ENCODING';

function spell(digest, encoding, name) {
  const hex = digest.toString('hex');
  if (encoding === 'buffer') return { bytes: hex };
  if (encoding === 'number') return digest.length <= 4 ? Number(`0x0${hex}`) : REFUSED;
  if (encoding === 'bigint') return digest.length <= 16 ? `${BigInt(`0x0${hex}`)}n` : REFUSED;
  if (encoding !== 'sri') return digest.toString(encoding);
  return /^sha(256|384|512)$/.test(name) ? `${name}-${digest.toString('base64')}` : REFUSED;
}

/** Jest cannot report a bigint from a worker, and each host has its own class of bytes. */
function comparable(digest) {
  if (ArrayBuffer.isView(digest)) return { bytes: Buffer.from(digest).toString('hex') };
  return typeof digest === 'bigint' ? `${digest}n` : digest;
}

const outcomeOf = (call) => (async () => call())().catch((error) => error.code ?? error.message);

const fromNode = (name, options) => (bytes) => createHash(name, options).update(bytes).digest();
const hmac = (key) => (bytes) => createHmac('sha256', key).update(bytes).digest();
const crc32 = (bytes) => gzipSync(bytes, { level: 0 }).subarray(-8, -4).reverse();
const tuple = (name, options) => (bytes) => Buffer.from(noble[name]([bytes], options));

const LONG_KEY = 'é'.repeat(1025);
const SHORT_TUPLE = ['tuplehash128', { bits: 32 }, tuple('tuplehash128', { dkLen: 4 })];
const CRC32 = ['crc32', {}, crc32];
const SHA256 = ['sha256', {}, fromNode('sha256')];
const PEERS = [
  CRC32,
  SHA256,
  SHORT_TUPLE,
  ['md5', { kernel: 'portable' }, fromNode('md5')],
  ['hmac-sha256', { key: LONG_KEY }, hmac(LONG_KEY)],
];
const SIZED_PEERS = DIGEST_SIZES.flatMap((length) => [
  ['shake128', { length }, fromNode('shake128', { outputLength: length })],
  ['tuplehash256_xof', { length }, tuple('tuplehash256xof', { dkLen: length })],
]);

/** A case is a name, its options, a function that gives the right digest, and a message's size. */
const cross = (peers, sizes) => peers.flatMap((peer) => sizes.map((size) => [...peer, size]));

function fromVector({ algorithm, options, message, digest }) {
  return [algorithm, options, () => Buffer.from(digest, 'hex'), message];
}

/** Picks the shortest message that is too long for every shortcut, or else the longest one. */
function pick(candidates) {
  const sorted = [...candidates].sort((a, b) => a.message.length - b.message.length);
  return fromVector(sorted.find(({ message }) => message.length > 128 * KIB) ?? sorted.at(-1));
}

const OPTION_CASES = [
  ...OPTION_NAMES.filter((option) => !['rounds', 'totalLength'].includes(option)).map((option) =>
    pick(vectors.filter(({ options }) => option in options)),
  ),
  pick(vectorsOf('siphash').map((one) => ({ ...one, options: { ...one.options, rounds: 2 } }))),
  ...['xxh64', 'meow'].map((name) => pick(vectorsOf(name).filter(({ options }) => !options.seed))),
  ...['poly1305_aes', 'vmac'].map((name) => pick(vectorsOf(name))),
  ['hmac', { hash: 'sha256', key: 'short' }, hmac('short'), 300],
  ['tuplehash256', { totalLength: 300 }, tuple('tuplehash256', { dkLen: 64 }), 300],
  ['tuplehash128_xof', { totalLength: 0 }, tuple('tuplehash128xof', { dkLen: 32 }), 0],
];

const CASES = [
  ...everyNth(5, cross(PEERS, SHORT_SIZES)),
  ...cross(SIZED_PEERS, [300]),
  ...OPTION_CASES,
  ...cross([CRC32], LONG_SIZES),
  ...cross([['crc32', { concurrency: 2 }, crc32]], SHARED_SIZES),
  ...cross([SHA256, SHORT_TUPLE], [MIB + 1]),
];

/** `load` gives the API, which has the exports that `has` accepts. `test` may be a skipping one. */
export function testAgreement(load, has, test) {
  const { path: parent } = temporaryFolder();
  const available = (calls) => Object.entries(calls).filter(([title]) => has(title.split(' ')[0]));
  const rows = (cases, encodings) =>
    cases.map(([name, options, peer, sized]) => {
      const [size, given] = [sized.length ?? sized, Object.keys(options).join()];
      return { name, options, peer, sized, encodings, size, given };
    });

  test.each([...rows(CASES, ENCODINGS), ...rows(cross([CRC32], HUGE_SIZES), ['bigint'])])(
    '$name {$given} of $size bytes',
    async ({ name, options, peer, sized, encodings }) => {
      const api = await load();
      const input = place(parent, [typeof sized === 'number' ? pattern(sized) : sized]);
      const digest = peer(input.message);
      const list = peer(Buffer.from(`${digest.toString('hex')}  0\n`));
      const [actual, expected] = [{}, {}];
      for (const encoding of encodings) {
        const forms = [{ ...options, encoding }];
        if (Object.keys(options).length === 0) forms.push(encoding);
        for (const form of forms) {
          const check = async (title, right, call) => {
            const key = `${title}, ${encoding} as ${typeof form}`;
            actual[key] = comparable(await outcomeOf(call));
            expected[key] = spell(right, encoding, name);
          };
          for (const [title, { run, lacks = [], suits = () => true }] of available(ONE_MESSAGE)) {
            if (lacks.some((option) => option in options)) continue;
            if (suits(input.message, encoding, name))
              await check(title, digest, () => run(api, name, input, form));
          }
          // A folder's list is a second message, which neither a vector nor one length can cover.
          if (has('hashDirectory') && typeof sized === 'number' && !('totalLength' in options)) {
            const call = async () => (await api.hashDirectory(name, input.folder, form)).digest;
            await check('hashDirectory', list, call);
          }
        }
      }
      expect(actual).toEqual(expected);
    },
  );

  // Messages are joined only while their mean size is at most 256 bytes.
  test.each([...COUNTS.map((count) => [count, 9]), [32, 256], [32, 257], [3, 128 * KIB + 1]])(
    '%i messages of %i bytes',
    async (count, size) => {
      const api = await load();
      const bytes = pattern(count + size);
      const messages = Array.from({ length: count }, (_, i) => bytes.subarray(i, i + size));
      // With an odd count, the last is short, so that the messages are not all records of one size.
      messages.push(messages.pop().subarray(count % 2));
      const input = place(parent, messages);
      for (const [name, options, peer] of count > 1000 ? [CRC32] : [CRC32, SHA256, SHORT_TUPLE]) {
        const digests = messages.map(peer);
        for (const encoding of ENCODINGS) {
          const spelled = digests.map((digest) => spell(digest, encoding, name));
          for (const [title, { run, suits = () => true }] of available(SEVERAL_MESSAGES)) {
            if (!suits(messages[0], encoding)) continue;
            const call = async () => collect(run(api, name, input, { ...options, encoding }));
            const outcome = await outcomeOf(async () => (await call()).map(comparable));
            expect([title, name, encoding, JSON.stringify(outcome)]).toEqual([
              title,
              name,
              encoding,
              JSON.stringify(spelled[0] === REFUSED ? REFUSED : spelled),
            ]);
          }
        }
      }
    },
  );

  // An iterator's inputs go to the back end as soon as they have MAX_OUTPUT_SIZE bytes together.
  test.each([1, 128 * KIB + 1, ...sampled([], [16 * MIB + 1, MAX_OUTPUT_SIZE])])(
    'a nonce gives no second tag after a message of %i bytes',
    async (size) => {
      const api = await load();
      const input = place(parent, [Buffer.alloc(size), Buffer.alloc(1, 1)]);
      const calls = available({
        ...SEVERAL_MESSAGES,
        hashDirectory: {
          async *run(_, name, { folder }, options) {
            yield await api.hashDirectory(name, folder, options);
          },
        },
      });
      for (const name of size > MIB ? ['poly1305_aes'] : ['poly1305_aes', 'vmac']) {
        for (const [title, { run }] of calls) {
          const options = { ...requiredOptions(name), encoding: 'buffer' };
          const tags = [];
          const failure = await (async () => {
            for await (const tag of run(api, name, input, options)) tags.push(tag);
          })().catch((error) => error);
          expect({ title, name, failure, tags: tags.length }).toEqual({
            title,
            name,
            failure: coded('NONCE_REUSED', new RegExp(`^${name} authenticates one message`)),
            tags: title.startsWith('hashFiles') ? 1 : 0,
          });
        }
      }
    },
  );
}
