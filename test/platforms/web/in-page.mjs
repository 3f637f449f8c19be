// These functions run in a browser, in a page or in a worker. Bytes come and go as arrays or hex.
import { load } from './node_modules/meowh/dist/web.mjs';

const meowh = await load();
const fromHex = (hex) => Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
const revive = (_, value) =>
  value?.hex !== undefined
    ? fromHex(value.hex)
    : value?.bigint !== undefined
      ? BigInt(value.bigint)
      : value?.pattern !== undefined
        ? new Uint8Array(value.pattern).map((_, i) => i % 251)
        : value;

function digestsOf({ algorithm, options, message, items }, { name: kernel, lanes }) {
  if (items) return [meowh.hashTuple(algorithm, items, { ...options, kernel })];
  if (lanes === 1) return [meowh.hash(algorithm, message, { ...options, kernel })];
  return meowh.hashMany(algorithm, Array(lanes).fill(message), { ...options, kernel });
}

/** Returns the places of the vectors that fail on some kernel, and the kernels that ran. */
export async function runVectors(url) {
  const vectors = JSON.parse(await (await fetch(url)).text(), revive);
  const rows = new Map(meowh.algorithms().map((row) => [row.name, row]));
  const [failed, ran] = [[], new Set()];
  for (const vector of vectors) {
    // A message of some bits has no lanes.
    const suits = ({ lanes }) => lanes === 1 || vector.options.bitLength === undefined;
    for (const kernel of rows.get(vector.base).kernels.filter(suits)) {
      ran.add(`${vector.base} ${kernel.name}`);
      if (digestsOf(vector, kernel).some((digest) => !digest.startsWith(vector.digest)))
        failed.push(`${vector.place} on ${kernel.name}`);
    }
  }
  const all = [...rows.values()].flatMap(({ name, kernels }) =>
    kernels.map((kernel) => `${name} ${kernel.name}`),
  );
  return {
    count: vectors.length,
    failed,
    idle: all.filter((one) => !ran.has(one) && !one.startsWith('hmac ')),
  };
}

/** Finishes each hash that the addon began, and begins it again for the addon to finish. */
export function exchangeStates(json) {
  return JSON.parse(json, revive).map(({ algorithm, options, first, rest, state }) => ({
    digest: meowh.importState(state).update(rest).digest('hex'),
    state: [...meowh.createHash(algorithm, options).update(first).exportState()],
  }));
}

/** Hashes a file beside a timer, and says how long the timer had to wait. */
export async function hashBesideTimer(algorithm, file) {
  const gaps = [];
  let latest = performance.now();
  const timer = setInterval(() => gaps.push(-latest + (latest = performance.now())), 1);
  const reports = [];
  const digest = await meowh.hashStream(algorithm, file, {
    onProgress: (now) => reports.push(now),
  });
  clearInterval(timer);
  return { digest, reports, turns: gaps.length };
}

export function abortMidway(file) {
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  return meowh.hashStream('jh', file, options).catch(({ name, code }) => ({ name, code }));
}

export function hashBesideCollector(file) {
  const timer = setInterval(() => globalThis.gc({ type: 'major', execution: 'async' }), 10);
  const late = new Promise((resolve) => setTimeout(resolve, 60_000, 'The call hangs'));
  return Promise.race([meowh.hashStream('md5', file), late]).finally(() => clearInterval(timer));
}

export function failureOf(file) {
  return meowh.hashStream('md5', file).catch(({ code, message }) => ({ code, message }));
}

/** Sends a response through a tap, and says what came out or what went wrong. */
export async function tapBody(url, expected) {
  const tap = new meowh.HashTransformStream('md5', { expected });
  const { body } = await fetch(url);
  let size = 0;
  const sink = new WritableStream({ write: (chunk) => void (size += chunk.length) });
  const failure = await body
    .pipeThrough(tap)
    .pipeTo(sink)
    .catch(({ code }) => code);
  return [failure ?? tap.digest, size];
}

/** Hashes one response's body twice, and then an empty one. */
export async function hashBodies(url) {
  const { body } = await fetch(url);
  const outcome = (source) => meowh.hashStream(['md5', 'meow'], source).catch(({ code }) => code);
  return [await outcome(body), await outcome(body), await outcome(new Response('').body)];
}

export const hashInParts = (file) => meowh.hashParts('md5', file, { partSize: 5 << 20 });
