import { checkOrder } from '../../core/algorithms/swapped';
import { hasMethod, toOptions } from '../../core/checks';
import { isBinary } from '../../core/input';
import { type AnyDigests, Plan } from '../../core/jobs/plan';
import { Supervisor } from '../../core/jobs/supervisor';
import type { Algorithms, Digests, SuggestedNames } from '../../core/jobs/types';
import type { Encoding, NumberEncoding } from '../../core/output';
import {
  hashParts as hashPartsOfSource,
  readPartSize,
  type StreamPartsOptions,
} from '../../core/parts/hash-parts';
import type { Parts } from '../../core/parts/types';
import type { StreamSource } from '../../core/streams/sources';
import type { FileSource, PartsOptions } from '../jobs/types';
import { nextTurn } from '../next-turn';
import { READING_OPTIONS, readingOf } from './hash-file';
import { FoundFile, locate } from './paths';
import { readFile } from './read-file';

/** Encoding this many digests takes about a millisecond. */
const PARTS_PER_TURN = 4096;

/** Bytes are a path. A stream of node:fs has a descriptor too, but may stand anywhere in its file. */
function isFileSource(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || isBinary(value) || value instanceof FoundFile)
    return true;
  return 'href' in value || ('fd' in value && !hasMethod(value, 'pipe'));
}

/**
 * Hashes each `partSize` bytes of a file, in vector lanes and on all cores.
 *
 * @example
 * const { parts, combined } = await hashParts('md5', path, { partSize: 8 << 20 });
 * const etag = `${combined}-${parts.length}`; // of an S3 multipart upload
 */
export function hashParts<const A extends Algorithms, E extends Encoding | NumberEncoding = 'hex'>(
  algorithms: A | SuggestedNames,
  file: FileSource,
  options: PartsOptions<A, E>,
): Promise<Parts<Digests<A, E>>>;
/** Hashes each `partSize` bytes of a Blob or a stream by themselves. */
export function hashParts<const A extends Algorithms, E extends Encoding | NumberEncoding = 'hex'>(
  algorithms: A | SuggestedNames,
  source: StreamSource,
  options: StreamPartsOptions<A, E>,
): Promise<Parts<Digests<A, E>>>;
export async function hashParts(
  algorithms: unknown,
  file: unknown,
  options?: unknown,
): Promise<Parts<AnyDigests>> {
  checkOrder('hashParts', algorithms, file, 'file');
  if (!isFileSource(file))
    return (hashPartsOfSource as (...args: unknown[]) => Promise<Parts<AnyDigests>>)(
      algorithms,
      file,
      options,
    );
  const given = toOptions(options);
  const partSize = readPartSize(given);
  const plan = new Plan(algorithms, given, ['partSize', 'expected', ...READING_OPTIONS]);
  try {
    const supervisor = new Supervisor(given);
    const { size, digest, partDigests } = await readFile(
      plan,
      locate(file),
      { ...readingOf(given), partSize },
      (job) => job.runUnder(supervisor),
    );
    const count = Math.ceil(size / partSize);
    const parts = [];
    while (parts.length < count) {
      parts.push(plan.digestsAt(partDigests, parts.length));
      if (parts.length % PARTS_PER_TURN !== 0) continue;
      await nextTurn();
      supervisor.throwIfStopped();
    }
    supervisor.complete(size);
    return { parts, combined: digest, size };
  } finally {
    plan.release();
  }
}
