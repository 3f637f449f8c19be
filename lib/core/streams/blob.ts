import { hasMethod, privateField } from '../checks';
import { error, rangeError } from '../errors';
import { quietly } from '../promises';
import { type Chunks, readWebStream, type Step, type WebStream } from './pulled';

export interface BlobLike {
  readonly size: number;
  stream(): WebStream;
}

declare const FileReader: new () => {
  readonly result: ArrayBuffer;
  readonly error: Error | null;
  onloadend: () => void;
  readAsArrayBuffer(slice: Blob): void;
};

const READ_SIZE = 1024 * 1024;
/** Chromium would collect a BYOB reader in the middle of a read, which then never ends. */
const reading = new Set<object>();

export function isBlob(value: unknown): value is Blob {
  const canSlice = hasMethod(value, 'arrayBuffer') || typeof FileReader === 'function';
  const canRead = hasMethod(value, 'stream') || (canSlice && hasMethod(value, 'slice'));
  return canRead && Number.isSafeInteger((value as Blob).size);
}

/** Only a true Blob surely has the size that it says. The field marks one of fs.openAsBlob, which may not. */
export function hasTrueSize(value: unknown): value is Blob {
  return isTrueBlob(value) && !privateField(value, 'kNotCloneable');
}

function isTrueBlob(value: unknown): value is Blob {
  return / (Blob|File)]$/.test(Object.prototype.toString.call(value));
}

/** jsdom's Blob has only a FileReader. */
function bytesOf(slice: Blob): Promise<ArrayBuffer> {
  if (hasMethod(slice, 'arrayBuffer')) return slice.arrayBuffer();
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onloadend = () => (reader.error ? reject(reader.error) : resolve(reader.result));
    reader.readAsArrayBuffer(slice);
  });
}

/** `position` tells how many bytes have been read. */
function chunksOf(blob: Blob, position: () => number): Chunks {
  const stream = hasMethod(blob, 'stream') ? blob.stream() : undefined;
  try {
    // A new buffer for each chunk would leave hundreds of megabytes to the garbage collector.
    const reader = (stream as ReturnType<Blob['stream']>).getReader({ mode: 'byob' });
    // Node, whose Blobs have this field, would only copy each chunk once more.
    if (privateField(blob, 'kHandle'))
      return (reader.releaseLock(), readWebStream(stream as WebStream, true));
    let memory = new ArrayBuffer(Math.min(blob.size + 65536, READ_SIZE));
    const next = async (): Promise<Step> => {
      reading.add(reader);
      const step = await reader.read(new Uint8Array(memory)).finally(() => reading.delete(reader));
      memory = step.value?.buffer ?? memory;
      return step;
    };
    return { next, return: () => reader.cancel() };
  } catch {
    // The field marks fs.openAsBlob, whose slices would end at its false size.
    if (stream && (!hasMethod(blob, 'slice') || privateField(blob, 'kNotCloneable')))
      return readWebStream(stream, true);
    // A stream without that reader, such as WebKit's, may load the whole file at once.
    quietly(() => stream?.cancel());
    const nextSlice = (): Blob => blob.slice(position(), position() + READ_SIZE);
    return {
      next: () => bytesOf(nextSlice()).then((value) => ({ value, done: !value.byteLength })),
    };
  }
}

export function readBlob(blob: Blob): Chunks {
  let size = 0;
  const chunks = chunksOf(blob, () => size);
  async function next(): Promise<Step> {
    const step = await Promise.resolve(chunks.next()).catch((cause: unknown) => {
      // A browser says no more than "network error".
      if (!isTrueBlob(blob)) throw cause;
      const reasons = 'it has changed or gone since it was picked or opened, or it is a folder';
      throw error('ERR_MEOWH_FILE_CHANGED', `The file cannot be read: ${reasons}`, { cause });
    });
    if (!step.done) size += (step.value as ArrayBuffer).byteLength;
    // fs.openAsBlob reports a file's size modulo 4 GiB.
    if (!step.done || size === blob.size || size % 2 ** 32 === blob.size) return step;
    const message = `The source gave ${size} bytes, but its size was ${blob.size}`;
    throw rangeError('ERR_MEOWH_LENGTH_MISMATCH', message);
  }
  return { ...chunks, next };
}
