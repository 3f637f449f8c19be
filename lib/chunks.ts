// One way to read every kind of stream.
import { isAsyncIterable, isIterable } from './checks';
import { invalidArgument } from './errors';
import { type Input, isBinary } from './input';

/** The part of a web ReadableStream that is needed, so that the DOM's and Node's types both fit. */
export interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: unknown }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

export interface BlobLike {
  readonly size: number;
  stream(): WebStream;
}

/** A Readable, a web stream, a Blob, or any iterable of chunks. */
export type StreamSource = AsyncIterable<Input> | Iterable<Input> | WebStream | BlobLike;

export interface Chunks {
  /** Known only for a Blob. */
  size?: number;
  next(): Promise<{ done?: boolean | undefined; value?: unknown }>;
  /** Gives the source up before its end. It does not wait, as a read may be pending for good. */
  abandon(): void;
}

function hasMethod(value: unknown, name: string): boolean {
  return typeof (value as Record<string, unknown> | null | undefined)?.[name] === 'function';
}

/** The failure that made us stop matters more than one in stopping. */
function quietly(stop: () => unknown): void {
  new Promise((resolve) => resolve(stop())).catch(() => undefined);
}

function readWebStream(stream: WebStream): Chunks {
  const reader = stream.getReader();
  return {
    async next() {
      const result = await reader.read();
      if (result.done) reader.releaseLock();
      return result;
    },
    abandon: () => quietly(() => reader.cancel()),
  };
}

export function readIterable(source: AsyncIterable<unknown> | Iterable<unknown>): Chunks {
  const iterator = isAsyncIterable(source)
    ? source[Symbol.asyncIterator]()
    : source[Symbol.iterator]();
  return {
    next: async () => iterator.next(),
    abandon() {
      // A Readable's iterator would only close it after the read in progress.
      if (hasMethod(source, 'destroy'))
        quietly(() => (source as unknown as { destroy(): void }).destroy());
      quietly(() => iterator.return?.());
    },
  };
}

export function readChunks(source: unknown): Chunks {
  if (hasMethod(source, 'getReader')) return readWebStream(source as WebStream);
  if (isAsyncIterable(source) || (isIterable(source) && !isBinary(source)))
    return readIterable(source);
  if (hasMethod(source, 'stream') && Number.isSafeInteger((source as BlobLike).size)) {
    const blob = source as BlobLike;
    return { ...readWebStream(blob.stream()), size: blob.size };
  }
  throw invalidArgument(
    'The source',
    source,
    'a Readable, a web stream, a Blob or an iterable of chunks',
  );
}
