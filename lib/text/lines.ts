// Text files as people really save them, as a stream of lines.
import { TextDecoder } from 'node:util';
import { error, type ErrorCode } from '../core/errors';
import { piecesOf } from '../core/input';
import { ignore, Stopper, Wakeup } from '../core/promises';
import type { Take } from '../core/streams/flow';
import { sourceOf, type StreamSource } from '../core/streams/sources';
import { toByteText } from './byte-text';

export interface Line {
  /** From 1. */
  number: number;
  /** Byte text, without the line ending. */
  text: string;
}

export interface LineRules {
  maxLength: number;
  /** The code of the error for a binary file. */
  invalidCode: ErrorCode;
  /** Lines end in NUL. */
  zero?: boolean | undefined;
  /** The bytes are never UTF-16, which short NUL-ended lines would resemble. */
  bare?: boolean | undefined;
  /** Only a line feed ends a line, which keeps its carriage returns and any byte-order mark. */
  verbatim?: boolean | undefined;
}

/** Enough to see a byte-order mark, or the zeros of UTF-16 without one. */
const SNIFF_SIZE = 4;

async function* bytesOf(source: StreamSource): AsyncGenerator<Buffer> {
  const [arrival, room] = [new Wakeup(), new Wakeup()];
  const waiting: Buffer[] = [];
  const { stopped, stop } = new Stopper();
  let ended = false;
  const take: Take = (bytes) => {
    if (ended) return undefined;
    // Small steps keep each batch of lines small, however large the chunk.
    for (const piece of piecesOf(bytes, 65536)) waiting.push(Buffer.from(piece));
    arrival.wake();
    return room.wait();
  };
  const poured = sourceOf(source).pour(take, stopped);
  poured.finally(() => ((ended = true), arrival.wake())).catch(ignore);
  try {
    while (waiting.length !== 0 || !ended) {
      if (waiting.length === 0) await (room.wake(), arrival.wait());
      yield* waiting.splice(0);
    }
    await poured;
  } finally {
    stop(undefined);
    await poured.catch(ignore);
    room.wake();
  }
}

/** Returns a function from the file's bytes to byte text in UTF-8, or in whatever 8-bit encoding it has. */
function chooseDecoder(start: Buffer): (bytes: Buffer, last: boolean) => string {
  const [a, b, c, d] = start;
  const littleEndian = (a === 0xff && b === 0xfe) || (a !== 0 && b === 0 && c !== 0 && d === 0);
  const bigEndian = (a === 0xfe && b === 0xff) || (a === 0 && b !== 0 && c === 0 && d !== 0);
  if (!littleEndian && !bigEndian) return (bytes) => bytes.toString('latin1');
  const decoder = new TextDecoder(littleEndian ? 'utf-16le' : 'utf-16be');
  return (bytes, last) => toByteText(decoder.decode(bytes, { stream: !last }));
}

async function* textOf(source: StreamSource, bare: boolean | undefined): AsyncGenerator<string> {
  let start = Buffer.alloc(0);
  let decode = bare ? chooseDecoder(start) : undefined;
  for await (const bytes of bytesOf(source)) {
    if (decode) yield decode(bytes, false);
    else if ((start = Buffer.concat([start, bytes])).length >= SNIFF_SIZE)
      yield (decode = chooseDecoder(start))(start, false);
  }
  yield decode ? decode(Buffer.alloc(0), true) : chooseDecoder(start)(start, true);
}

/** Yields lines a batch at a time, in bounded memory. */
export async function* readLines(
  source: StreamSource,
  { maxLength, invalidCode, zero, bare, verbatim }: LineRules,
): AsyncGenerator<Line[]> {
  let count = 0;
  let partial = '';
  let ending = zero ? '\0' : verbatim ? '\n' : undefined;
  const refuseLong = (): Error =>
    error(
      'ERR_MEOWH_LIMIT_EXCEEDED',
      `line ${count + 1} is longer than the limit of ${maxLength} bytes`,
    );
  const toLine = (raw: string): Line => {
    if (raw.length > maxLength) throw refuseLong();
    if (verbatim) return { number: ++count, text: raw };
    // Joining files with `cat` leaves byte-order marks in the middle.
    const text = raw.startsWith('\xef\xbb\xbf') ? raw.slice(3) : raw;
    let end = text.length;
    while (!zero && text[end - 1] === '\r') end--;
    return { number: ++count, text: text.slice(0, end) };
  };

  for await (const text of textOf(source, bare)) {
    if (!zero && text.includes('\0'))
      throw error(invalidCode, 'this is a binary file: it holds NUL bytes');
    // A carriage return ends lines only in a file that has no line feeds, as it may be in a name.
    ending ??= text.includes('\n') ? '\n' : /\r[^\r]/.test(text) ? '\r' : undefined;
    const pieces = text.split(ending ?? '\n');
    pieces[0] = partial + (pieces[0] ?? '');
    partial = pieces.pop() ?? '';
    if (pieces.length !== 0) yield pieces.map(toLine);
    if (partial.length > maxLength) throw refuseLong();
  }
  if (partial !== '') yield [toLine(partial)];
}
