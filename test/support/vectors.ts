import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pattern, root } from './common';

const HEX_FIELDS = ['key', 'salt', 'personalization', 'nonce', 'customization', 'functionName'];

function parse(line, place) {
  const { algorithm, digest, input, pattern: patterned, ones, ...options } = JSON.parse(line);
  for (const name of HEX_FIELDS)
    if (name in options) options[name] = Buffer.from(options[name], 'hex');
  if ('seed' in options)
    options.seed = algorithm === 'meow' ? BigInt(options.seed) : Buffer.from(options.seed, 'hex');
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

export const vectors = vectorFiles.flatMap((file) =>
  readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line, index) => parse(line, `${file.slice(folder.length + 1)}:${index + 1}`)),
);

export const vectorsOf = (name) => vectors.filter(({ algorithm }) => algorithm === name);

/** The options of a vector for a hasher, which for Meow include the length. */
export const hasherOptions = ({ algorithm, options, message }) =>
  algorithm === 'meow' ? { ...options, totalLength: message.length } : options;
