import type { TransformCallback } from 'node:stream';
import { invalidThis } from '../../core/errors';
import type { Algorithms, Digests, HashStreamOptions, SuggestedNames } from '../../core/jobs/types';
import type { Encoding, NumberEncoding } from '../../core/output';
import { Tap } from '../../core/streams/tap';
import { LazyTransform } from '../guarded-transform';

/**
 * As util.callbackify, which takes longer than hashing a chunk. The callback runs outside the
 * promise, so that what a stream's listener throws is no rejection.
 */
function whenSettled(work: Promise<unknown>, callback: TransformCallback): void {
  work.then(
    (value) => process.nextTick(callback, null, value),
    (reason: unknown) => process.nextTick(callback, reason || falsyFailure(reason)),
  );
}

/** A stream would take such a value for success. The code is that of util.callbackify. */
function falsyFailure(reason: unknown): Error {
  const failure = new Error('Promise was rejected with falsy value');
  return Object.assign(failure, { code: 'ERR_FALSY_VALUE_REJECTION', reason });
}

/** A Transform that passes every byte on unchanged, and hashes it while the event loop goes on. */
export class HashStream<Digest = string> extends LazyTransform {
  readonly #tap: Tap;

  /** Use `createHashStream`. */
  constructor(algorithms: unknown, options: unknown) {
    super();
    this.#tap = new Tap(algorithms, options);
    this.#tap.stopped.catch((reason: Error) => this.destroy(reason));
  }

  /** The digest of all that passed. It throws until the stream has ended, and after a failure. */
  get digest(): Digest {
    if (!(#tap in Object(this))) throw invalidThis('a stream from createHashStream');
    return this.#tap.digest as Digest;
  }

  /** The bytes that have passed so far. */
  get size(): number {
    if (!(#tap in Object(this))) throw invalidThis('a stream from createHashStream');
    return this.#tap.size;
  }

  override _transform(chunk: Uint8Array, _encoding: string, callback: TransformCallback): void {
    const passOn = (failure?: Error | null): void => {
      callback(failure, failure ? undefined : this.#tap.release(chunk));
      if (this.readableLength >= this.readableHighWaterMark)
        this.#tap.warnUnless(() => this.readableFlowing !== null || this.readableDidRead);
    };
    let pending: Promise<unknown> | undefined;
    try {
      pending = this.#tap.hash(chunk);
    } catch (thrown) {
      return callback(thrown as Error);
    }
    return pending ? whenSettled(pending, passOn) : passOn();
  }

  override _flush(callback: TransformCallback): void {
    whenSettled(this.#tap.finish(), callback);
  }

  override _destroy(failure: Error | null, callback: (failure: Error | null) => void): void {
    // pipeline() makes a costly error for a stream that is not closed by the time that it ends.
    if (this.#tap.isClosed) return callback(failure);
    whenSettled(this.#tap.close(), () => callback(failure));
  }
}

/**
 * A Transform that changes no byte, and tells the digest of what passed through it.
 *
 * @example
 * const tap = createHashStream('sha256');
 * await pipeline(request, tap, createWriteStream(path));
 * console.log(tap.digest, tap.size);
 */
export function createHashStream<
  const A extends Algorithms,
  E extends Encoding | NumberEncoding = 'hex',
>(algorithms: A | SuggestedNames, options?: HashStreamOptions<A, E>): HashStream<Digests<A, E>>;
export function createHashStream<const A extends Algorithms, E extends Encoding | NumberEncoding>(
  algorithms: A | SuggestedNames,
  encoding: E,
): HashStream<Digests<A, E>>;
export function createHashStream(algorithms: unknown, options?: unknown): HashStream<unknown> {
  return new HashStream(algorithms, options);
}
