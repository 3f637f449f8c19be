// A hasher without options keeps a short message in JavaScript. Nobody should be able to tell.
import fc from 'fast-check';
import { createHash, importState, sha256 } from 'meowh';
import { coded, nodeDigest, pattern, SEED } from '../support/common';
import { hasherOptions, vectors } from '../support/vectors';

const sha = (data) => nodeDigest('sha256', data);

const halvesAndWholes = fc.constantFrom('a', 'é', '€', '😀', '\ud83d', '\ude00', '\0');
const piece = fc.oneof(
  fc.string({ unit: halvesAndWholes, maxLength: 4 }),
  fc.uint8Array({ maxLength: 8 }),
  fc.nat(600).map(pattern),
  fc.nat(600).map((length) => 'é'.repeat(length)),
);
const action = fc.oneof(
  { arbitrary: piece.map((data) => ({ data })), weight: 4 },
  { arbitrary: fc.constantFrom('final', 'reset', 'clone', 'export', 'dispose'), weight: 1 },
);

const successors = {
  final: (hasher) => (hasher.final(), hasher),
  reset: (hasher) => hasher.reset(),
  clone: (hasher) => hasher.clone(),
  export: (hasher) => importState(hasher.exportState()),
  dispose: (hasher) => (hasher.dispose(), sha256()),
};

test('hashers that take turns agree with node:crypto after every call', () => {
  const turns = fc.array(fc.tuple(fc.nat(2), action), { maxLength: 30 });
  fc.assert(
    fc.property(turns, (steps) => {
      const all = [0, 1, 2].map(() => ({ hasher: sha256(), pieces: [] }));
      for (const [which, step] of steps) {
        const one = all[which];
        if (typeof step === 'string') {
          one.hasher = successors[step](one.hasher);
          if (step !== 'clone' && step !== 'export') one.pieces = [];
        } else {
          one.hasher.update(step.data);
          one.pieces.push(Buffer.from(step.data));
        }
        expect(all.map(({ hasher }) => hasher.hexdigest())).toEqual(
          all.map(({ pieces }) => sha(Buffer.concat(pieces))),
        );
      }
    }),
    { seed: SEED, numRuns: 500 },
  );
});

test('the vectors pass in two pieces on the default kernel', () => {
  const short = vectors.filter(({ message }) => message.length <= 2048);
  expect(short.length).toBeGreaterThan(1000);
  for (const vector of short) {
    const { algorithm, message, place, digest } = vector;
    const hasher = createHash(algorithm, hasherOptions(vector));
    hasher.update(message.subarray(0, 3)).update(message.subarray(3));
    expect([place, hasher.hexdigest()]).toEqual([place, digest]);
  }
});

test('many open hashers keep their own bytes while the input is reused', () => {
  const input = Buffer.alloc(1024);
  const hashers = Array.from({ length: 1025 }, (_, n) =>
    sha256()
      .update(input.fill(n).subarray(0, n >> 1))
      .update(input.subarray(n >> 1, n)),
  );
  input.fill(0);
  expect(hashers.map((hasher) => hasher.hexdigest())).toEqual(
    hashers.map((_, n) => sha(Buffer.alloc(n, n))),
  );
});

test('halves of a surrogate pair in two pieces are each replaced', () => {
  expect(sha256().update('\ud83d').update('').update('\ude00').hexdigest()).toBe(
    sha('\ufffd\ufffd'),
  );
});

test('a view that lies about its length is hashed as it is', () => {
  const view = Object.defineProperty(Uint8Array.of(97, 98, 99), 'length', { value: 1 });
  expect(sha256().update(view).hexdigest()).toBe(sha('abc'));
});

test('a disposed hasher refuses even a short piece', () => {
  const hasher = sha256().update('a');
  hasher.dispose();
  expect(() => hasher.update('b')).toThrow(coded('RELEASED'));
  expect(() => hasher.digest()).toThrow(coded('RELEASED'));
});
