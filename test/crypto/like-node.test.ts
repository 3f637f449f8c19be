// The same calls go to node:crypto and to meowh/crypto, and must have the same outcomes.
import * as node from 'node:crypto';
import { finished } from 'node:stream/promises';
import fc from 'fast-check';
import * as ours from 'meowh/crypto';
import { fuzzTest } from '../support/fuzz';

// docs/porting.md names these as the exception.
const names = node.getHashes().filter((one) => !one.startsWith('keccak-kmac'));
const name = fc.oneof(
  { weight: 12, arbitrary: fc.constantFrom(...names, 'SHA256', 'Shake128') },
  { weight: 4, arbitrary: fc.constantFrom('shake128', 'shake256', 'md5-sha1') },
  fc.constantFrom('sha265', '', 256, null, undefined),
);
const bytes = fc.uint8Array({ maxLength: 700, size: 'max' });
const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constant('a\ud800'));
const encodings = ['hex', 'HEX', 'base64', 'base64url', 'latin1', 'binary', 'ascii', 'utf8'];
const encoding = fc.constantFrom(...encodings, 'utf16le', 'buffer', 'nonsense', '', undefined);
const isHex = (how) => how?.toLowerCase() === 'hex';
const data = fc.oneof(
  fc.tuple(bytes, encoding),
  bytes.map((some) => [new DataView(some.buffer)]),
  bytes.map((some) => [new Uint16Array(some.buffer, 0, some.length >> 1)]),
  fc.tuple(text, encoding).filter(([, how]) => !isHex(how)),
  bytes.map((some) => [Buffer.from(some).toString('hex'), 'hex']),
  fc.constantFrom(['abc', 'hex'], [new ArrayBuffer(4)], [5], [null], [undefined], [{}]),
);
const chunk = fc.oneof(
  bytes.map((some) => [Buffer.from(some)]),
  fc.tuple(text, fc.constantFrom('utf8', 'latin1', 'base64', undefined)),
);
const outputLength = fc.constantFrom(0, 1, 16, 20, 32, 64, 129, 500, -1, 1.5, 2 ** 32, '32', null);
const hashOptions = fc.oneof(fc.constant(undefined), fc.constant({}), fc.record({ outputLength }));
const key = fc.oneof(
  bytes,
  text,
  bytes.map((some) => some.buffer),
  bytes.map((some) => node.createSecretKey(some)),
  fc.constantFrom('', 5, null, undefined, node.generateKeyPairSync('ed25519').publicKey),
);
const hmacOptions = fc.constantFrom(undefined, {}, { encoding: 'base64' }, { encoding: 'latin1' });
const step = (kind, args) => args.map((values) => ({ kind, values }));
const steps = (...more) =>
  fc.array(
    fc.oneof(
      { weight: 4, arbitrary: step('update', data) },
      { weight: 2, arbitrary: step('write', chunk) },
      step('digest', fc.tuple(encoding)),
      step('end', fc.constant([])),
      ...more,
    ),
    { maxLength: 8 },
  );

function outcome(call) {
  try {
    const value = call();
    return Buffer.isBuffer(value) ? { bytes: value.toString('hex') } : { value };
  } catch (error) {
    return { error: error.name, code: error.code };
  }
}

async function play(create, sequence) {
  let hasher;
  let ended = false;
  const outcomes = [outcome(() => void (hasher = create()))];
  for (const { kind, values } of hasher ? [...sequence, { kind: 'digest', values: [] }] : []) {
    // After the end, Node's copy is of a spent OpenSSL context, and gives no digest of anything.
    if (ended && kind !== 'digest' && kind !== 'update') continue;
    if (kind === 'copy') outcomes.push(outcome(() => void (hasher = hasher.copy(...values))));
    else if (kind === 'update') outcomes.push(outcome(() => hasher.update(...values) === hasher));
    else if (kind === 'digest') outcomes.push(outcome(() => hasher.digest(...values)));
    else if (kind === 'write') hasher.write(...values);
    else {
      ended = true;
      hasher.on('data', (piece) => outcomes.push(outcome(() => piece)));
      await finished(hasher.end());
    }
  }
  return outcomes;
}

async function compare(create, sequence) {
  expect(await play(() => create(ours), sequence)).toEqual(
    await play(() => create(node), sequence),
  );
}

fuzzTest('createHash', name, hashOptions, steps(step('copy', fc.tuple(hashOptions))), (...values) =>
  compare((crypto) => crypto.createHash(values[0], values[1]), values[2]),
);

fuzzTest('createHmac', name, key, hmacOptions, steps(), (...values) =>
  compare((crypto) => crypto.createHmac(values[0], values[1], values[2]), values[3]),
);

// Node has this function from version 20.12.
('hash' in node ? describe : describe.skip)('hash', () => {
  const output = fc.oneof(encoding, fc.constant(5));
  fuzzTest('in one call', name, data, output, (algorithm, [input], how) => {
    const [mine, theirs] = [ours, node].map((crypto) =>
      outcome(() => crypto.hash(algorithm, input, how)),
    );
    // Node's versions differ in the code for an unknown name.
    if (typeof algorithm === 'string' && theirs.error === 'Error') theirs.code = undefined;
    expect(mine).toEqual(theirs);
  });
});

test("getHashes has all of Node's names", () => {
  expect(ours.getHashes()).toEqual(expect.arrayContaining(names));
});
