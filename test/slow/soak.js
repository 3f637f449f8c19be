// 100,000 jobs of every kind, 48 at a time so that they share lanes. Some are aborted at
// random, and some fail in the middle. Returns what it saw.
const crypto = require('node:crypto');
const fs = require('node:fs');
const { join } = require('node:path');
const { pipeline } = require('node:stream/promises');
const { setImmediate: nextTurn, setTimeout: sleep } = require('node:timers/promises');
const meowh = require('../..');

const JOBS = 100_000;
const SIZES = [0, 1, 100, 4096, 5000, 20_000, 65_537, 131_073, 300_000, 1_200_000, 5_000_000];
const NAMES = ['md5', 'md5', 'md5', 'sha1', 'sha256', 'blake2b512', 'meow', 'blake3'];

let state = 1;
const random = (limit) => (state = (state * 48271) % 2147483647) % limit;

const PEER_NAMES = new Set(crypto.getHashes());
const digestOf = (name, content) =>
  PEER_NAMES.has(name)
    ? crypto.createHash(name).update(content).digest('hex')
    : meowh.hash(name, content, { kernel: 'portable' });

function makeFile(folder, size) {
  const content = crypto.randomBytes(size);
  const top = join(folder, String(size));
  const path = join(top, 'sub/file');
  fs.mkdirSync(join(top, 'sub'), { recursive: true });
  fs.writeFileSync(path, content);
  const digests = Object.fromEntries(NAMES.map((name) => [name, digestOf(name, content)]));
  return { top, path, content, digests };
}

/** Chunks of uneven sizes, with pauses that may outlast the wait for company. */
async function* trickle(content) {
  for (let at = 0, size; at < content.length; at += size) {
    yield content.subarray(at, at + (size = 1 + random(150_000)));
    if (random(4) === 0) await (random(20) === 0 ? sleep(10) : nextTurn());
  }
}

/** Each returns the digest of the file. */
const KINDS = [
  (name, { path }, options) => meowh.hashFile(name, path, options),
  (name, { path }, options) =>
    meowh.hashFile([name, 'meow5'], path, options).then((digests) => digests[name]),
  async (name, { path }, options) => meowh.hashFileSync(name, path, options),
  async (name, { path }, options) => {
    const handle = await fs.promises.open(path);
    return meowh.hashFile(name, handle, options).finally(() => handle.close());
  },
  async (name, { path }, options) => {
    for await (const { digest } of meowh.hashFiles(name, [`${path}.missing`, path, path], options))
      if (digest) return digest;
  },
  (name, { content }, options) =>
    meowh.hashStream(name, [content.subarray(0, 77), content.subarray(77)], options),
  async (name, { path }, options) => {
    const { parts, combined } = await meowh.hashParts(name, path, { ...options, partSize: 1e7 });
    return parts[0] ?? combined;
  },
  async (name, { content }, options) => {
    const tap = meowh.createHashStream(name, options);
    await pipeline(trickle(content), tap.resume());
    return tap.digest;
  },
  async (name, { top, digests }, options) => {
    const { digest } = await meowh.hashDirectory(name, top, options);
    return digest === digestOf(name, `${digests[name]}  sub/file\n`) ? digests[name] : digest;
  },
  // Beside the job, one of the same algorithm fails halfway.
  async (name, { path, content }, options) => {
    function* broken() {
      yield content.subarray(0, content.length >> 1);
      throw new Error('broken');
    }
    const failure = meowh.hashStream(name, broken()).catch(({ message }) => message);
    const digest = await meowh.hashFile(name, path, options);
    return (await failure) === 'broken' ? digest : 'no failure';
  },
];

module.exports = async function soak(folder) {
  const files = SIZES.map((size) => makeFile(folder, size));
  const seen = { right: 0, aborted: 0, wrong: [], samples: [] };

  async function runJob() {
    // Small files come up far more often.
    const file = files[Math.min(random(files.length), random(files.length), random(files.length))];
    const name = NAMES[random(NAMES.length)];
    const controller = new AbortController();
    if (random(4) === 0)
      [queueMicrotask, setImmediate, setTimeout][random(3)](() => controller.abort());
    const outcome = await KINDS[random(KINDS.length)](name, file, {
      signal: controller.signal,
    }).catch((error) => error);
    if (outcome === file.digests[name]) seen.right++;
    else if (outcome?.name === 'AbortError' && controller.signal.aborted) seen.aborted++;
    else seen.wrong.push(`${name} of ${file.path}: ${outcome}`);
  }

  for (let tenth = 0; tenth < 10; tenth++) {
    let left = JOBS / 10;
    await Promise.all(
      Array.from({ length: 48 }, async () => {
        while (left-- > 0) await runJob();
      }),
    );
    globalThis.gc();
    await sleep(200);
    seen.samples.push({
      megabytes: Math.round(process.memoryUsage.rss() / 1e6),
      descriptors: fs.readdirSync('/proc/self/fd').length,
    });
  }
  return seen;
};
