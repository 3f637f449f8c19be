// What every vector format is read into.
import { leavesSizeOpen, type Named } from '../core/algorithms/names';
import type { RawOptions } from '../core/checks';

/** What one digest is computed from. */
export interface Question {
  options: RawOptions;
  message: Buffer;
  /** The items of a tuple, which take the place of `message`. */
  items?: Buffer[];
  /** Present if the message ends inside its last byte, which is laid out as `hash` takes it. */
  bitLength?: number;
  /** Present if the output ends inside its last byte. Its bits stand at that byte's high or low end. */
  outputBits?: { count: number; end: 'high' | 'low' };
  /** The message is repeated until it has this many bytes, which are too many to hold at once. */
  repeatTo?: number;
  /** Is called now and then during such a message, with the fraction that is done. */
  onProgress?: (fraction: number) => void;
}

export interface VectorCase extends Question {
  kind: 'case';
  line: number;
  algorithm: string;
  expected: Buffer;
  /** The default is that the digests are equal. */
  relation?: 'prefix' | 'different';
  /** Present for a checkpoint of a chain, which asks its own questions to reach a kernel's digest. */
  monteCarlo?: (kernel: string, answer: (question: Question) => Buffer) => Buffer;
}

/** A case that does not apply, or that cannot be read, which counts as a failure. */
interface VectorRemark {
  kind: 'skipped' | 'invalid';
  line: number;
  reason: string;
}

export type VectorItem = VectorCase | VectorRemark;

export const NO_BYTES: Buffer = Buffer.alloc(0);
export const PATTERN_PERIOD: Buffer = Buffer.from(Array.from({ length: 251 }, (_, i) => i));

/** The option that gives `size` bytes, where the name leaves the size open. */
export function sizeOption(named: Named, size: number): RawOptions {
  const { algorithm, sized } = named.hash ?? named;
  if (sized) return {};
  return algorithm.xof ? { length: size } : leavesSizeOpen(algorithm) ? { bits: 8 * size } : {};
}
