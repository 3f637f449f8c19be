// The BLAKE2 designers' blake2-kat.json: an array of objects with "hash", "in", "key" and "out".
import { sizeOption, type VectorCase } from '../case';
import { BLAKE2_PARAMETERS } from './blake2-text';
import { invalidVector, readCase } from './format';
import { type JsonFormat, recordsOf, requireRecord } from './json-document';
import { isRecord, lineOf } from './json-parser';
import { findAlgorithm, fromHex, readExpected, readParameters } from './values';

function toCase(line: number, record: unknown): VectorCase {
  const { hash: algorithm, in: input, out, ...rest } = requireRecord('Each case', record);
  if (typeof algorithm !== 'string') throw invalidVector('hash must be a name');
  const named = findAlgorithm(algorithm);
  const parameters = readParameters(named, Object.entries(rest), BLAKE2_PARAMETERS);
  const expected = readExpected('out', out);
  const options = { ...parameters, ...sizeOption(named, expected.length) };
  return { kind: 'case', line, algorithm, options, message: fromHex('in', input), expected };
}

export const blake2Json: JsonFormat = {
  recognizes: (document) =>
    recordsOf(document).some(
      (record) => isRecord(record) && 'hash' in record && 'in' in record && 'out' in record,
    ),

  *read(document) {
    for (const record of recordsOf(document)) {
      const line = lineOf(record, 'out');
      yield readCase(line, () => toCase(line, record));
    }
  },
};
