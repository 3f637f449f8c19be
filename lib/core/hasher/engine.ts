import type { Message } from '../backend';
import { invalidThis } from '../errors';
import type { Bytes } from '../host';
import type { AnyDigest, AnyEncoding } from '../output';

export interface Description {
  name: string;
  blockSize: number;
  byteOrder: 'little' | 'big';
  alignment: number;
  kernel: string;
}

/**
 * An engine does the work behind a hasher's members, through the back end or a user's algorithm.
 */
export interface Engine {
  /** The algorithm's name, without a size. */
  readonly name: string;
  /** Whether its digests are secret until they are given out. */
  readonly keyed: boolean;
  /** The digest's size in bytes. */
  readonly size: number;
  readonly canClone: boolean;
  /** The native engine that does, or takes over, the work. A user's algorithm has none. */
  toNative(): Engine | undefined;
  describe(): Description;
  update(message: Message): void;
  /** Returns the digest so far, and leaves the message open. */
  digest(encoding: AnyEncoding): AnyDigest;
  /** Absorbs `last` if it is given, returns the digest, and restarts. A failure changes nothing. */
  finish(last?: Message): Bytes;
  restart(): void;
  clearParameters(): void;
  clone(): Engine;
  release(): void;
}

export const ENGINE = Symbol('engine');

export interface HasEngine {
  [ENGINE]: Engine;
}

export function engineOf(hasher: unknown): Engine {
  const engine = (hasher as Partial<HasEngine> | null | undefined)?.[ENGINE];
  if (engine === undefined) throw invalidThis('a hasher');
  return engine;
}
