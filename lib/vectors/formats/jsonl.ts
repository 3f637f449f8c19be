// Our own format: one JSON object a line. docs/vectors.md describes it.
import { BYTE_OPTIONS, OPTION_NAMES } from '../../core/algorithms/generated';
import type { Algorithm } from '../../core/algorithms/registry';
import { checkInteger, type RawOptions } from '../../core/checks';
import { show } from '../../core/errors';
import type { Line } from '../../text/lines';
import { NO_BYTES, PATTERN_PERIOD, type VectorItem } from '../case';
import { checkMessageSize } from '../limits';
import { invalidVector, isBlankOrComment, readCase, type VectorFormat } from './format';
import { requireRecord } from './json-document';
import { isRecord, JsonParser } from './json-parser';
import { findAlgorithm, fromHex, readExpected } from './values';

function readMessage(line: number, input: unknown, pattern: unknown, ones: unknown): Buffer {
  if (input !== undefined) return fromHex('input', input);
  const size = checkInteger(
    pattern === undefined ? 'ones' : 'pattern',
    pattern ?? ones,
    0,
    Infinity,
  );
  return Buffer.alloc(checkMessageSize(size, line), pattern === undefined ? 0xff : PATTERN_PERIOD);
}

function readItems(items: unknown): Buffer[] {
  if (!Array.isArray(items)) throw invalidVector('items must be an array of hex strings');
  return items.map((item: unknown, index) => fromHex(`items[${index}]`, item));
}

function readOption({ seedBits }: Algorithm, name: string, value: unknown): unknown {
  if (!(OPTION_NAMES as readonly string[]).includes(name))
    throw invalidVector(`unknown field ${show(name)}`);
  if (name !== 'seed' || seedBits === 0)
    return (BYTE_OPTIONS as readonly string[]).includes(name) ? fromHex(name, value) : value;
  return typeof value === 'string' && /^\d{1,30}$/.test(value) ? BigInt(value) : value;
}

export function caseOfRecord(line: number, record: RawOptions, fallback?: string): VectorItem {
  const { algorithm = fallback, digest, input, pattern, ones, items, bitLength, ...rest } = record;
  if (typeof algorithm !== 'string') throw invalidVector('algorithm must be a string');
  const named = findAlgorithm(algorithm);
  const expected = readExpected('digest', digest);
  const options = Object.entries(rest)
    .filter(([name]) => name !== 'comment')
    .map(([name, value]) => [name, readOption(named.algorithm, name, value)] as const);
  if ([input, pattern, ones, items].filter((field) => field !== undefined).length !== 1)
    throw invalidVector(
      'a case needs exactly one of input, pattern and ones, or items for a tuple',
    );
  if (items !== undefined && bitLength !== undefined)
    throw invalidVector('a tuple has no bitLength');
  return {
    kind: 'case',
    line,
    algorithm,
    options: Object.fromEntries(options),
    ...(items === undefined
      ? { message: readMessage(line, input, pattern, ones) }
      : { message: NO_BYTES, items: readItems(items) }),
    ...(bitLength !== undefined && { bitLength: checkInteger('bitLength', bitLength, 0) }),
    expected,
  };
}

function parseRecord(line: Line): RawOptions {
  const parser = new JsonParser();
  const [record, more] = parser.parse(line);
  if (isRecord(record) && more === undefined && !parser.isInsideDocument)
    return requireRecord('Each case', record);
  throw invalidVector('the line is not a JSON object');
}

const CASE_LINE = /^\{(?!.*"testGroups")(?=.*"(digest|input|pattern|ones|items)"\s*:)/;

export const jsonl: VectorFormat = {
  recognizes(head, { name }) {
    const [first = '', second = ''] = head;
    // These begin an array, or an object that goes on in the next line.
    if (/^(\[|\{$)/.test(first) || second.startsWith('"')) return false;
    if (!first.startsWith('{') && !/\.(jsonl|ndjson)$/i.test(name)) return false;
    return (
      head.some((text) => CASE_LINE.test(text)) || /^\{\s*"algorithm"(?!.*"testGroups")/.test(first)
    );
  },

  async *read(lines, { algorithm }) {
    for await (const line of lines)
      if (!isBlankOrComment(line.text))
        yield readCase(line.number, () => caseOfRecord(line.number, parseRecord(line), algorithm));
  },
};
