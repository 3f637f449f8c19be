import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { algorithms } from 'meowh';
import { resolveName } from '../../lib/core/algorithms/names';
import { host, install } from '../../lib/core/host';
import { loadedAddon } from '../../lib/load-addon';

// The sources' own registry, which `rowOf` reads, needs only a back end. Any host stays.
install(loadedAddon, host);

export const root = join(__dirname, '../..');
export const SEED = 20261218;

/** `npm test` takes a sample of each slow matrix, and `npm run test:full` takes all of it. */
export const sampled = (quick, full) => (process.env.MEOWH_FULL_TESTS ? full : quick);
/** A stride that shares no factor with a matrix's sides still meets every row and column. */
export const everyNth = (stride, cases) => cases.filter((_, i) => sampled(i % stride === 0, true));

export const pattern = (length) => {
  const period = Buffer.from(Array.from({ length: 251 }, (_, i) => i));
  return Buffer.alloc(length, period);
};

/** A copy of `bytes` that starts `offset` bytes into its memory. */
export const shifted = (bytes, offset) => {
  const copy = Buffer.from(new ArrayBuffer(bytes.length + offset), offset);
  copy.set(bytes);
  return copy;
};

export const nodeDigest = (name, data) => createHash(name).update(data).digest('hex');

export const onLinux = process.platform === 'linux' ? test : test.skip;

/** A test that depends on the CPU, which is the only reason for a skip that CI accepts. */
export const onCpu = (isUsable) => (title, check) =>
  isUsable ? test(title, check) : test.skip(`${title}, which this CPU lacks`, check);

/** A matcher for an error of this class and code, whose message matches too. */
export const coded = (code, message = /./, name = undefined) =>
  expect.objectContaining({
    code: `ERR_MEOWH_${code}`,
    message: expect.stringMatching(message),
    ...(name && { name }),
  });

export const infoOf = (name) => algorithms().find((info) => info.name === name);

/** The registry's own row, which has more properties than `algorithms()` shows. */
export const rowOf = (name) => resolveName(name).algorithm;

/** The options that an algorithm cannot do without. */
export function requiredOptions(name) {
  const { wrapsHash, lengths } = rowOf(name);
  if (wrapsHash) return { hash: 'sha256', key: 'key' };
  const required = Object.entries(lengths).filter(([, rule]) => rule.required);
  return Object.fromEntries(required.map(([option, { usual }]) => [option, pattern(usual)]));
}

/** The same for a hasher, which may also need the message's length. */
export const requiredForHasher = (name, totalLength = 0) => ({
  ...requiredOptions(name),
  ...(rowOf(name).needsLength && { totalLength }),
});

/** A folder that is removed after the file's tests. */
export function temporaryFolder() {
  const path = realpathSync(mkdtempSync(join(tmpdir(), 'meowh-test-')));
  afterAll(() => rmSync(path, { recursive: true, force: true }));
  return {
    path,
    at: (name) => join(path, name),
    write(name, content) {
      writeFileSync(join(path, name), content);
      return join(path, name);
    },
  };
}

/** Reading extra certificates would add 40 ms to each start of Node. */
export const CHILD_ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** A prefix for runScript. On Linux, a child's peak RSS starts from that of the jest worker. */
export const OWN_PEAK_RSS = process.platform === 'linux' ? ['sh', '-c', '"$@"; exit', 'sh'] : [];

/** Runs `source` in a new process, where `meowh` is the built package. It must end cleanly. */
export function runScript(
  source,
  { env = {}, flags = [], prefix = [], status = 0, loads = true, timeout = 110_000 } = {},
) {
  const script = `${loads ? `const meowh = require(${JSON.stringify(root)});` : ''} const fs = require('node:fs');
    (async () => { ${source} })().then((result) => result === undefined || console.log(JSON.stringify(result)));`;
  const [command, ...args] = [...prefix, process.execPath, ...flags, '-e', script];
  const run = spawnSync(command, args, {
    env: { ...CHILD_ENV, ...env },
    encoding: 'utf8',
    timeout,
  });
  expect({ status: run.status, signal: run.signal, stderr: run.stderr }).toEqual({
    status,
    signal: null,
    stderr: '',
  });
  return run.stdout === '' ? undefined : JSON.parse(run.stdout);
}

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

export const transfer = (buffer) => structuredClone(buffer, { transfer: [buffer] });
