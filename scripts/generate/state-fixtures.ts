// Saves a state for each algorithm and set of options that has none yet. Every later release must
// resume these to the digests of their vectors, so no line is ever rewritten.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { createHash } from 'meowh';
import { root } from '../setup/steps.mjs';
import { blockSizeOf, limits, rows } from './registry';
import { messageOf, optionsOf, readLines, toVector, type Vector } from './vectors';

const FIXTURES = 'test/fixtures/states-v2.jsonl';
/** Long enough to fill every part of a state, such as the subtrees of a tree hash. */
const IDEAL_LENGTH = 100_003;
/** A fixture repeats its vector, so a longer line is taken only where no shorter one will do. */
const MAX_SHORT_LINE = 1500;

function kindOf(vector: Vector): string {
  const row = rows.find(({ name }) => name === vector.algorithm);
  return [
    vector.algorithm,
    // A state may have other fields for another block size, as MurmurHash3's does.
    row && blockSizeOf(row, vector.size),
    ...optionsOf(vector)
      .map(([name]) => name)
      .sort(),
  ].join();
}

function statesOf(vector: Vector): object[] {
  const { place, algorithm, record, length, size } = vector;
  const row = rows.find(({ name }) => name === algorithm);
  const options = optionsOf(vector).map(([name, value]) => {
    if (name === 'seed' && row?.seedBits) return [name, BigInt(value as string)];
    return [name, limits.byteOptions.includes(name) ? Buffer.from(value as string, 'hex') : value];
  });
  if (row?.needsLength) options.push(['totalLength', length]);
  const message = messageOf(vector);
  const hasher = createHash(algorithm, Object.fromEntries(options) as object);
  // A state from unfinished code would stay in the file after that code was mended.
  const digest = hasher.copy().update(message).hexdigest();
  if (digest !== record['digest'])
    throw new Error(`${place}: ${algorithm} gives ${digest}, which is not this vector's digest.`);
  const save = (absorbed: number, squeezed: number): object => ({
    vector: record,
    absorbed,
    squeezed,
    state: hasher.exportState().toString('base64'),
  });

  const middle = Math.floor(0.61 * length);
  hasher.update(message.subarray(0, middle));
  const absorbing = save(middle, 0);
  if (!hasher.squeeze || size < 2) return [absorbing];
  hasher.update(message.subarray(middle));
  hasher.squeeze(size >> 1);
  return [absorbing, save(length, size >> 1)];
}

export function addStateFixtures(vectors: Vector[]): void {
  const covered = new Set(
    readLines(FIXTURES).map((line) =>
      kindOf(toVector(JSON.stringify((JSON.parse(line) as { vector: unknown }).vector), FIXTURES)),
    ),
  );
  const isLong = ({ line }: Vector): number => Number(line.length >= MAX_SHORT_LINE);
  const distance = ({ length }: Vector): number => Math.abs(length - IDEAL_LENGTH);
  const candidates = vectors
    .filter(({ record }) => !('items' in record))
    .sort((a, b) => isLong(a) - isLong(b) || distance(a) - distance(b));
  for (const vector of candidates) {
    if (covered.has(kindOf(vector))) continue;
    covered.add(kindOf(vector));
    for (const state of statesOf(vector))
      appendFileSync(join(root, FIXTURES), `${JSON.stringify(state)}\n`);
  }
}
