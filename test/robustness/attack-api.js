// Attacks every export of the package, and every member of what they return. Prints the tally.
const meowh = require('../..');
const { attack } = require('./hostile-values');

const data = () => Buffer.alloc(32, 1);
const keyed = () => ({ key: data() });
const provider = () => ({ init: () => ({}), update() {}, final: data, copy: () => ({}) });

const FUNCTIONS = {
  algorithms: () => [],
  capabilities: () => [],
  selfTest: () => [],
  allocAligned: () => [8, 64],
  meowHash: () => [data(), { seed: 1 }],
  meow5ExpandSeed: () => [data(), 'hex'],
  hash: () => ['blake2b', data(), keyed()],
  hashMany: () => ['blake2b', [data()], keyed()],
  hashTuple: () => ['tuplehash128', [data()], { customization: data() }],
  createHash: () => ['blake2b', keyed()],
  createHasher: () => [provider()],
  importState: () => [meowh.md5().exportState()],
  hmac: () => ['md5', data()],
  hashFile: () => ['blake2b', __filename, keyed()],
  hashFileSync: () => ['blake2b', __filename, keyed()],
  hashFiles: () => ['blake2b', [__filename], keyed()],
  hashStream: () => ['blake2b', [data()], keyed()],
  hashAsync: () => ['blake2b', data(), keyed()],
  formatChecksumLine: () => ['name', '00', {}],
  parseChecksumList: () => [['00  name'], {}],
  verifyChecksumList: () => [[`BLAKE2b (name) = ${'0'.repeat(128)}`], keyed()],
  runVectors: () => [[__filename], {}],
  toJUnit: () => [{ ok: true, files: [] }],
};
const CLASSES = {
  HashFilter: () => [meowh.md5(), {}],
  HashVerificationFilter: () => [meowh.md5(), {}],
  HashTransformStream: () => ['blake2b', keyed()],
  MeowDigest: () => ['x'.repeat(64), 32, 128],
};
/** The good arguments of members; the rest take two buffers. */
const MEMBERS = {
  as: () => [32, 0],
  digestInto: () => [Buffer.alloc(200), 0],
  squeeze: () => [8, 'hex'],
  truncatedFinal: () => [8, 'hex'],
  calculateTruncatedDigest: () => [8, data(), 'hex'],
  absorbStream: () => [[data()], 'hex'],
  setKey: () => [data(), {}],
  setKeyWithRounds: () => [data(), -1],
};
const OBJECTS = [
  () => meowh.meowHash('a'),
  () => meowh.blake2xbXof(),
  () => meowh.cshake128(),
  () => meowh.poly1305Aes({ key: data(), nonce: Buffer.alloc(16) }),
  () => meowh.createHasher(provider()),
];

function* membersOf(object) {
  for (
    let level = Object.getPrototypeOf(object);
    level !== Object.prototype;
    level = Object.getPrototypeOf(level)
  ) {
    for (const name of Reflect.ownKeys(level)) {
      const { value, get } = Object.getOwnPropertyDescriptor(level, name);
      if (name !== 'constructor') yield [String(name), value ?? get];
    }
  }
}

async function settle(result) {
  if (typeof result?.next !== 'function' || !result[Symbol.asyncIterator]) return result;
  await result.next();
  return result.return();
}

async function main() {
  const tally = { calls: 0, refused: 0, uncoded: [] };
  for (const [name, exported] of Object.entries(meowh)) {
    if (typeof exported !== 'function') continue;
    if (name in CLASSES) await attack(tally, name, CLASSES[name], (args) => new exported(...args));
    else
      await attack(tally, name, FUNCTIONS[name] ?? (() => [{}]), (args) =>
        settle(exported(...args)),
      );
  }
  for (const create of OBJECTS) {
    for (const [name, member] of membersOf(create())) {
      const good = (Object.hasOwn(MEMBERS, name) && MEMBERS[name]) || (() => [data(), undefined]);
      await attack(
        tally,
        name,
        () => [create(), ...good()],
        ([self, ...args]) => member.apply(self, args),
      );
      for (const other of OBJECTS)
        await attack(
          tally,
          `${name} on another class`,
          () => [],
          () => member.apply(other(), good()),
        );
    }
  }
  return {
    ...tally,
    peakMegabytes: process.resourceUsage().maxRSS / 1024,
    healthy: meowh.selfTest().ok,
  };
}

module.exports = main;
