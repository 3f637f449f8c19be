// BLAKE3's test_vectors.json. Each entry has an output for each of the three modes.
import type { RawOptions } from '../../core/checks';
import { PATTERN_PERIOD, type VectorCase } from '../case';
import { invalidVector, readCase, skipField, skipUnanswered } from './format';
import { type JsonFormat, requireRecord } from './json-document';
import { isRecord, lineOf } from './json-parser';
import { readExpected, readNumber, repeatedMessage } from './values';

/** For each mode, the option that chooses it, and the document's field that gives its text. */
const MODES = new Map<string, [option: string, field: string] | undefined>([
  ['hash', undefined],
  ['keyed_hash', ['key', 'key']],
  ['derive_key', ['context', 'context_string']],
]);
const DOCUMENT_FIELDS = ['_comment', 'key', 'context_string', 'cases'];

function modeOptions(document: RawOptions, mode: string): RawOptions {
  const [option, field] = MODES.get(mode) ?? [];
  if (option === undefined || field === undefined) return {};
  if (typeof document[field] === 'string') return { [option]: document[field] };
  throw invalidVector(`${mode} needs the text ${field}`);
}

function toCase(line: number, document: RawOptions, entry: unknown, mode: string): VectorCase {
  const { input_len: size, ...outputs } = requireRecord('Each case', entry);
  const stray =
    Object.keys(document).find((key) => !DOCUMENT_FIELDS.includes(key)) ??
    Object.keys(outputs).find((key) => !MODES.has(key));
  if (stray !== undefined) throw skipField(stray);
  if (outputs[mode] === undefined) throw skipUnanswered();
  const expected = readExpected(mode, outputs[mode]);
  const options = { ...modeOptions(document, mode), length: expected.length };
  const message = repeatedMessage(PATTERN_PERIOD, readNumber('input_len', size));
  return { kind: 'case', line, algorithm: 'blake3', options, expected, ...message };
}

function entriesOf(document: unknown): unknown[] {
  return isRecord(document) && Array.isArray(document['cases']) ? document['cases'] : [];
}

export const blake3Json: JsonFormat = {
  recognizes: (document) =>
    entriesOf(document).some((entry) => isRecord(entry) && 'input_len' in entry),

  *read(document) {
    const fields = requireRecord('The document', document);
    for (const entry of entriesOf(document)) {
      const modes = [...MODES.keys()].filter((mode) => isRecord(entry) && mode in entry);
      for (const mode of modes.length === 0 ? ['hash'] : modes) {
        const line = lineOf(entry, mode);
        yield readCase(line, () => toCase(line, fields, entry, mode));
      }
    }
  },
};
