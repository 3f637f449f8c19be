// Recognizes the format of a file from its first lines, and has that format read it.
import { basename } from 'node:path';
import type { Line } from '../text/lines';
import type { VectorItem } from './case';
import { blake2Text } from './formats/blake2-text';
import { botan } from './formats/botan';
import { cryptopp } from './formats/cryptopp';
import { isBlankOrComment, type VectorFile } from './formats/format';
import { json } from './formats/json';
import { jsonl } from './formats/jsonl';
import { openssl } from './formats/openssl';
import { rsp } from './formats/rsp';
import { withoutGzipSuffix } from './gzip';
import { detached, MAX_CASE_SIZE } from './limits';
import { linesOf } from './lines';

/** Some of digestpp's files begin like JSON, so `rsp` comes before `json`. */
const FORMATS = [jsonl, cryptopp, rsp, openssl, botan, blake2Text, json];

export const KNOWN_FORMATS =
  "meowh's JSONL and JSON, NIST's .rsp and ACVP, and those of BLAKE2, BLAKE3, Botan, Crypto++, digestpp, OpenSSL and XKCP";

const HEAD_LINES = 100;
const HEAD_SIZE = 2 ** 20;
/** Beyond this many lines, blank ones and comments are no longer held. */
const MAX_HELD_LINES = 10_000;

async function* joined(held: Line[], rest: AsyncIterable<Line>): AsyncGenerator<Line> {
  // Each line is let go as soon as it is read, since it may be long.
  while (held.length !== 0) yield held.shift() as Line;
  yield* rest;
}

/** Yields the cases of a file one at a time, as a single one may be large. */
export async function* readVectors(
  path: VectorFile['path'],
  algorithm: string | undefined,
): AsyncGenerator<VectorItem> {
  const lines = linesOf(path);
  try {
    const held: Line[] = [];
    const head: string[] = [];
    for (
      let size = 0;
      head.length < HEAD_LINES && size < (head.length < 8 ? MAX_CASE_SIZE : HEAD_SIZE);
    ) {
      const next = await lines.next();
      if (next.done) break;
      const { number, text } = next.value;
      if (!isBlankOrComment(text)) {
        held.push(next.value);
        head.push(text.trim());
        size += text.length;
      } else if (held.length < MAX_HELD_LINES) {
        held.push({ number, text: detached(text.trim().slice(0, 200)) });
      }
    }
    const file = { path, name: withoutGzipSuffix(basename(path?.toString() ?? '-')), algorithm };
    const format = FORMATS.find((candidate) => candidate.recognizes(head, file)) ?? rsp;
    head.length = 0;
    yield* format.read(joined(held, lines), file);
  } finally {
    await lines.return(undefined);
  }
}
