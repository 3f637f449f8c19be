// meowh/web in Node, beside the addon and node:crypto.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import * as addon from 'meowh';
import {
  coded,
  nodeDigest,
  pattern,
  requiredOptions,
  root,
  runScript,
  SEED,
  transfer,
} from '../../support/common';
import { vectorsOf } from '../../support/vectors';
import { hasWasm, withWasm } from './support';

const WEB = join(root, 'dist/web.cjs');
let web, memory;

beforeAll(async () => {
  if (!hasWasm) return;
  const instantiate = jest.spyOn(WebAssembly, 'instantiate');
  web = await jest.requireActual(WEB).load();
  ({ memory } = (await instantiate.mock.results[0].value).exports);
});

function outcome(call) {
  try {
    const value = call();
    return value instanceof Uint8Array
      ? [...value]
      : typeof value === 'object'
        ? JSON.stringify(value)
        : value;
  } catch ({ name, code }) {
    return { name, code };
  }
}

withWasm('it has every export that needs no file and no Node stream', () => {
  const nodeOnly =
    /File|Filter|Directory|createHashStream|ChecksumL|Vectors|selfTest|toJUnit|Cache/;
  expect(Object.keys(web).sort()).toEqual(
    Object.keys(addon)
      .filter((name) => !nodeOnly.test(name))
      .sort(),
  );
  expect(web.algorithms().map(({ name }) => name)).toEqual(
    addon.algorithms().map(({ name }) => name),
  );
  expect(web.capabilities()).toMatchObject({
    arch: 'wasm32',
    features: ['simd128'],
    kernels: { blake3: 'simd128' },
    laneKernels: { md5: 'simd128x8' },
  });
  expect(Object.getPrototypeOf(web.hash('md5', '', 'buffer'))).toBe(Uint8Array.prototype);
});

withWasm('the script is under 300 kB gzipped', () => {
  expect(gzipSync(readFileSync(join(root, 'dist/web.mjs'))).length).toBeLessThan(300_000);
});

withWasm('the same calls have the same results and errors as on the addon', () => {
  const name = fc.constantFrom(...addon.algorithms().map((row) => row.name));
  const bytes = fc.uint8Array({ maxLength: 600, size: 'max' });
  const input = fc.oneof(
    bytes,
    fc.string({ unit: 'binary' }),
    fc.constantFrom('\ud800', 5, pattern(140_000)),
  );
  const encoding = fc.constantFrom(
    'hex',
    'base64',
    'base64url',
    'buffer',
    'number',
    'bigint',
    'sri',
    'x',
  );
  const extra = fc.oneof(
    fc.constant({}),
    fc.record(
      {
        key: bytes,
        bits: fc.constantFrom(8, 256, 7),
        length: fc.nat(300),
        seed: fc.bigInt(0n, 2n ** 64n),
        totalLength: fc.nat(3),
      },
      { requiredKeys: [] },
    ),
  );
  const text = fc.tuple(
    bytes,
    fc.constantFrom('hex', 'base64', 'base64url', 'latin1', 'ascii', 'utf16le'),
  );
  const step = fc.oneof(
    { weight: 3, arbitrary: fc.tuple(fc.constant('update'), input) },
    text.map(([some, how]) => ['update', Buffer.from(some).toString(how), how]),
    fc.tuple(fc.constantFrom('digest', 'final'), encoding),
    fc.tuple(fc.constantFrom('squeeze', 'truncatedFinal'), fc.nat(200)),
    fc.tuple(fc.constantFrom('setKey', 'setSalt', 'resynchronize', 'verify'), bytes),
    fc.tuple(fc.constantFrom('exportState', 'reset', 'dispose')),
  );
  const play = (meowh, algorithm, more, first, how, steps) => {
    const options = { ...requiredOptions(algorithm), ...more };
    let hasher;
    return [
      outcome(() => meowh.hash(algorithm, first, { ...options, encoding: how })),
      outcome(() => meowh.hashMany(algorithm, [first, 'b', first], options)),
      outcome(() =>
        meowh.hashRecords(algorithm, 'three short records', { ...options, recordSize: 7 }),
      ),
      outcome(() => meowh.meowHash(first, more.seed).hex()),
      outcome(() => void (hasher = meowh.createHash(algorithm, options))),
      ...steps.map(([member, ...args]) => outcome(() => hasher[member](...args))),
    ];
  };
  fc.assert(
    fc.property(name, extra, input, encoding, fc.array(step, { maxLength: 8 }), (...values) => {
      expect(play(web, ...values)).toEqual(play(addon, ...values));
    }),
    { seed: SEED, numRuns: 2000 },
  );
});

withWasm('large inputs go in pieces, so the memory stays small', () => {
  const large = pattern(80 << 20);
  const md5 = (bytes) => nodeDigest('md5', bytes);
  const cut = (size) =>
    Array.from({ length: Math.ceil(large.length / size) }, (_, i) =>
      large.subarray(i * size, (i + 1) * size),
    );
  expect([web.hash('md5', large), web.createHash('md5').update(large).digest('hex')]).toEqual([
    md5(large),
    md5(large),
  ]);
  for (const recordSize of [3e6, 3e7]) {
    const digests = cut(recordSize).map(md5);
    expect(web.hashMany('md5', cut(recordSize), { kernel: 'simd128x8' })).toEqual(digests);
    expect(Buffer.from(web.hashRecords('md5', large, { recordSize })).toString('hex')).toBe(
      digests.join(''),
    );
  }
  const { message, digest } = vectorsOf('meow').find(
    (one) => one.message.length > 2e6 && !one.options.seed,
  );
  expect([web.meowHash(message).hex(), web.hash('meow', message)]).toEqual([digest, digest]);
  expect(memory.buffer.byteLength).toBeLessThan(40 << 20);

  // A refusal half way through the pieces leaves the hasher as it was.
  const hasher = web.createHash('meow', { totalLength: message.length });
  expect(() => hasher.update(large)).toThrow(coded('LENGTH_MISMATCH'));
  expect(hasher.update(message).digest('hex')).toBe(digest);
  const oneTime = requiredOptions('poly1305_aes');
  expect(() => web.hashMany('poly1305_aes', cut(5e7), oneTime)).toThrow(coded('NONCE_REUSED'));
});

withWasm('a failed call leaks nothing, leaves no key, and leaves the module usable', () => {
  const found = runScript(
    `const instantiate = WebAssembly.instantiate;
    let memory;
    WebAssembly.instantiate = async (...args) => {
      const made = await instantiate(...args);
      memory = made.exports.memory;
      return made;
    };
    const web = await require(${JSON.stringify(WEB)}).load();
    const key = require('node:crypto').randomBytes(32);
    const state = web.createHash('blake2b', { key }), saved = state.exportState();
    state.dispose();
    const codes = new Set();
    const fail = () => {
      for (const call of [
        () => web.hash('skein512', 'a', { key, personalization: Buffer.alloc(5000), kernel: 'none' }),
        () => web.hash('blake2s', 'a', { key, salt: 'too long for a salt' }),
        () => web.hashMany('meow', [Buffer.alloc(200000)], { totalLength: 1 }),
        () => web.importState(saved.subarray(0, 50)),
      ]) try { call(); } catch ({ code }) { codes.add(code); }
    };
    fail();
    const size = memory.buffer.byteLength;
    for (let i = 0; i < 5000; i++) fail();
    const grown = memory.buffer.byteLength - size;
    web.hash('hmac', 'a', { hash: 'sha256', key });
    const holdsKey = () => Buffer.from(memory.buffer).includes(key.subarray(0, 16));
    const afterCalls = holdsKey();
    const live = web.createHash('blake3', { key });
    const whileLive = holdsKey();
    live.dispose();
    return { codes: [...codes], grown, keys: [afterCalls, whileLive, holdsKey()], digest: web.hash('md5', 'a') };`,
    { loads: false },
  );
  expect(found).toEqual({
    codes: ['INVALID_KERNEL', 'INVALID_LENGTH', 'LENGTH_MISMATCH', 'INVALID_STATE'].map(
      (code) => `ERR_MEOWH_${code}`,
    ),
    grown: 0,
    keys: [false, true, false],
    digest: nodeDigest('md5', 'a'),
  });
});

withWasm('running out of memory is an error, after which calls work again', () => {
  const found = runScript(
    `const web = await require(${JSON.stringify(WEB)}).load();
    const codeOf = (call) => { try { call(); } catch ({ code }) { return code; } };
    const held = [];
    const codes = [
      codeOf(() => web.hash('shake128', '', { length: 30e6, encoding: 'buffer' })),
      codeOf(() => { for (;;) held.push(web.createHash('blake3', { key: Buffer.alloc(32) })); }),
    ];
    held.forEach((hasher) => hasher.dispose());
    return [...codes, web.hash('sha256', 'a')];`,
    { loads: false, flags: ['--wasm-max-mem-pages=256'] },
  );
  expect(found).toEqual([
    'ERR_MEOWH_OUT_OF_MEMORY',
    'ERR_MEOWH_OUT_OF_MEMORY',
    nodeDigest('sha256', 'a'),
  ]);
});

withWasm('hashers that nobody holds are freed', () => {
  const found = runScript(
    `const web = await require(${JSON.stringify(WEB)}).load();
    for (let turn = 0; turn < 40; turn++) {
      for (let i = 0; i < 1000; i++) web.createHash('blake3', { key: Buffer.alloc(32) });
      await new Promise(setImmediate);
      gc();
    }
    return web.hash('md5', 'a');`,
    { loads: false, flags: ['--wasm-max-mem-pages=256', '--expose-gc'] },
  );
  expect(found).toBe(nodeDigest('md5', 'a'));
});

describe('streams', () => {
  const stalled = (cancel) => new ReadableStream({ pull: () => new Promise(() => {}), cancel });

  withWasm('expected is checked', async () => {
    const expected = { md5: nodeDigest('md5', 'abc') };
    expect(await web.hashStream(['md5'], ['a', Buffer.from('bc')], { expected })).toEqual(expected);
    await expect(web.hashAsync(['md5'], 'abd', { expected })).rejects.toEqual(
      coded('VERIFICATION_FAILED'),
    );
  });

  withWasm('a Blob of several parts is read whole', async () => {
    const parts = [pattern(3e6), pattern(7), pattern(2e6)];
    expect(await web.hashStream('md5', new Blob(parts))).toBe(
      nodeDigest('md5', Buffer.concat(parts)),
    );
  });

  withWasm('a Node stream is hashed, unless it is used up or loses bytes', async () => {
    const open = (encoding) => Readable.from([pattern(200)], { objectMode: false, encoding });
    const stream = open(undefined);
    expect(await web.hashStream('md5', stream)).toBe(nodeDigest('md5', pattern(200)));
    const drained = open(undefined);
    await drained.toArray();
    for (const used of [stream, drained])
      await expect(web.hashStream('md5', used)).rejects.toEqual(coded('STREAM_USED'));
    expect(await web.hashStream('md5', open('latin1'))).toBe(nodeDigest('md5', pattern(200)));
    await expect(web.hashStream('md5', open('utf8'))).rejects.toEqual(coded('MALFORMED_INPUT'));
  });

  withWasm('an abort ends a stalled read, and cancels the stream', async () => {
    const cancel = jest.fn();
    const hashing = web.hashStream('md5', stalled(cancel), { signal: AbortSignal.timeout(20) });
    await expect(hashing).rejects.toMatchObject({ name: 'AbortError' });
    expect(cancel).toHaveBeenCalledTimes(1);
  });

  withWasm('an input that is transferred meanwhile is an error', async () => {
    const input = new ArrayBuffer(50e6);
    const hashing = web.hashAsync('jh', input);
    setTimeout(() => transfer(input));
    await expect(hashing).rejects.toEqual(coded('DETACHED_BUFFER'));
  });

  withWasm('a missing key leaves the stream alone', async () => {
    const stream = stalled(undefined);
    await expect(web.hashStream('siphash', stream)).rejects.toEqual(coded('MISSING_OPTION'));
    expect(stream.locked).toBe(false);
  });
});
