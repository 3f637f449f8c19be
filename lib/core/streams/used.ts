// A stream gives its bytes only once. A second read would see no bytes, and so would give the
// digest of the empty message.
import { error } from '../errors';

const claimed = new WeakSet<object>();

export function streamUsed(reason: string): Error {
  return error('ERR_MEOWH_STREAM_USED', `The stream ${reason}`);
}

export function readToItsEnd(): Error {
  return streamUsed(
    'has been read to its end already. Hash it before anything else reads it, such as a body parser, or hash the bytes that the reader kept',
  );
}

/** The code is Node's own. */
export function cutShort(): Error {
  const failure = new Error('Premature close: the stream was destroyed or reset before its end');
  return Object.assign(failure, { code: 'ERR_STREAM_PREMATURE_CLOSE' });
}

/** Marks a source that can be read only once. */
export function claim(source: object): void {
  if (claimed.has(source)) {
    throw streamUsed(
      'is being hashed already, or has been. For several digests, give one call a list of algorithms',
    );
  }
  claimed.add(source);
}

/** An array starts afresh for each reader, but a generator is its own iterator and does not. */
export function claimIterator(source: object): void {
  if (typeof (source as Partial<Iterator<unknown>>).next === 'function') claim(source);
}

/** In a browser, a Response is the only thing that tells whether a stream has been read from. */
export function isRefusedAsBody(stream: object): boolean {
  try {
    return new Response(stream as ReadableStream).bodyUsed;
  } catch {
    return true;
  }
}
