// The base of the tap and the filters, which makes sure of the bytes that a source writes to them.
import { Transform, type TransformOptions } from 'node:stream';
import { copyOf } from '../core/input';
import { ignore } from '../core/promises';
import { libraryOf, type Stream } from '../core/streams/libraries';
import { failureOf } from '../core/streams/pushed';
import { chunkReader, encodingOf } from '../core/streams/text';
import { readToItsEnd } from '../core/streams/used';

/** With this option, a piped stream's text stands for the bytes that it was made of. */
export const UNDO_DECODING = { undoesDecoding: true };

class GuardedTransform extends Transform {
  #source: Stream | undefined;
  #read: ReturnType<typeof chunkReader> | undefined;

  constructor(options: TransformOptions & Partial<typeof UNDO_DECODING> = {}) {
    super(options);
    this.on('unpipe', (source: unknown) => source === this.#source && (this.#source = undefined));
    this.on('pipe', (source) => {
      const library = libraryOf(source);
      if (library?.hasEnded()) return void this.destroy(readToItsEnd());
      const stream = (this.#source = library?.stream);
      this.#read = stream && options.undoesDecoding ? chunkReader(stream) : undefined;
      stream?.prependListener('end', () => stream === this.#source && this.#writeText(null));
      if (stream?.['destroyed']) this.#writeText('');
    });
  }

  #writeText(text: string | null): boolean {
    try {
      const failure = this.#source && failureOf(this.#source);
      // pipe() says nothing of a client that hangs up, so that must not end the process here.
      if (failure) this.on('error', ignore).destroy(failure as Error);
      const bytes = this.#read?.(text);
      return !bytes?.byteLength || this.destroyed || super.write(bytes);
    } catch (thrown) {
      this.destroy(thrown as Error);
      // No 'drain' will come, so the source must not wait for one.
      return true;
    }
  }

  /** A chunk may wait here or further on, while its writer or another reader changes it. */
  override write(chunk: unknown, ...rest: unknown[]): boolean {
    const source = rest.length === 0 ? this.#source : undefined;
    const decodes = source && (encodingOf(source) ?? source._readableState?.['map']);
    if (typeof chunk === 'string' && decodes && this.#read) return this.#writeText(chunk);
    // A copy would cost a quarter of the time, and a file or a socket gives its chunks away.
    const isGift =
      source?.['readableFlowing'] && !source['_transform'] && source.listenerCount('data') === 1;
    return super.write(isGift ? chunk : copyOf(chunk), ...(rest as []));
  }

  override end(chunk?: unknown, ...rest: unknown[]): this {
    return super.end(copyOf(chunk), ...(rest as []));
  }
}

/** The released declarations have it under this name. */
export const LazyTransform: new (options?: TransformOptions) => Transform = GuardedTransform;
