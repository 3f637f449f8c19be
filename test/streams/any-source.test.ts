// Any source, in any state, through any function: the outcome is the digest of its true bytes, or a
// coded error. A fresh source always gives the digest, and another reader gets all of the bytes.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import * as meowh from 'meowh';
import { collect, nodeDigest, root } from '../support/common';
import { noise } from '../support/files';
import { fuzzTest } from '../support/fuzz';
import { PULLED, PUSHING } from './sources';

const md5Of = (bytes) => nodeDigest('md5', bytes);
const BINARY = noise(3_000_000);
const TEXT = Buffer.from('aé€😀\ufffd'.repeat(240_000));

/** The ends of the stream that a destination passes on, whether or not its source tells of failure. */
async function pipedInto(destination, source) {
  const passed = buffer(destination);
  source.on('error', (reason) => destination.destroy(reason));
  source.pipe(destination);
  return passed;
}

const READERS = {
  hashStream: (source) => meowh.hashStream('md5', source),
  absorbStream: async (source) => (await meowh.md5().absorbStream(source)).hexdigest(),
};
const DESTINATIONS = {
  async createHashStream(source) {
    const tap = meowh.createHashStream('md5');
    expect(md5Of(await pipedInto(tap, source))).toBe(tap.digest);
    return tap.digest;
  },
  HashFilter: async (source) =>
    String(await pipedInto(new meowh.HashFilter(meowh.md5(), 'hex'), source)),
  async HashVerificationFilter(source, truth) {
    const options = { expected: md5Of(truth), putMessage: true };
    return md5Of(await pipedInto(new meowh.HashVerificationFilter(meowh.md5(), options), source));
  },
};
if (existsSync(join(root, 'prebuilds/wasm/meowh.wasm'))) {
  const loading = jest.requireActual(join(root, 'dist/web.cjs')).load();
  let web;
  beforeAll(async () => (web = await loading));
  READERS['hashStream of meowh/web'] = (source) => web.hashStream('md5', source);
} else {
  process.stderr.write('Streams are not tried in meowh/web, as its module has not been built\n');
}

/** Resolves to all that a second destination was given, which it then wipes if it is `wiping`. */
function secondDestination(source, { slow = false, wiping = false }) {
  const chunks = [];
  const destination = new Writable({
    write(chunk, _encoding, done) {
      chunks.push(Buffer.from(chunk));
      if (wiping) chunk.fill(0);
      if (slow) setImmediate().then(() => done());
      else done();
    },
  });
  source.pipe(destination);
  return new Promise((resolve) => destination.on('finish', () => resolve(Buffer.concat(chunks))));
}

async function loopOver(source) {
  const chunks = [];
  for await (const chunk of source) {
    chunks.push(Buffer.from(chunk));
    await setImmediate();
  }
  return Buffer.concat(chunks);
}

async function readSome(source) {
  for (let tries = 0; tries < 1000; tries++) {
    const chunk = source.read();
    if (chunk !== null) return chunk.length;
    await setImmediate();
  }
  return 0;
}

/**
 * Each state starts `hash` on a stream. `fresh` says that it must give the digest, `skipped` how many
 * bytes were read before it, and `copy` what another reader got.
 */
const STATES = {
  fresh: (source, hash) => ({ outcome: hash(), fresh: true }),
  paused: (source, hash) => (source.pause(), { outcome: hash(), fresh: !source.emittedEnd }),
  async 'partly read'(source, hash) {
    const skipped = await readSome(source);
    return { outcome: hash(skipped), skipped };
  },
  async ended(source, hash) {
    await new Promise((resolve) => source.on('end', resolve).resume());
    return { outcome: hash() };
  },
  async destroyed(source, hash, { flag }) {
    source.on('error', () => {}).destroy(flag ? coded('broken') : undefined);
    await setImmediate();
    return { outcome: hash() };
  },
  'destroyed on the way'(source, hash, { flag }) {
    const outcome = hash();
    source.prependListener('data', () => source.destroy(flag ? coded('broken') : undefined));
    return { outcome };
  },
  'shared with a later destination': (source, hash, habits) => ({
    outcome: hash(),
    copy: secondDestination(source, habits),
    fresh: true,
  }),
  'shared with an earlier destination': (source, hash, habits) => ({
    copy: secondDestination(source, habits),
    outcome: hash(),
    fresh: true,
  }),
  'shared with a loop': (source, hash) => ({
    outcome: hash(),
    copy: loopOver(source),
    fresh: true,
  }),
  decoded: (source, hash) => ({ outcome: hash() }),
  'decoded and shared': (source, hash) => ({
    outcome: hash(),
    finished: secondDestination(source, {}),
  }),
  'decoded after the call'(source, hash, { encoding }) {
    const outcome = hash();
    source.setEncoding(encoding);
    return { outcome };
  },
};

const coded = (message) => Object.assign(new Error(message), { code: 'E_OF_THE_SOURCE' });

/** Leaves out what the libraries themselves refuse or get wrong, with or without us. */
function isPossible({ kind, state, call, habits }) {
  const isDestination = call in DESTINATIONS;
  const isMinipass = kind.startsWith('minipass');
  const isStreamx = kind.startsWith('streamx');
  return ![
    // The tap hashes the text that it passes on, which another test checks.
    call === 'createHashStream' && state.startsWith('decoded'),
    (isMinipass || kind === 'streamx 2.12') && state === 'decoded after the call',
    isStreamx && state.startsWith('decoded') && /16|64/.test(habits.encoding),
    kind.includes('stream 2') && state === 'shared with a loop',
    // It has given bytes away before the call, and another test checks the error.
    kind === 'minipass, fed first' && state.includes('earlier'),
    // Its own loop drops the last chunk.
    kind === 'minipass, async' && state === 'shared with a loop',
    // A destination is not told of a minipass, nor of any source that is destroyed without an error.
    isDestination && isMinipass && !/^(fresh|paused|partly read)$/.test(state),
    isDestination && state === 'destroyed on the way' && !habits.flag,
    isDestination && isStreamx && state.includes('shared'),
    // A destination's drain makes it flow past the loop.
    isDestination && kind.includes('stream 3') && state === 'shared with a loop',
    // An earlier destination changes the chunk before any later one is given it.
    isDestination && state.includes('earlier') && habits.wiping,
  ].includes(true);
}

function cut(content, sizes) {
  let end = 0;
  return sizes.map((size) => Buffer.from(content.subarray(end, (end += size))));
}

function inTime(promise, what) {
  let timer;
  const late = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error(`${what} hangs`)), 20_000);
  });
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}

async function check(outcome, truth, fresh) {
  const settled = outcome.catch((failure) => (failure.code && !fresh ? 'refused' : failure));
  const found = await inTime(settled, 'The call');
  if (found !== 'refused') expect(found).toBe(md5Of(truth));
}

const sizes = fc
  .array(
    fc.oneof(
      { weight: 12, arbitrary: fc.integer({ min: 1, max: 26 }) },
      { weight: 6, arbitrary: fc.integer({ min: 10_000, max: 70_000 }) },
      { weight: 2, arbitrary: fc.constant(1_100_000) },
    ),
    { maxLength: 6 },
  )
  .filter((all) => all.reduce((sum, size) => sum + size, 0) < BINARY.length);
const keyOf = (table) => fc.constantFrom(...Object.keys(table));
const CALLS = { ...READERS, ...DESTINATIONS };

fuzzTest(
  'a stream that pushes',
  fc
    .record({
      kind: keyOf(PUSHING),
      state: keyOf(STATES),
      call: keyOf(CALLS),
      sizes,
      habits: fc.record({
        flag: fc.boolean(),
        slow: fc.boolean(),
        wiping: fc.boolean(),
        encoding: fc.constantFrom('utf8', 'ascii', 'latin1', 'hex', 'base64', 'utf16le'),
      }),
    })
    .filter(isPossible),
  async ({ kind, state, call, sizes, habits }) => {
    const chunks = cut(habits.flag ? TEXT : BINARY, sizes);
    const bytes = Buffer.concat(chunks);
    const opensDecoded = /^decoded( and|$)/.test(state);
    const source = await PUSHING[kind](chunks, opensDecoded ? { encoding: habits.encoding } : {});
    const hash = (skipped = 0) => CALLS[call](source, bytes.subarray(skipped));
    const { outcome, fresh, skipped, copy, finished } = await STATES[state](source, hash, habits);
    await check(outcome, bytes.subarray(skipped), fresh);
    const copied = await inTime(copy ?? finished, 'The other reader');
    if (copy) expect(md5Of(copied)).toBe(md5Of(bytes));
    source.destroy();
  },
);

const bodyOf = (source) => source.body ?? source;
const PULLED_STATES = {
  fresh: () => 0,
  async 'partly read'(source) {
    const reader = bodyOf(source).getReader?.();
    const { value } = await (reader?.read() ?? source.next?.() ?? {});
    reader?.releaseLock();
    return value?.length ?? 0;
  },
  ended: async (source) => void (await (bodyOf(source).getReader && collect(bodyOf(source)))),
  cancelled: (source) => bodyOf(source).cancel?.(),
  locked: (source) => void bodyOf(source).getReader?.(),
  'hashed before': (source) => meowh.hashStream('sha1', source).then(() => 0),
};

async function throughWebTap(source) {
  const tap = new meowh.HashTransformStream('md5');
  expect(md5Of(await buffer(bodyOf(source).pipeThrough(tap)))).toBe(tap.digest);
  return tap.digest;
}

fuzzTest(
  'a source that is asked for its chunks',
  keyOf(PULLED),
  keyOf(PULLED_STATES),
  keyOf({ ...READERS, throughWebTap }),
  sizes,
  async (kind, state, call, sizes) => {
    const chunks = cut(BINARY, sizes);
    const bytes = Buffer.concat(chunks);
    const source = PULLED[kind](chunks);
    // pipeThrough does not show a web tap its source, and only meowh knows what meowh has hashed.
    fc.pre(call in READERS || (!!bodyOf(source).getReader && /fresh|partly/.test(state)));
    fc.pre(!(call.includes('web') && state === 'hashed before' && kind.includes('generator')));
    const skipped = await PULLED_STATES[state](source);
    await check(
      (READERS[call] ?? throughWebTap)(source),
      bytes.subarray(skipped),
      state === 'fresh',
    );
  },
);
