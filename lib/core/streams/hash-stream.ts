import { checkOrder } from '../algorithms/swapped';
import { checkInputEncoding, type Input, type InputEncoding, toView } from '../input';
import type { AnyDigests } from '../jobs/plan';
import type { Algorithms, Digests, StreamOptions, SuggestedNames } from '../jobs/types';
import type { Encoding, NumberEncoding } from '../output';
import type { Source } from './flow';
import { FalseSize, Hashing } from './hashing';
import { sourceOf, type StreamSource } from './sources';

/** `what` names the message in an error. */
async function hashSource(
  algorithms: unknown,
  options: unknown,
  what: string,
  open: (encoding: InputEncoding | undefined) => Source,
): Promise<AnyDigests> {
  const hashing = new Hashing(algorithms, options, false);
  try {
    const source = open(checkInputEncoding(hashing.options['inputEncoding']));
    if (!hashing.open(source).hasAll) await source.pour(hashing.write, hashing.stopped);
    return await hashing.end(what);
  } catch (thrown) {
    if (!(thrown instanceof FalseSize)) throw thrown;
  } finally {
    await hashing.close();
  }
  // The algorithm was told a Blob's size, which proved false. A Blob can be read again.
  return hashSource(algorithms, options, what, (encoding) => ({ pour: open(encoding).pour }));
}

/**
 * Hashes all that a stream gives, while the event loop goes on. A failure closes the stream.
 *
 * @example await hashStream('sha256', request)
 */
export function hashStream<const A extends Algorithms, E extends Encoding | NumberEncoding = 'hex'>(
  algorithms: A | SuggestedNames,
  source: StreamSource,
  options?: StreamOptions<A, E>,
): Promise<Digests<A, E>>;
export function hashStream<const A extends Algorithms, E extends Encoding | NumberEncoding>(
  algorithms: A | SuggestedNames,
  source: StreamSource,
  encoding: E,
): Promise<Digests<A, E>>;
export async function hashStream(
  algorithms: unknown,
  source: unknown,
  options?: unknown,
): Promise<AnyDigests> {
  checkOrder('hashStream', algorithms, source, 'stream');
  return hashSource(algorithms, options, 'The stream', (encoding) => sourceOf(source, encoding));
}

/**
 * Hashes a large input while the event loop goes on. Do not write to it until the promise settles.
 *
 * @example await hashAsync('blake3', bytes, { signal })
 */
export function hashAsync<const A extends Algorithms, E extends Encoding | NumberEncoding = 'hex'>(
  algorithms: A | SuggestedNames,
  input: Input,
  options?: StreamOptions<A, E>,
): Promise<Digests<A, E>>;
export function hashAsync<const A extends Algorithms, E extends Encoding | NumberEncoding>(
  algorithms: A | SuggestedNames,
  input: Input,
  encoding: E,
): Promise<Digests<A, E>>;
export async function hashAsync(
  algorithms: unknown,
  input: unknown,
  options?: unknown,
): Promise<AnyDigests> {
  checkOrder('hashAsync', algorithms, input, 'input');
  return hashSource(algorithms, options, 'The input', (encoding) => {
    const bytes = toView(input, encoding);
    return { ...sourceOf([bytes]), bytes, size: bytes.byteLength };
  });
}
