// JSON documents. Which kind a document is shows only once it has been parsed.
import { acvp } from './acvp/document';
import { blake2Json } from './blake2-json';
import { blake3Json } from './blake3-json';
import { invalidLine, type VectorFormat } from './format';
import { type JsonFormat, listOfCases, readDocuments } from './json-document';
import { lineOf } from './json-parser';
import { caseOfRecord } from './jsonl';

/** The cases of JSONL, indented or in an array. */
const ownCases = listOfCases(
  'digest',
  (record) => ['algorithm', 'input', 'pattern', 'ones', 'items'].some((key) => key in record),
  caseOfRecord,
);

const KINDS = [acvp, blake3Json, blake2Json, ownCases];

export const json: VectorFormat = {
  recognizes: ([first = '']) => /^(\{|\[\s*([{\]]|$))/.test(first),

  async *read(lines, file) {
    let kind: JsonFormat | undefined;
    for await (const document of readDocuments(lines, file.path)) {
      kind ??= KINDS.find((candidate) => candidate.recognizes(document));
      if (!kind) return;
      if (kind.recognizes(document)) yield* kind.read(document, file);
      else
        yield invalidLine(lineOf(document), 'the value is not of the same kind as the first one');
    }
  },
};
