import { createReadStream } from 'node:fs';
import type { ErrorCode } from '../core/errors';
import { type Line, readLines } from '../text/lines';
import { invalidVector } from './formats/format';
import { unpacked } from './gzip';
import { MAX_LINE_LENGTH } from './limits';

/** The code of the error for a file that is not text. */
export const BINARY_FILE: ErrorCode = 'ERR_MEOWH_MALFORMED_INPUT';

/** A blank answer is a placeholder, unless the file stops right there. */
const BLANK_ANSWER = /^\s*(?:(?:MDi?|Mac|Out|Output|Squeezed)\s*=|hash\s*:)\s*$/i;
/** In UTF-16, a zero stands on one side of the line ending. */
const ENDING = /[\n\r]\0?$/;

/** Reads standard input if there is no path. Of several empty lines in a row, it yields the first. */
export async function* linesOf(path: string | Buffer | undefined): AsyncGenerator<Line> {
  let tail = '';
  async function* bytes(): AsyncGenerator<Buffer> {
    for await (const piece of unpacked(
      path === undefined ? process.stdin : createReadStream(path),
    )) {
      tail = (tail + piece.subarray(-2).toString('latin1')).slice(-2);
      yield piece;
    }
  }
  const rules = { maxLength: MAX_LINE_LENGTH, invalidCode: BINARY_FILE };
  let last: Line | undefined;
  for await (const batch of readLines(bytes(), rules))
    for (const line of batch) if (line.text !== '' || last?.text !== '') yield (last = line);
  if (last && !ENDING.test(tail) && BLANK_ANSWER.test(last.text))
    throw invalidVector(`the file is cut short at line ${last.number}, before its answer`);
}
