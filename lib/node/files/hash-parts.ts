import { checkOrder } from '../../core/algorithms/swapped';
import { checkInteger, toOptions } from '../../core/checks';
import { typeError } from '../../core/errors';
import { type AnyDigests, Plan } from '../../core/jobs/plan';
import { Supervisor } from '../../core/jobs/supervisor';
import type { Algorithms, Digests, SuggestedNames } from '../../core/jobs/types';
import type { Encoding, NumberEncoding } from '../../core/output';
import type { FileSource, Parts, PartsOptions } from '../jobs/types';
import { nextTurn } from '../next-turn';
import { READING_OPTIONS, readingOf } from './hash-file';
import { locate } from './paths';
import { readFile } from './read-file';

/** Encoding this many digests takes about a millisecond. */
const PARTS_PER_TURN = 4096;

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
export async function hashParts(
  algorithms: unknown,
  file: unknown,
  options?: unknown,
): Promise<Parts<AnyDigests>> {
  checkOrder('hashParts', algorithms, file, 'file');
  const given = toOptions(options);
  if (given['partSize'] === undefined)
    throw typeError('ERR_MEOWH_MISSING_OPTION', "hashParts needs the option 'partSize', in bytes");
  const partSize = checkInteger('partSize', given['partSize'], 1);
  const plan = new Plan(algorithms, given, ['partSize', ...READING_OPTIONS]);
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
