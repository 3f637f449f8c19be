// Arguments that no caller should pass. Each is made afresh, as some destroy themselves.

/** What the hostile values throw. It must come back out unchanged. */
class Sabotage extends Error {}

const sabotage = () => {
  throw new Sabotage();
};
const transfer = (buffer) => structuredClone(buffer, { transfer: [buffer] });

function detached(wrap) {
  const buffer = new ArrayBuffer(64);
  const value = wrap(buffer);
  transfer(buffer);
  return value;
}

function shrunk(wrap) {
  const buffer = new ArrayBuffer(4096, { maxByteLength: 8192 });
  const value = wrap(buffer);
  if (buffer.resizable) buffer.resize(16);
  else transfer(buffer);
  return value;
}

/** Holds a buffer under `first`, and detaches it when `second` is read. */
function detaching(holder, first, second, value) {
  const victim = new Uint8Array(new ArrayBuffer(32));
  const get = () => (victim.length && transfer(victim.buffer), value);
  return Object.defineProperty(Object.assign(holder, { [first]: victim }), second, {
    get,
    enumerable: true,
  });
}

class LyingArray extends Uint8Array {
  get length() {
    return 2 ** 31;
  }
  get byteLength() {
    return 2 ** 31;
  }
}

const HOSTILE = {
  undefined: () => undefined,
  null: () => null,
  true: () => true,
  negative: () => -1,
  fraction: () => 0.5,
  NaN: () => NaN,
  infinity: () => Infinity,
  '2^31': () => 2 ** 31,
  '2^53-1': () => Number.MAX_SAFE_INTEGER,
  bigint: () => 2n ** 70n,
  symbol: () => Symbol('hostile'),
  'empty string': () => '',
  'odd string': () => 'a\0\ud800',
  'long string': () => 'x'.repeat(200_000),
  function: () => sabotage,
  object: () => ({}),
  'bare object': () => Object.create(null),
  'fake array': () => Object.create(Uint8Array.prototype, { [Symbol.iterator]: {} }),
  'array of junk': () => [null, 1.5, {}],
  'huge sparse array': () => Array(2 ** 32 - 1),
  'lying typed array': () => new LyingArray(8),
  'empty buffer': () => Buffer.alloc(0),
  Float64Array: () => new Float64Array(3),
  'shared buffer': () => new Uint8Array(new SharedArrayBuffer(64)),
  'detached buffer': () => detached((buffer) => buffer),
  'detached view': () => detached((buffer) => new Uint8Array(buffer)),
  'detached DataView': () => detached((buffer) => new DataView(buffer)),
  'view out of bounds': () => shrunk((buffer) => new Uint8Array(buffer, 1024, 2048)),
  'tracking view': () => shrunk((buffer) => new Uint8Array(buffer)),
  'throwing proxy': () =>
    new Proxy({}, { get: sabotage, has: sabotage, ownKeys: sabotage, getPrototypeOf: sabotage }),
  'throwing getter': () => Object.defineProperty({}, 'key', { get: sabotage, enumerable: true }),
  'throwing element': () => Object.defineProperty([], 0, { get: sabotage }),
  'throwing iterator': () => ({ [Symbol.iterator]: () => ({ next: sabotage }) }),
  'rejecting iterator': () => ({
    [Symbol.asyncIterator]: () => ({ next: async () => sabotage() }),
  }),
  'detaching options': () => detaching({}, 'key', 'salt', Buffer.alloc(16)),
  'detaching array': () => detaching([], 0, 1, Buffer.alloc(16)),
  'absurd sizes': () => ({ bits: 2 ** 40, length: 2 ** 40, totalLength: 2 ** 60 }),
  'absurd limits': () => ({ concurrency: 2 ** 40, truncatedDigestSize: 2 ** 40 }),
};

/** Calls `call` with each good argument in turn replaced by each hostile value, and collects what goes wrong. */
async function attack(tally, label, goodArguments, call) {
  const count = Math.max(goodArguments().length, 1);
  for (let position = 0; position < count; position++) {
    for (const [name, make] of Object.entries(HOSTILE)) {
      const args = goodArguments();
      args[position] = make();
      tally.calls++;
      try {
        await call(args);
      } catch (error) {
        const coded = /^(ERR_MEOWH_[A-Z_]+|E[A-Z]+)$/.test(error?.code) && error.message !== '';
        if (coded || error instanceof Sabotage) tally.refused++;
        else tally.uncoded.push(`${label} #${position} ${name}: ${error}`.slice(0, 200));
      }
    }
  }
}

module.exports = { attack, transfer };
