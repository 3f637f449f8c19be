// Makes every keyed call, and searches the stacks of all threads for the key after each one.
// key-traces.test.ts runs this in a process of its own, on Linux.
const fs = require('node:fs');
const { Readable } = require('node:stream');
const { finished } = require('node:stream/promises');

// The key and the words to look for are held inverted, so that only the addon's copies can match.
const inverted = require('node:crypto').createHash('sha256').update('key traces').digest();

/** The first `length` bytes of the key, outside the JavaScript heap. */
function makeKey(length) {
  const key = Buffer.from(new ArrayBuffer(length));
  for (let i = 0; i < length; i++) key[i] = ~inverted[i];
  return key;
}

// Single words also match a key that was transposed, broadcast or misaligned. HMAC adds its two pads.
const needles = new Set();
for (let at = 0; at + 4 <= inverted.length; at++) {
  for (const word of [inverted.readInt32LE(at), inverted.readInt32BE(at)])
    for (const pad of [0, 0x36363636, 0x5c5c5c5c]) needles.add(word ^ pad);
}
const mayBeNeedle = new Uint8Array(1 << 16);
for (const word of needles) mayBeNeedle[word & 0xffff] = 1;

const memory = fs.openSync('/proc/self/mem', 'r');
const words = new Int32Array(32 * 1024);

/** A thread's stack is the writable mapping just above a guard page. */
function stackTops() {
  const maps = fs.readFileSync('/proc/self/maps', 'utf8');
  const stacks = /^\w+-(\w+) ---p .*\n\1-(\w+) rw-p|^\w+-(\w+) .*\[stack\]/gm;
  return Array.from(maps.matchAll(stacks), ([mapping, guardEnd, end, mainEnd]) => {
    const isGuarded = parseInt(guardEnd, 16) - parseInt(mapping, 16) <= 65536;
    const top = parseInt(end ?? mainEnd, 16);
    return mainEnd || (isGuarded && top - parseInt(guardEnd, 16) >= 2 ** 20) ? [top] : [];
  }).flat();
}

/** One word could match by chance, but two different ones hardly. */
function stacksHoldKey(tops) {
  return tops.some((top) => {
    const found = new Set();
    fs.readSync(memory, words, 0, words.byteLength, top - words.byteLength);
    for (let i = 0; i < words.length; i++) {
      if (mayBeNeedle[~words[i] & 0xffff] && needles.has(~words[i])) found.add(~words[i]);
    }
    return found.size >= 2;
  });
}

/** Runs `call` so far down the stack that the search does not overwrite what it leaves. */
function deepInStack(call) {
  return Reflect.apply(() => call(), undefined, Array(4096));
}

/** A signal writes the registers of the thread that takes it to that thread's stack. */
async function spillRegisters() {
  const workers = fs.readdirSync('/proc/self/task').filter((id) => {
    try {
      return fs.readFileSync(`/proc/self/task/${id}/comm`, 'utf8') === 'meowh\n';
    } catch {
      return false;
    }
  });
  for (const id of workers) {
    try {
      process.kill(Number(id), 'SIGUSR2');
    } catch {
      // The thread has ended.
      continue;
    }
    await new Promise((resolve) => (onSignal = resolve));
  }
}
let onSignal = () => {};
process.on('SIGUSR2', () => onSignal());

function callsOf(meowh, name, options, { data, path }, oneMessage) {
  const copies = (item) => Array(oneMessage ? 1 : 17).fill(item);
  const withHasher = (use) => () => {
    const hasher = meowh.createHash(name, options).update(data);
    use(hasher);
    return () => hasher.dispose();
  };
  const refused = (call) => () => {
    try {
      call();
    } catch (error) {
      if (error.code?.startsWith('ERR_MEOWH_')) return;
    }
    throw new Error(`${name} did not refuse ${call}`);
  };
  return {
    hashMany: () => meowh.hashMany(name, copies(data), options),
    hashRecords: () =>
      meowh.hashRecords(name, Buffer.concat(copies(data)), { ...options, recordSize: data.length }),
    hash: () => meowh.hash(name, data, options),
    // Without a kernel, a short HMAC has a route of its own.
    hashOnAnyKernel: () => meowh.hash(name, data, { ...options, kernel: undefined }),
    update: withHasher(() => {}),
    digest: withHasher((hasher) => hasher.digest()),
    squeeze: withHasher((hasher) => hasher.squeeze?.(data.length)),
    reset: withHasher((hasher) => hasher.reset()),
    setKey: withHasher((hasher) => hasher.setKey(options.key)),
    copy: withHasher((hasher) => hasher.copy()),
    exportState: withHasher((hasher) => hasher.exportState().fill(0)),
    importState: withHasher((hasher) => {
      const state = hasher.exportState();
      meowh.importState(state);
      state.fill(0);
    }),
    badKernel: refused(() => meowh.hash(name, data, { ...options, kernel: 'none' })),
    hashFileSync: () => meowh.hashFileSync(name, path, options),
    hashFile: () => meowh.hashFile(name, path, options),
    // A device may block, so it gets a thread of its own.
    hashDevice: () => meowh.hashFile(name, '/dev/zero', { ...options, end: data.length - 1 }),
    hashFiles: async () => {
      const paths = Array(oneMessage ? 1 : 5).fill(path);
      for await (const { error } of meowh.hashFiles(name, paths, options)) if (error) throw error;
    },
    hashStream: () => meowh.hashStream(name, Readable.from([data]), options),
    hashAsync: () => meowh.hashAsync(name, data, options),
    createHashStream: () => finished(meowh.createHashStream(name, options).end(data).resume()),
  };
}

/** Each keyed algorithm with its required options, over each hash that it can wrap. */
function* keyedAlgorithms(meowh) {
  const all = meowh.algorithms();
  for (const info of all.filter(({ options }) => options.includes('key'))) {
    for (const base of info.options.includes('hash') ? all : [info]) {
      const options = base === info ? {} : { hash: base.name };
      let hasher;
      try {
        // Only a key shows that HMAC refuses a hash whose digest is longer than its block.
        hasher = meowh.createHash(info.name, base === info ? {} : { ...options, key: 'probe' });
      } catch (error) {
        if (info.options.includes('hash')) continue;
        throw error;
      }
      if (hasher.ivSize !== 0) options.nonce = Buffer.alloc(hasher.ivSize);
      yield { name: info.name, base, options, keyLength: hasher.getValidKeyLength(32) };
    }
  }
}

/** Returns the first call that left a trace, if any, and the algorithms that were searched. */
exports.findTrace = async (meowh, paths) => {
  const inputs = paths.map((path) => ({ path, data: fs.readFileSync(path) }));
  // A signal alone does not keep the event loop alive.
  const keepAlive = setInterval(() => {}, 1000);
  const searched = new Set();
  try {
    for (const { name, base, options, keyLength } of keyedAlgorithms(meowh)) {
      const key = makeKey(keyLength);
      for (const { name: kernel, lanes } of base.kernels.filter(({ usable }) => usable)) {
        const tops = stackTops();
        for (const input of inputs) {
          const calls = callsOf(meowh, name, { ...options, key, kernel }, input, !!options.nonce);
          // The wrapper's own code is the same over every hash, so one hash takes all the calls.
          const isSample = !options.hash || options.hash === 'sha256';
          const chosen = isSample ? Object.keys(calls) : ['hashMany', 'hash', 'hashFile'];
          for (const call of lanes > 1 ? ['hashMany', 'hashRecords'] : chosen) {
            const result = deepInStack(calls[call]);
            deepInStack(() => process.kill(process.pid, 'SIGUSR2'));
            const heldAtOnce = !(result instanceof Promise) && stacksHoldKey(tops);
            await new Promise((resolve) => (onSignal = resolve));
            await result;
            if (heldAtOnce || (result instanceof Promise && stacksHoldKey(stackTops())))
              return {
                trace: `${call}: ${name}, ${base.name}, ${kernel}, ${input.data.length} bytes`,
              };
            if (typeof result === 'function') result();
          }
        }
      }
      await spillRegisters();
      if (stacksHoldKey(stackTops()))
        return { trace: `a thread's registers: ${name}, ${base.name}` };
      key.fill(0);
      searched.add(name);
    }
    return { searched: [...searched] };
  } finally {
    clearInterval(keepAlive);
  }
};

/** Whether the search finds the key after `use` has had it. */
exports.findsKeyAfter = async (use) => {
  const key = makeKey(32);
  await deepInStack(() => use(key));
  return stacksHoldKey(stackTops());
};
