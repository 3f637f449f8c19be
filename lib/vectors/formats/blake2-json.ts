// The BLAKE2 designers' blake2-kat.json: an array of objects with "hash", "in", "key" and "out".
import type { RawOptions } from '../../core/checks';
import { sizeOption, type VectorCase } from '../case';
import { BLAKE2_PARAMETERS } from './blake2-text';
import { invalidVector } from './format';
import { listOfCases } from './json-document';
import { findAlgorithm, fromHex, readExpected, readParameters } from './values';

function toCase(line: number, record: RawOptions): VectorCase {
  const { hash: algorithm, in: input, out, ...rest } = record;
  if (typeof algorithm !== 'string') throw invalidVector('hash must be a name');
  const named = findAlgorithm(algorithm);
  const parameters = readParameters(named, Object.entries(rest), BLAKE2_PARAMETERS);
  const expected = readExpected('out', out);
  const options = { ...parameters, ...sizeOption(named, expected.length) };
  return { kind: 'case', line, algorithm, options, message: fromHex('in', input), expected };
}

export const blake2Json = listOfCases(
  'out',
  (record) => 'hash' in record && 'in' in record,
  toCase,
);
