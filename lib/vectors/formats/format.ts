// The interface of a reader, and the ways in which it gives up on a case.
import { codeOf, error, show } from '../../core/errors';
import type { Line } from '../../text/lines';
import type { VectorItem } from '../case';

export interface VectorFile {
  /** Undefined for standard input. */
  path: string | Buffer | undefined;
  /** The last part of the path, without .gz. */
  name: string;
  /** The algorithm that the caller gave. */
  algorithm: string | undefined;
}

export interface VectorFormat {
  /** `head` has the file's first lines, trimmed, without blank ones and comments. */
  recognizes(head: string[], file: VectorFile): boolean;
  /** Yields nothing if the file turns out to be of no known format. */
  read(lines: AsyncIterable<Line>, file: VectorFile): AsyncIterable<VectorItem>;
}

const MAX_QUOTED_LENGTH = 64;

class Skip extends Error {}

export function isBlankOrComment(text: string): boolean {
  return /^\s*(#|$)/.test(text);
}

/** Shortens a file's text for a report. */
export function quoted(text: unknown): string {
  if (text === undefined) return 'none';
  return typeof text === 'string' ? text.slice(0, MAX_QUOTED_LENGTH) : show(text);
}

/** Thrown inside `readCase`, this fails the case. */
export function invalidVector(reason: string): Error {
  return error('ERR_MEOWH_INVALID_VECTORS', reason);
}

/** Thrown inside `readCase`, this skips the case. */
export function skip(reason: string): Error {
  return new Skip(reason);
}

export function skipField(field: string): Error {
  return skip(`the field ${quoted(field)} cannot be applied`);
}

export function skipUnanswered(): Error {
  return skip('no answer');
}

/** One bad case fails alone, but a broken limit ends the file. */
export function readCase(line: number, read: () => VectorItem): VectorItem {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof Skip) return { kind: 'skipped', line, reason: thrown.message };
    if (codeOf(thrown) === undefined || codeOf(thrown) === 'ERR_MEOWH_LIMIT_EXCEEDED') throw thrown;
    return { kind: 'invalid', line, reason: (thrown as Error).message };
  }
}

export function invalidLine(line: number, reason: string): VectorItem {
  return { kind: 'invalid', line, reason };
}
