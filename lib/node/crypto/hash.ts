import type { TransformCallback, TransformOptions } from 'node:stream';
import type { AlgorithmOptions, AnyName } from '../../core/algorithms/types';
import {
  checkName,
  type Data,
  type Digest,
  present,
  readData,
  readOutputLength,
} from './arguments';
import type { Digester } from './digester';
import { DormantStream } from './dormant-stream';
import { finalized } from './errors';
import { findMethod, type Method, outputSize, startHash } from './methods';

/** The options of the stream, an XOF's length in bytes, and the algorithm's own, such as `seed`. */
export type HashOptions = TransformOptions &
  Omit<AlgorithmOptions, 'bits' | 'length' | 'kernel'> & { outputLength?: number | undefined };

/** Any string is taken, as in Node, and webpack's type of a hash class asks for that. */
type AnyEncoding = BufferEncoding | (string & NonNullable<unknown>);

/** A hash in progress. It is also a stream: write the message to it, and read the digest. */
export class Hash extends DormantStream {
  readonly #method: Method;
  readonly #size: number;
  readonly #digester: Digester;
  #finalized = false;
  /** The digest that the stream gave out. As in Node, `digest()` repeats it once. */
  #streamed: Buffer | undefined;

  constructor(algorithm: AnyName, options?: HashOptions);
  constructor(source: unknown, options?: HashOptions) {
    super(options);
    const original = typeof source === 'object' && source && #method in source ? source : undefined;
    const name = original ? '' : checkName(source);
    const outputLength = readOutputLength(options);
    this.#method = original ? original.#method : findMethod(name);
    this.#size = outputSize(this.#method, outputLength);
    this.#digester = original
      ? original.#digester.clone()
      : startHash(this.#method, this.#size, options);
  }

  /** Adds data to the message. A string is UTF-8, unless `inputEncoding` says otherwise. */
  update(data: Data, inputEncoding?: AnyEncoding): this {
    if (this.#finalized) throw finalized();
    this.#digester.update(readData(data, inputEncoding));
    return this;
  }

  /** Returns the digest, as a Buffer or in an encoding. The hash cannot be used afterwards. */
  digest(encoding?: 'buffer'): Digest;
  digest(encoding: AnyEncoding): string;
  digest(encoding?: string): Buffer | string {
    if (this.#finalized) throw finalized();
    const digest =
      encoding === 'hex' && !this.#streamed
        ? this.#digester.hex(this.#size)
        : present(this.#streamed ?? this.#digester.bytes(this.#size), encoding);
    this.#finalized = true;
    return digest;
  }

  /** Returns a hash that goes on from the data so far. An XOF's copy has its own `outputLength`. */
  copy(options?: TransformOptions & { outputLength?: number | undefined }): Hash {
    if (this.#finalized) throw finalized();
    return new Hash(this as never, options);
  }

  override _transform(chunk: unknown, encoding: string, done: TransformCallback): void {
    try {
      // As in Node, the digest that was given out already is also the stream's.
      if (!this.#finalized) this.#digester.update(readData(chunk, encoding));
    } catch (thrown) {
      done(thrown as Error);
      return;
    }
    done();
  }

  override _flush(done: TransformCallback): void {
    try {
      this.#streamed = this.#digester.bytes(this.#size);
    } catch (thrown) {
      done(thrown as Error);
      return;
    }
    done(null, Buffer.from(this.#streamed));
  }
}

/**
 * Starts a hash, as node:crypto does, with any of the names in `getHashes()`.
 * @example
 * createHash('sha3-256').update('abc').digest('hex');
 */
export function createHash(algorithm: AnyName, options?: HashOptions): Hash {
  return new Hash(algorithm, options);
}
