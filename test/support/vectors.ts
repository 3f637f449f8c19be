import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BYTE_OPTIONS } from '../../lib/core/algorithms/generated';
import { pattern, root, rowOf } from './common';

/** A record of a vector file, as the arguments of a call. */
export function readVector(record, place) {
  const { algorithm, digest, input, pattern: patterned, ones, items, ...options } = record;
  for (const name of BYTE_OPTIONS.filter((option) => option in options)) {
    const isNumber = name === 'seed' && rowOf(algorithm).seedBits !== 0;
    options[name] = isNumber ? BigInt(options[name]) : Buffer.from(options[name], 'hex');
  }
  if (items !== undefined)
    return {
      place,
      algorithm,
      options,
      items: items.map((item) => Buffer.from(item, 'hex')),
      digest,
    };
  const message =
    input !== undefined
      ? Buffer.from(input, 'hex')
      : ones !== undefined
        ? Buffer.alloc(ones, 0xff)
        : pattern(patterned);
  return { place, algorithm, options, message, digest };
}

const folder = join(root, 'test/vectors');

export const vectorFiles = readdirSync(folder)
  .filter((name) => name.endsWith('.jsonl'))
  .map((name) => join(folder, name));

export const allVectors = vectorFiles.flatMap((file) =>
  readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line, index) =>
      readVector(JSON.parse(line), `${file.slice(folder.length + 1)}:${index + 1}`),
    ),
);

/** Those that have a message, and not a tuple's items. */
export const vectors = allVectors.filter(({ message }) => message !== undefined);

/** The algorithms that are one size of another, and so share its vectors. */
const SAME_AS = JSON.parse(readFileSync(join(folder, '../fixtures/same-as.json'), 'utf8'));

export function vectorsOf(name) {
  const same = SAME_AS[name];
  if (same === undefined) return allVectors.filter(({ algorithm }) => algorithm === name);
  return vectorsOf(same.algorithm).flatMap(({ options: { bits, ...options }, ...vector }) =>
    bits === same.bits ? [{ ...vector, algorithm: name, options }] : [],
  );
}

export const messageVectorsOf = (name) => vectorsOf(name).filter(({ items }) => !items);

/** The options of a vector for a hasher, which may include the length. */
export const hasherOptions = ({ algorithm, options, message }) =>
  rowOf(algorithm).needsLength ? { ...options, totalLength: message.length } : options;
