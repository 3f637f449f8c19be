// Reads the documents of a JSON file, and checks the shapes of their parts.
import { statSync } from 'node:fs';
import type { RawOptions } from '../../core/checks';
import type { Line } from '../../text/lines';
import type { VectorItem } from '../case';
import { MAX_FIELDS, MAX_JSON_SIZE, overLimit } from '../limits';
import { invalidVector, isBlankOrComment, readCase, type VectorFile } from './format';
import { isRecord, JsonParser, lineOf } from './json-parser';

/** One kind of JSON document. */
export interface JsonFormat {
  recognizes(document: unknown): boolean;
  read(document: unknown, file: VectorFile): Iterable<VectorItem> | AsyncIterable<VectorItem>;
}

/** One such character makes a whole string take two bytes for each of its characters. */
const WIDE_CHARACTER = /[\x80-\xff]|\\u/;

function refuseSize(): Error {
  return overLimit(
    `a JSON file may have at most ${MAX_JSON_SIZE} bytes, where lines that are not plain ASCII count twice; JSONL, with one case a line, has no such limit`,
  );
}

/** Yields each value at the top of the file, of which `jq` and the like may write several. */
export async function* readDocuments(
  lines: AsyncIterable<Line>,
  path: VectorFile['path'],
  parser = new JsonParser(),
): AsyncGenerator {
  if (path !== undefined && statSync(path).size > MAX_JSON_SIZE) throw refuseSize();
  let size = 0;
  for await (const line of lines) {
    // A pipe or a gzipped file has no size to ask for.
    size += line.text.length * (WIDE_CHARACTER.test(line.text) ? 2 : 1);
    if (size + line.number - 1 > MAX_JSON_SIZE) throw refuseSize();
    if (parser.isInsideDocument || !isBlankOrComment(line.text)) yield* parser.parse(line);
  }
  parser.end();
}

export function requireRecord(name: string, value: unknown): RawOptions {
  if (!isRecord(value)) throw invalidVector(`${name} must be a JSON object`);
  if (Object.keys(value).length <= MAX_FIELDS) return value;
  throw invalidVector(`${name} may have at most ${MAX_FIELDS} fields`);
}

export function requireArray(name: string, value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw invalidVector(`${name} must be an array`);
}

/** A document that is one record counts as a list of one. */
export function recordsOf(document: unknown): unknown[] {
  return Array.isArray(document) ? document : [document];
}

/** A kind of document whose records are each one case, with its answer under `answerKey`. */
export function listOfCases(
  answerKey: string,
  looksLikeCase: (record: RawOptions) => boolean,
  toCase: (line: number, record: RawOptions, algorithm: string | undefined) => VectorItem,
): JsonFormat {
  return {
    recognizes: (document) =>
      recordsOf(document).some((one) => isRecord(one) && answerKey in one && looksLikeCase(one)),

    *read(document, { algorithm }) {
      for (const record of recordsOf(document)) {
        const line = lineOf(record, answerKey);
        yield readCase(line, () => toCase(line, requireRecord('Each case', record), algorithm));
      }
    },
  };
}
