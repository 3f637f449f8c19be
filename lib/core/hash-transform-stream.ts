import { invalidThis } from './errors';
import type { Input } from './input';
import type { Algorithms, Digests, HashStreamOptions, SuggestedNames } from './jobs/types';
import type { Encoding, NumberEncoding } from './output';
import type { Tap } from './streams/tap';
import { openWebTap } from './streams/web-tap';

/** A Uint8Array that is not over shared memory, in any version of TypeScript. */
type OwnBytes = ReturnType<Uint8Array['slice']>;

/**
 * A pair of web streams that changes no byte, and tells the digest of what passed through it.
 *
 * @example
 * const tap = new HashTransformStream('sha256');
 * await request.body.pipeThrough(tap).pipeTo(destination);
 * console.log(tap.digest, tap.size);
 */
export class HashTransformStream<
  const A extends Algorithms = Algorithms,
  E extends Encoding | NumberEncoding = 'hex',
> {
  readonly readable: ReadableStream<OwnBytes>;
  readonly writable: WritableStream<Input>;
  readonly #tap: Tap;

  constructor(algorithms: A | SuggestedNames, options?: HashStreamOptions<A, E>);
  constructor(algorithms: A | SuggestedNames, encoding: E);
  constructor(algorithms: unknown, options?: unknown) {
    const { tap, readable, writable } = openWebTap(algorithms, options);
    this.#tap = tap;
    this.readable = readable as ReadableStream<OwnBytes>;
    this.writable = writable;
  }

  /** The digest of all that passed. It throws until the stream has ended, and after a failure. */
  get digest(): Digests<A, E> {
    if (!(#tap in Object(this))) throw invalidThis('a HashTransformStream');
    return this.#tap.digest as Digests<A, E>;
  }

  /** The bytes that have passed so far. */
  get size(): number {
    if (!(#tap in Object(this))) throw invalidThis('a HashTransformStream');
    return this.#tap.size;
  }
}
