// Attacks every raw function of the addon, which must not rely on the checks in lib/.
const { createHook } = require('node:async_hooks');
const { createHash } = require('node:crypto');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { attack, transfer } = require('./hostile-values');

const addon = require(
  process.env.MEOWH_ADDON_PATH ?? require('node-gyp-build').path(join(__dirname, '../..')),
);
const indexOf = (name) =>
  addon
    .algorithmNames()
    .split('\n')
    .findIndex((line) => line.startsWith(`${name} `));
const XOF = indexOf('blake2xb_xof');

const bytes = (size = 200) => new Uint8Array(new ArrayBuffer(size));
const spec = () => [XOF, 32, 0, bytes(32), 13, 'portable'];
const owners = [];
const jobs = [];

function hasher() {
  owners.push({});
  return addon.createHasher(owners.at(-1), XOF, 32);
}

function job(kind) {
  if (kind) return after(kind, ...JOB_CALLS[kind]());
  jobs.push(new addon.Job());
  return jobs.at(-1);
}

function after(method, receiver, ...args) {
  receiver[method](...args);
  return receiver;
}

function finishedJob() {
  const receiver = job('openFile');
  while (!receiver.runTurn());
  return receiver;
}

const feedJob = () => after('start', job('openFeed'), () => {}, '');

const cache = () => after('reset', new addon.Cache(), 3);

function savedState() {
  const output = bytes(1000);
  return output.subarray(0, addon.exportState(hasher(), output));
}

const GOOD_ARGUMENTS = {
  algorithmNames: () => [],
  describeAlgorithm: () => [0],
  describeCpu: () => [],
  describeHasher: () => [hasher()],
  describeLimits: () => [],
  allowsBits: () => [XOF, 256],
  refuseBits: () => [XOF, '7'],
  checkMessageCount: () => [XOF, 2],
  meow: () => [bytes()],
  meowWith: () => [bytes(), 128, 1n],
  meowKernel: () => [128],
  hashToNumber: () => [bytes(), XOF, 4],
  hashUnderKey: () => [bytes(), 1, bytes(), indexOf('hmac'), 32, indexOf('sha256')],
  hashBits: () => [bytes(), 1, 3, indexOf('shake128'), 32],
  hashPlain: () => [bytes(), 1, XOF, 32],
  hashToHex: () => [bytes(), XOF, 32],
  meow5ExpandSeed: () => [bytes(), bytes()],
  pageOffset: () => [bytes()],
  equalBytes: () => [bytes(), bytes()],
  combineChecksums: () => [indexOf('crc32'), bytes(4), bytes(4), 100n, bytes(4)],
  wipeKeyTraces: () => [],
  hash: () => [bytes(), bytes(), ...spec()],
  hashTuple: () => [[bytes(), bytes()], bytes(), indexOf('tuplehash128'), 32, 4, bytes(9)],
  hashOnCores: () => [bytes(), 2, bytes(), ...spec()],
  hashMany: () => [bytes(), 2, [bytes(), bytes()], ...spec()],
  hashJoined: () => [bytes(), 2, bytes(), Uint8Array.of(9, 0, 0, 0, 70, 0, 0, 0), ...spec()],
  hashRecords: () => [bytes(), 2, bytes(), 64, ...spec()],
  createHasher: () => [{}, ...spec()],
  cloneHasher: () => [{}, hasher()],
  importState: () => [{}, savedState()],
  releaseHasher: () => [hasher()],
  sweepHashers: () => [10],
  update: () => [hasher(), bytes()],
  digest: () => [hasher(), new ArrayBuffer(32)],
  squeeze: () => [hasher(), bytes(), 100],
  restart: () => [hasher()],
  configure: () => [hasher(), 0, bytes(32)],
  clearParameters: () => [hasher()],
  exportState: () => [hasher(), bytes(1000)],
  threadCount: () => [],
  handOverFeeds: () => [true],
};

/** The receiver of each method of a Job, and then its arguments. */
const JOB_CALLS = {
  openFile: () => [job(), [hasher()], tmpdir(), __filename, 0, 10, 2, true, cache()],
  openParts: () => [job(), [hasher()], tmpdir(), __filename, 0, 10, 2, true, 3],
  openMemory: () => [job(), [hasher()], tmpdir(), new Uint8Array(new SharedArrayBuffer(9)), 2],
  openBatch: () => [job(), [hasher()], [__filename], true, cache()],
  openListing: () => [job(), [__dirname, __filename], [false, true], true],
  openFeed: () => [job(), [hasher()], tmpdir(), 10, 2],
  start: () => [job('openFile'), () => {}, 'source'],
  runTurn: () => [job('openFile')],
  feed: () => [feedJob(), bytes()],
  hold: () => [feedJob(), false],
  isFinished: () => [job('openFile')],
  bytesHashed: () => [job('openFile')],
  totalBytes: () => [job('openFile')],
  cancel: () => [feedJob()],
  outline: () => [finishedJob()],
  copyDigests: () => [finishedJob(), false, 0, bytes(32)],
  close: () => [feedJob()],
};

/** The arguments of each method of a Cache. */
const CACHE_CALLS = {
  reset: () => [2],
  counts: () => [],
  load: () => [new Uint8Array(1000).map((_, i) => (i % 58 < 56 ? i : 0))],
  startSaving: () => [],
  saveMore: () => [bytes(100)],
};

const FUNCTIONS = Object.keys(addon).filter((name) => name !== 'Job' && name !== 'Cache');
const METHODS = Object.getOwnPropertyNames(addon.Job.prototype).filter(
  (name) => name !== 'constructor',
);

function ignoringErrors(call) {
  try {
    return call();
  } catch (error) {
    return error.code;
  }
}

function throws(call) {
  try {
    call();
    return false;
  } catch {
    return true;
  }
}

/** Good arguments in a wrong order of calls, and specs made of random numbers. */
function callAtRandom(count) {
  let state = 1;
  const random = (limit) => (state = (state * 48271) % 2147483647) % limit;
  const pick = () =>
    [
      () => random(12),
      () => random(60),
      () => jobs.at(-1 - random(3)),
      () => bytes(random(140)),
      () => undefined,
    ][random(5)]();
  for (let i = 0; i < count; i++) {
    const name = FUNCTIONS[random(FUNCTIONS.length)];
    const args = GOOD_ARGUMENTS[name]().map((good) => (random(4) === 0 ? pick() : good));
    ignoringErrors(() => addon[name](...args));
    // The arguments stay good here, since a random number would be one of our own descriptors.
    const method = METHODS[random(METHODS.length)];
    const [, ...good] = JOB_CALLS[method]();
    ignoringErrors(() => jobs[random(8)][method](...good));
    for (const used of jobs.splice(8)) used.close();
    ignoringErrors(() =>
      addon.hash(
        bytes(random(300)),
        random(4),
        random(100),
        random(70),
        random(14),
        pick(),
        random(14),
        pick(),
      ),
    );
  }
}

/** JavaScript that runs while the addon reads an array, and pulls something from under it. */
function midCallSabotage() {
  const duringRead = (items, sabotage) =>
    Object.defineProperty(items, items.length, { get: () => (sabotage(), items[0]) });
  const [input, output, handle] = [bytes(1e6), bytes(), hasher()];
  return [
    () =>
      addon.hashMany(
        bytes(),
        1,
        duringRead([input], () => transfer(input.buffer)),
        XOF,
        32,
      ),
    () =>
      addon.hashMany(
        output,
        1,
        duringRead([bytes()], () => transfer(output.buffer)),
        XOF,
        32,
      ),
    () =>
      job().openBatch(
        duringRead([handle], () => addon.releaseHasher(handle)),
        [],
        false,
      ),
    () => {
      const reopened = job();
      reopened.openBatch(
        duringRead([hasher()], () => reopened.openBatch([hasher()], [], false)),
        [],
        false,
      );
    },
    () => {
      const closed = job('openFile');
      const hook = createHook({ init: () => closed.close() }).enable();
      try {
        closed.start(() => {}, '');
      } finally {
        hook.disable();
      }
    },
    () => finishedJob().copyDigests(false, 0, bytes(31)),
    () => finishedJob().copyDigests(true, 0, bytes(32)),
    () =>
      job().openBatch(
        [hasher()],
        [],
        true,
        Object.setPrototypeOf(new addon.Job(), addon.Cache.prototype),
      ),
  ].map(ignoringErrors);
}

/** The uses of the class without a proper receiver that did not throw. */
function misuseClass() {
  const strangers = [
    undefined,
    1,
    {},
    addon,
    addon.Job.prototype,
    Object.create(job()),
    createHash('md5'),
  ];
  const accepted = METHODS.filter((method) => {
    const [, ...args] = JOB_CALLS[method]();
    return !strangers.every((one) => throws(() => addon.Job.prototype[method].apply(one, args)));
  });
  return throws(() => addon.Job.call({})) ? accepted : [...accepted, 'Job'];
}

async function main() {
  const tally = { calls: 0, refused: 0, uncoded: [] };
  for (const name of FUNCTIONS) {
    if (name !== 'refuseBits') addon[name](...GOOD_ARGUMENTS[name]());
    await attack(tally, name, GOOD_ARGUMENTS[name], (args) => addon[name].apply(args[0], args));
    ignoringErrors(() => addon[name]());
    ignoringErrors(() => new addon[name](...Array(100).fill(0)));
  }
  for (const name of METHODS) {
    // The hostile function would be called as a listener, and throw as any callback may.
    const harmless = (value) =>
      name === 'start' && typeof value === 'function' ? () => {} : value;
    let receiver;
    const goodArguments = () => {
      const call = JOB_CALLS[name]();
      return ((receiver = call.shift()), call);
    };
    after(name, ...JOB_CALLS[name]());
    await attack(tally, name, goodArguments, (args) => receiver[name](...args.map(harmless)));
    ignoringErrors(() => job()[name]());
    ignoringErrors(() => job()[name](...Array(100).fill(0)));
  }
  const shared = cache();
  for (const name of Object.getOwnPropertyNames(addon.Cache.prototype)) {
    if (name === 'constructor') continue;
    shared[name](...CACHE_CALLS[name]());
    await attack(tally, name, CACHE_CALLS[name], (args) => shared[name](...args));
    ignoringErrors(() => new addon.Cache()[name](...CACHE_CALLS[name]()));
  }
  callAtRandom(20_000);
  const outcome = { ...tally, midCall: midCallSabotage(), misused: misuseClass() };
  for (const used of jobs) used.close();
  return outcome;
}

module.exports = main;
