// The limits on vector files, which keep a run within a heap of 256 MB.
import { error } from '../core/errors';

const MIB = 2 ** 20;

export const MAX_LINE_LENGTH = 16 * MIB;
/** A JSON document is held whole, so these three decide how much memory a run takes. */
export const MAX_JSON_SIZE = 32 * MIB;
export const MAX_JSON_DEPTH = 64;
const MAX_VALUES = 500_000;
/** The second file of an ACVP pair is held beside the first. */
export const MAX_PAIRED_VALUES = 200_000;
/** A case needs far fewer. */
export const MAX_FIELDS = 64;
/** The lines that one case draws on are held together. */
export const MAX_CASE_SIZE = 48 * MIB;
export const MAX_MESSAGE_SIZE = 256 * MIB;
/** A repeated message is hashed in pieces. This is the longest that NIST's tests ask for. */
export const MAX_REPEATED_SIZE = 8192 * MIB;
/** Digests hardly compress, so a large file that grows more than this when unpacked is a bomb. */
export const MAX_GZIP_RATIO = 100;

export function overLimit(message: string): Error {
  return error('ERR_MEOWH_LIMIT_EXCEEDED', message);
}

export function checkMessageSize(size: number, line: number): number {
  if (size <= MAX_MESSAGE_SIZE) return size;
  throw overLimit(
    `line ${line} asks for a value of ${size} bytes; the limit is ${MAX_MESSAGE_SIZE}`,
  );
}

export function checkValueCount(count: number, line: number, limit = MAX_VALUES): void {
  if (count > limit) throw overLimit(`line ${line} goes over the limit of ${limit} values`);
}

/** `held` has the fields that a reader keeps, each with the size of its line. */
export function checkCaseSize(held: Iterable<{ size: number }>, line: number): void {
  let total = 0;
  for (const { size } of held) total += size;
  if (total > MAX_CASE_SIZE)
    throw overLimit(`line ${line} takes its case over the limit of ${MAX_CASE_SIZE} bytes`);
}

/** A part of a string keeps the whole of it in memory, and a copy does not. */
export function detached(text: string): string {
  return JSON.parse(JSON.stringify(text)) as string;
}
