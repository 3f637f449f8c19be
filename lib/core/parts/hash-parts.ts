// The parts of a Blob or a stream. Node hashes those of a file in native code.
import { checkOrder } from '../algorithms/swapped';
import { checkInteger, type RawOptions, toOptions } from '../checks';
import { typeError } from '../errors';
import { checkInputEncoding } from '../input';
import { type AnyDigests, Plan, readConcurrency } from '../jobs/plan';
import { Supervisor } from '../jobs/supervisor';
import type { Algorithms, Digests, StreamOptions, SuggestedNames } from '../jobs/types';
import type { Encoding, NumberEncoding } from '../output';
import { Stopper } from '../promises';
import { hasTrueSize } from '../streams/blob';
import { sourceOf, type StreamSource } from '../streams/sources';
import { hashInLanes, suitsLanes } from './in-lanes';
import { InOrder } from './in-order';
import { PartDigests } from './part-digests';
import type { ExpectedParts, Parts } from './types';

/** The options of `hashParts` for a Blob or a stream. */
export type StreamPartsOptions<
  A extends Algorithms = Algorithms,
  E extends Encoding | NumberEncoding = Encoding,
> = Omit<StreamOptions<A, E>, 'expected'> & {
  /** The bytes of each part. The last one may have fewer. */
  partSize: number;
  /** The call fails unless the combined digest and the count are these. Undefined is an error. */
  expected?: ExpectedParts<A>;
};

export function readPartSize({ partSize }: RawOptions): number {
  if (partSize === undefined)
    throw typeError('ERR_MEOWH_MISSING_OPTION', "hashParts needs the option 'partSize', in bytes");
  return checkInteger('partSize', partSize, 1);
}

/**
 * Hashes each `partSize` bytes of a Blob or a stream by themselves.
 *
 * @example
 * const { parts, combined } = await hashParts('md5', file, { partSize: 8 << 20 });
 * const etag = `${combined}-${parts.length}`; // of an S3 multipart upload
 */
export function hashParts<const A extends Algorithms, E extends Encoding | NumberEncoding = 'hex'>(
  algorithms: A | SuggestedNames,
  source: StreamSource,
  options: StreamPartsOptions<A, E>,
): Promise<Parts<Digests<A, E>>>;
export async function hashParts(
  algorithms: unknown,
  value: unknown,
  options?: unknown,
): Promise<Parts<AnyDigests>> {
  checkOrder('hashParts', algorithms, value, 'source');
  const given = toOptions(options);
  const partSize = readPartSize(given);
  const supervisor = new Supervisor(given);
  const source = sourceOf(value, checkInputEncoding(given['inputEncoding']));
  const threads = readConcurrency(given);
  const plan = new Plan(algorithms, given, [
    'partSize',
    'expected',
    'concurrency',
    'inputEncoding',
  ]);
  const { stopped, stop } = new Stopper();
  const digests = new PartDigests(plan, partSize);
  const blob = hasTrueSize(value) ? value : undefined;
  const inOrder = new InOrder(plan, digests, { length: blob?.size, threads }, stop);
  const unwatch = supervisor.watch(() => ({ bytes: digests.size, total: source.size }), stop);
  try {
    digests.checkPlan(given, source.size);
    if (blob && suitsLanes(blob, plan, partSize)) {
      await hashInLanes(blob, plan, digests, stopped);
    } else {
      await source.pour(inOrder.write, stopped);
      await Promise.race([stopped, inOrder.end()]);
    }
    const result = digests.conclude();
    supervisor.complete(result.size);
    return result;
  } finally {
    unwatch();
    await inOrder.close();
    plan.release();
  }
}
