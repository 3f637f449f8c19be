import { finished } from 'node:stream/promises';
import type { RawOptions } from '../../core/checks';
import type { AnyDigest } from '../../core/output';
import { ignore } from '../../core/promises';
import { writeLine } from '../../text/checksum-line';
import { createHashStream, type HashStream } from '../streams/create-hash-stream';

/** With more, the pieces of the text would outlive a garbage collection, which makes them costly. */
const FLUSH_SIZE = 32 * 1024;
const PLAIN = {};

/** The digest of a checksum list that is never held whole. */
export class ListDigest {
  /** A stream rather than a hasher, which would keep all of Meow's input in memory. */
  readonly #stream: HashStream;
  readonly #finished: Promise<void>;
  #pending = '';

  constructor(
    readonly algorithm: string,
    options: RawOptions,
  ) {
    this.#stream = createHashStream(algorithm, options);
    this.#finished = finished(this.#stream.resume());
    // A failure is reported by `flush` or `end`, unless the folder has failed first.
    this.#finished.catch(ignore);
  }

  /** `name` is byte text. Returns whether it is time to call `flush`. */
  add(name: string, hex: string, isLink: boolean): boolean {
    const line = writeLine(name, hex, PLAIN);
    this.#pending += isLink ? line.replace('  ', ' @') : line;
    return this.#pending.length >= FLUSH_SIZE;
  }

  flush(): Promise<void> {
    const bytes = Buffer.from(this.#pending, 'latin1');
    this.#pending = '';
    return new Promise((resolve, reject) =>
      this.#stream.write(bytes, (failure) => (failure ? reject(failure) : resolve())),
    );
  }

  async end(): Promise<AnyDigest> {
    this.#stream.end(Buffer.from(this.#pending, 'latin1'));
    await this.#finished;
    return this.#stream.digest;
  }

  discard(): void {
    this.#stream.destroy();
  }
}
