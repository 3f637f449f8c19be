// Attacks every raw function of the addon, which must not rely on the checks in lib/.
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

function job(id, prepare = () => {}) {
  jobs.push(id);
  prepare(id);
  return id;
}

const fileJob = (prepare) =>
  job(addon.createFileJob([hasher()], tmpdir(), __filename, 0, undefined, 2), prepare);
const feedJob = () =>
  job(addon.createFeedJob([hasher()], tmpdir(), undefined), (id) => addon.startJob(id, () => {}));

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
  createFileJob: () => [[hasher()], tmpdir(), __filename, 0, 10, 2, true],
  createPartsJob: () => [[hasher()], tmpdir(), __filename, 0, 10, 2, 3, true],
  createMemoryJob: () => [[hasher()], tmpdir(), new Uint8Array(new SharedArrayBuffer(9)), 2],
  jobResultSize: () => [fileJob(addon.runJob)],
  createBatchJob: () => [[hasher()], [__filename]],
  createFeedJob: () => [[hasher()], tmpdir(), 10, 2],
  startJob: () => [fileJob(), () => {}],
  runJob: () => [fileJob()],
  feedJob: () => [feedJob(), bytes()],
  holdJob: () => [feedJob(), false],
  isJobFinished: () => [fileJob()],
  jobBytesHashed: () => [fileJob()],
  jobTotalBytes: () => [fileJob()],
  cancelJob: () => [feedJob()],
  readJobResult: () => [fileJob(addon.runJob), bytes()],
  closeJob: () => [feedJob()],
  threadCount: () => [],
};

function ignoringErrors(call) {
  try {
    return call();
  } catch (error) {
    return error.code;
  }
}

/** Good arguments in a wrong order of calls, and specs made of random numbers. */
function callAtRandom(count) {
  let state = 1;
  const random = (limit) => (state = (state * 48271) % 2147483647) % limit;
  const names = Object.keys(addon).filter((name) => !/^create(File|Parts)Job$/.test(name));
  const pick = () =>
    [
      () => random(12),
      () => random(60),
      () => jobs.at(-1 - random(3)),
      () => bytes(random(140)),
      () => undefined,
    ][random(5)]();
  for (let i = 0; i < count; i++) {
    const name = names[random(names.length)];
    const args = GOOD_ARGUMENTS[name]().map((good) => (random(4) === 0 ? pick() : good));
    ignoringErrors(() => addon[name](...args));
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
      addon.createBatchJob(
        duringRead([handle], () => addon.releaseHasher(handle)),
        [],
      ),
  ].map(ignoringErrors);
}

async function main() {
  const tally = { calls: 0, refused: 0, uncoded: [] };
  for (const name of Object.keys(addon)) {
    if (name !== 'refuseBits') addon[name](...GOOD_ARGUMENTS[name]());
    // The hostile function would be called as a listener, and throw as any callback may.
    const harmless = (value) =>
      name === 'startJob' && typeof value === 'function' ? () => {} : value;
    await attack(tally, name, GOOD_ARGUMENTS[name], (args) =>
      addon[name].apply(args[0], args.map(harmless)),
    );
    ignoringErrors(() => addon[name]());
    ignoringErrors(() => new addon[name](...Array(100).fill(0)));
  }
  callAtRandom(20_000);
  const midCall = midCallSabotage();
  for (let id = Math.max(...jobs) + 1000; id >= 0; id--) ignoringErrors(() => addon.closeJob(id));
  return { ...tally, midCall };
}

module.exports = main;
