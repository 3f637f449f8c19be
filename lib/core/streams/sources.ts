// The one way in. This tells what kind of source a value is, and touches none of its bytes.
import { hasMethod, isAsyncIterable, isIterable, iteratorOf } from '../checks';
import { invalidArgument } from '../errors';
import { type Input, type InputEncoding, isBinary } from '../input';
import { type BlobLike, isBlob, readBlob } from './blob';
import type { Source } from './flow';
import { libraryOf } from './libraries';
import { pulled, readWebStream, type WebStream } from './pulled';
import { pushed } from './pushed';
import { claimIterator, readToItsEnd } from './used';

type WithBody = { readonly body: unknown; readonly bodyUsed: boolean; readonly status?: number };

/** A Readable, a web stream, a Blob, a Request or Response, or any iterable of chunks. */
export type StreamSource = AsyncIterable<Input> | Iterable<Input> | WebStream | BlobLike | WithBody;

export function sourceOf(value: unknown, encoding?: InputEncoding): Source {
  const refuse = (allowed: string): Error => invalidArgument('The source', value, allowed);
  const library = libraryOf(value);
  if (library) return { pour: pushed(library, encoding) };
  // Its iterator might take bytes from another reader, or end early without a word.
  if (hasMethod(value, 'pipe') && hasMethod(value, 'on'))
    throw refuse('a Readable, or of streamx or minipass. Pipe any other stream into a PassThrough');
  if (hasMethod(value, 'getReader'))
    return { pour: pulled(() => readWebStream(value as WebStream), encoding) };
  if (isAsyncIterable(value) || (isIterable(value) && !isBinary(value)))
    return { pour: pulled(() => (claimIterator(value), iteratorOf(value)), encoding) };
  if (isBlob(value)) return { pour: pulled(() => readBlob(value)), size: value.size };
  const { body, bodyUsed, status } = (value ?? {}) as Partial<WithBody>;
  if (bodyUsed === true) throw readToItsEnd();
  if (status === 0) throw refuse('a Response that shows its body, which an opaque one does not');
  if (bodyUsed === false && body !== undefined)
    return sourceOf(isBinary(body) ? [body] : (body ?? []), encoding);
  throw refuse('a Readable, a web stream, a Blob, a Request, a Response or an iterable of chunks');
}
