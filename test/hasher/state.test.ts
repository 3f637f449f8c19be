import { createHash as nodeHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { algorithms, createHash, hash, importState, poly1305Aes, sha256, shake128 } from 'meowh';
import {
  coded,
  nodeDigest,
  pattern,
  requiredForHasher,
  root,
  rowOf,
  runScript,
} from '../support/common';
import { hasherOptions, readVector, vectors } from '../support/vectors';

/** Gives a changed state a valid checksum, as someone who means harm would. */
function sealed(state) {
  const body = state.subarray(0, -32);
  return Buffer.concat([body, nodeHash('sha256').update(body).digest()]);
}

const fixturesOf = (version) =>
  readFileSync(join(root, `test/fixtures/states-v${version}.jsonl`), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('the saved states of version 1 are those that its release made', () => {
  const states = fixturesOf(1).map(({ state }) => state);
  expect(nodeDigest('sha256', states.join())).toBe(
    'cee5e04f432e86491825721047cbf1682aeb6722aee2bb30c1d4848035f6dd29',
  );
});

test('every algorithm has a saved state of the current version, which npm run generate adds', () => {
  const covered = new Set(fixturesOf(2).map(({ vector }) => vector.algorithm));
  expect(algorithms().flatMap(({ name }) => (covered.has(name) ? [] : name))).toEqual([]);
});

describe.each([1, 2])('a state of version %i', (version) => {
  test.each(fixturesOf(version))(
    'of $vector.algorithm resumes after $absorbed bytes in and $squeezed out',
    ({ vector, absorbed, squeezed, state }) => {
      const { message, digest } = readVector(vector);
      const saved = Buffer.from(state, 'base64');
      expect(saved.readUInt16LE(6)).toBe(version);
      for (const hasher of [importState(saved), importState(importState(saved).exportState())]) {
        if (squeezed)
          expect(hasher.hexsqueeze(digest.length / 2 - squeezed)).toBe(digest.slice(2 * squeezed));
        else expect(hasher.update(message.subarray(absorbed)).hexdigest()).toBe(digest);
        if (rowOf(vector.algorithm).oneTimeNonce) continue;
        expect(hasher.reset().update(message).hexdigest()).toBe(digest);
      }
    },
  );
});

test('every vector resumes from the middle, and keeps its parameters for a reset', () => {
  for (const vector of vectors) {
    const { place, algorithm, message, digest } = vector;
    const middle = Math.floor(message.length * 0.6);
    const resumed = importState(
      createHash(algorithm, hasherOptions(vector))
        .update(message.subarray(0, middle))
        .exportState(),
    );
    const restarted = resumed.clone().reset();
    expect([
      place,
      resumed.update(message.subarray(middle)).hexdigest(),
      restarted.update(message).hexdigest(),
    ]).toEqual([place, digest, digest]);
  }
});

test.each(algorithms())('the state of $name is the same on every kernel', ({ name, kernels }) => {
  const options = requiredForHasher(name, 1e6);
  const stateOn = (kernel) =>
    createHash(name, { ...options, kernel })
      .absorb([pattern(77), pattern(150_001)])
      .exportState();
  for (const { name: kernel } of kernels.filter(({ usable, lanes }) => usable && lanes === 1))
    expect(stateOn(kernel)).toEqual(stateOn('portable'));
  expect(importState(stateOn('portable')).exportState()).toEqual(stateOn(undefined));
});

test('another process with other kernels resumes a state', () => {
  const state = sha256().update(pattern(100)).exportState().toString('hex');
  const digest = runScript(
    `return meowh.importState(Buffer.from('${state}', 'hex')).update('end').hexdigest();`,
    { env: { MEOWH_MAX_BACKEND: 'portable' } },
  );
  expect(digest).toBe(nodeDigest('sha256', Buffer.concat([pattern(100), Buffer.from('end')])));
});

test('a state remembers squeezing and a spent nonce', () => {
  const squeezing = shake128().absorb('a');
  squeezing.squeeze(3);
  expect(() => importState(squeezing.exportState()).absorb('b')).toThrow(coded('SQUEEZING'));
  const mac = poly1305Aes(requiredForHasher('poly1305_aes'));
  mac.final();
  expect(() => importState(mac.exportState()).update('b')).toThrow(coded('NONCE_REUSED'));
});

describe('importState refuses', () => {
  const state = createHash('blake2b', { key: 'key' }).update('message').exportState();

  test('every cut and every changed bit', () => {
    for (let at = 0; at < state.length; at++) {
      expect(() => importState(state.subarray(0, at))).toThrow(coded('INVALID_STATE'));
      expect(() =>
        importState(state.map((byte, i) => (i === at ? byte ^ (1 << (at % 8)) : byte))),
      ).toThrow(coded('INVALID_STATE'));
    }
  });

  test('an unknown version, algorithm or option, by name', () => {
    expect(() =>
      importState(sealed(Buffer.from(state.toString('latin1').replace('key', 'kez'), 'latin1'))),
    ).toThrow(coded('INVALID_STATE', /option 'kez'/));
    expect(() => importState(sealed(Buffer.from(state).fill(99, 6, 7)))).toThrow(
      coded('INVALID_STATE', /version 99/),
    );
    expect(() =>
      importState(
        sealed(Buffer.from(state.toString('latin1').replace('blake2b', 'blake9z'), 'latin1')),
      ),
    ).toThrow(coded('INVALID_STATE', /blake9z/));
    expect(() => importState(hash('shake128', '', { length: 99, encoding: 'buffer' }))).toThrow(
      coded('INVALID_STATE', /exportState/),
    );
    expect(() => importState('text')).toThrow(coded('INVALID_ARGUMENT'));
  });

  const withByte = (saved, at, byte) => sealed(Buffer.from(saved).fill(byte, at, at + 1));

  test.each([
    ['turboshake128', 'domain', 7, [0, 128]],
    // A chunk size of 9 is allowed, but this state's fields do not fit it.
    ['parallelhash128', 'chunkSize', 7, [0, 9]],
  ])('%s with an impossible %s', (name, option, good, bad) => {
    const saved = createHash(name, { [option]: good })
      .update(pattern(100))
      .exportState();
    const at = saved.indexOf(option) + option.length + 4;
    expect(importState(withByte(saved, at, good)).exportState()).toEqual(saved);
    for (const value of bad)
      expect(() => importState(withByte(saved, at, value))).toThrow(
        coded('INVALID_STATE', /damaged/),
      );
  });

  test.each([
    ['blake2bp', 128],
    ['blake2sp', 64],
  ])('%s with fewer pending bytes than its leaves would have held back', (name, blockSize) => {
    const shortened = (saved, pending, left) => {
      const copy = Buffer.concat([saved.subarray(0, -32 - pending + left), Buffer.alloc(32)]);
      copy.writeUInt32LE(left, copy.length - 32 - left - 4);
      return sealed(copy);
    };
    const saved = createHash(name).update(pattern(1024)).exportState();
    expect(importState(shortened(saved, 512, 513 - blockSize)).algorithmName).toMatch(name);
    expect(() => importState(shortened(saved, 512, 512 - blockSize))).toThrow(
      coded('INVALID_STATE'),
    );
    const keyed = createHash(name, { key: 'key' }).exportState();
    expect(() => importState(shortened(keyed, 512, 511))).toThrow(coded('INVALID_STATE'));
  });

  test('impossible fields behind a valid checksum', () => {
    const buffered = state.lastIndexOf('message') - 4;
    expect(() =>
      importState(sealed(Buffer.from(state).fill(0xff, buffered, buffered + 4))),
    ).toThrow(coded('INVALID_STATE', /damaged/));
    expect(() => importState(sealed(Buffer.concat([state, Buffer.alloc(1)])))).toThrow(
      coded('INVALID_STATE'),
    );
  });
});
