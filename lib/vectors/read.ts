import { basename } from 'node:path';
import { type Line, readLines, type TextSource } from '../text/lines';
import { MAX_LINE_LENGTH, type VectorItem, type VectorParser } from './case';
import { CryptoppParser } from './cryptopp';
import { jsonlParser } from './jsonl';
import { RspParser } from './rsp';

/** The format shows in the first line that is not a comment. */
function chooseParser(lines: Line[], name: string, algorithm: string | undefined): VectorParser {
  const first = lines.find(({ text }) => !/^\s*(#|$)/.test(text))?.text.trimStart() ?? '';
  if (/\.(jsonl|ndjson)$/i.test(name) || first.startsWith('{')) return jsonlParser(algorithm);
  if (/^(AlgorithmType|Name|Source|Comment):/.test(first)) return new CryptoppParser();
  return new RspParser(algorithm, basename(name));
}

/** The most comment lines that are held while the format is still unknown. */
const MAX_LEADING_COMMENTS = 1000;

/** Yields the cases of a file one at a time, as a single one may be large. */
export async function* readVectors(
  source: TextSource,
  name: string,
  algorithm: string | undefined,
): AsyncGenerator<VectorItem> {
  let parser: VectorParser | undefined;
  let held: Line[] = [];
  for await (const batch of readLines(source, {
    maxLength: MAX_LINE_LENGTH,
    invalidCode: 'ERR_MEOWH_INVALID_VECTORS',
  })) {
    const lines = [...held, ...batch];
    if (!parser && lines.every(({ text }) => /^\s*(#|$)/.test(text))) {
      held = lines.filter(({ text }) => text.length < 200).slice(0, MAX_LEADING_COMMENTS);
      continue;
    }
    held = [];
    parser ??= chooseParser(lines, name, algorithm);
    for (const line of lines) {
      const item = parser.parse(line);
      if (item) yield item;
    }
  }
  const last = parser?.parse(undefined);
  if (last) yield last;
}
