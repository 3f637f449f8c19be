import { createHmac, getHashes } from 'node:crypto';
import { algorithms, createHash, hash, hashMany } from 'meowh';
import { infoOf, pattern, shifted, onCpu } from '../support/common';
import { allVectors, hasherOptions, messageVectorsOf, vectorsOf } from '../support/vectors';

const kernelsOf = ({ algorithm, options }) =>
  infoOf(algorithm === 'hmac' ? options.hash.split('-')[0] : algorithm).kernels;

function digestsOnOneStream(vector, kernel) {
  const { algorithm, options, message } = vector;
  const create = () => createHash(algorithm, { ...hasherOptions(vector), kernel });
  const [front, back] = [
    message.subarray(0, message.length >> 1),
    message.subarray(message.length >> 1),
  ];

  const split = create();
  for (let at = 0, step = 1; at < message.length; at += step, step = 2 * step + 5)
    split.update(message.subarray(at, at + step));
  const original = create().update(front);
  const clone = original.clone();
  return {
    ran: split.kernel,
    oneShot: hash(algorithm, message, { ...options, kernel }),
    misaligned: hash(algorithm, shifted(message, 3), { ...options, kernel }),
    split: split.hexdigest(),
    original: original.update(back).hexdigest(),
    cloned: clone.update(back).hexdigest(),
    afterReset: create().update(back).reset().update(message).hexdigest(),
  };
}

/** No two HMAC vectors share their options, so node:crypto supplies more cases for a vector's. */
function hmacSiblings({ options, place }) {
  if (!getHashes().includes(options.hash)) return [];
  return Array.from({ length: 17 }, (_, i) => {
    const message = pattern(400 + 12 * i).subarray(i);
    const digest = createHmac(options.hash, options.key).update(message).digest('hex');
    return { place: `${place} sibling ${i}`, options, message, digest };
  });
}

/** Puts different vectors side by side, and shifts them along so that each visits every lane. */
function expectLanesApart(name, cases, kernel, lanes) {
  const byOptions = new Map();
  for (const vector of cases) {
    const key = JSON.stringify(vector.options);
    byOptions.set(key, [...(byOptions.get(key) ?? []), vector]);
  }
  const groups = [...byOptions.values()].filter((group) => group.length > 1);
  expect(groups).not.toEqual([]);
  for (const group of groups) {
    for (let shift = 0; shift < group.length; shift++) {
      const batch = Array.from({ length: lanes + 1 }, (_, i) => group[(shift + i) % group.length]);
      const digests = hashMany(
        name,
        batch.map(({ message }) => message),
        { ...group[0].options, kernel },
      );
      expect(batch.map(({ place }, i) => [place, digests[i]])).toEqual(
        batch.map(({ place, digest }) => [place, digest]),
      );
    }
  }
}

test('every algorithm has vectors', () => {
  const names = algorithms().map(({ name }) => name);
  expect(allVectors.filter(({ algorithm }) => !names.includes(algorithm))).toEqual([]);
  expect(names.filter((name) => vectorsOf(name).length === 0)).toEqual([]);
});

describe.each(algorithms().map(({ name }) => name))('%s', (name) => {
  const cases = messageVectorsOf(name).map((vector) => ({ vector, kernels: kernelsOf(vector) }));
  const kernels = new Map(
    cases.flatMap(({ kernels }) => kernels).map((kernel) => [kernel.name, kernel]),
  );

  for (const { name: kernel, lanes, usable } of kernels.values()) {
    onCpu(usable)(`on ${kernel}`, () => {
      const own = cases
        .filter(({ kernels }) => kernels.some(({ name }) => name === kernel))
        .map(({ vector }) => vector);
      if (lanes > 1)
        expectLanesApart(name, name === 'hmac' ? own.flatMap(hmacSiblings) : own, kernel, lanes);
      for (const vector of own) {
        const { place, digest, message, options } = vector;
        if (lanes > 1) {
          const digests = hashMany(name, Array(lanes + 1).fill(message), { ...options, kernel });
          expect({ place, digests }).toEqual({ place, digests: Array(lanes + 1).fill(digest) });
          continue;
        }
        const { ran, ...digests } = digestsOnOneStream(vector, kernel);
        expect(ran).toBe(kernel);
        expect({ place, ...digests }).toEqual({
          place,
          ...Object.fromEntries(Object.keys(digests).map((way) => [way, digest])),
        });
      }
    });
  }
});

test('Tiger of a known sentence', () => {
  expect(hash('tiger', 'Yoda said, Do or do not. There is not try.')).toBe(
    'b56aa0dc5a56765bb88e59734e6f3ed349f901ab892e7d7e',
  );
});

afterAll(() => {
  const lacking = algorithms().flatMap(({ name, kernels }) =>
    kernels.filter(({ usable }) => !usable).map((kernel) => `${name}/${kernel.name}`),
  );
  process.stderr.write(`Kernels skipped on this CPU: ${lacking.join(' ') || 'none'}\n`);
});
