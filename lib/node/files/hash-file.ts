import { checkOrder } from '../../core/algorithms/swapped';
import { checkInteger, type RawOptions, toOptions } from '../../core/checks';
import { type AnyDigests, Plan, readConcurrency } from '../../core/jobs/plan';
import { Supervisor } from '../../core/jobs/supervisor';
import type { Algorithms, Digests, SuggestedNames } from '../../core/jobs/types';
import type { Encoding, NumberEncoding } from '../../core/output';
import { readCache } from '../cache/digest-cache';
import type { FileOptions, FileSource } from '../jobs/types';
import { locate } from './paths';
import { readFile, readFileSync, type Reading } from './read-file';

export const READING_OPTIONS = ['start', 'end', 'concurrency'];
const CALL_OPTIONS = [...READING_OPTIONS, 'expected', 'cache'];

export function readingOf(options: RawOptions): Reading {
  const { start = 0, end = Infinity } = options;
  const first = start === 'current' ? undefined : checkInteger('start', start, 0);
  return {
    start: first,
    end: end === Infinity ? undefined : checkInteger('end', end, first ?? 0),
    threads: readConcurrency(options),
    cache: readCache(options)?.native,
  };
}

/**
 * Reads and hashes a file in native code, off the event loop and in constant memory.
 *
 * @example
 * const digest = await hashFile('sha256', 'disk.iso');
 * const { md5, sha1 } = await hashFile(['md5', 'sha1'], 'disk.iso');
 */
export function hashFile<const A extends Algorithms, E extends Encoding | NumberEncoding = 'hex'>(
  algorithms: A | SuggestedNames,
  file: FileSource,
  options?: FileOptions<A, E>,
): Promise<Digests<A, E>>;
export function hashFile<const A extends Algorithms, E extends Encoding | NumberEncoding>(
  algorithms: A | SuggestedNames,
  file: FileSource,
  encoding: E,
): Promise<Digests<A, E>>;
export async function hashFile(
  algorithms: unknown,
  file: unknown,
  options?: unknown,
): Promise<AnyDigests> {
  checkOrder('hashFile', algorithms, file, 'file');
  const given = toOptions(options);
  const plan = new Plan(algorithms, given, CALL_OPTIONS);
  try {
    const supervisor = new Supervisor(given);
    const { size, digest } = await readFile(plan, locate(file), readingOf(given), (job) =>
      job.runUnder(supervisor),
    );
    supervisor.complete(size);
    return digest;
  } finally {
    plan.release();
  }
}

/**
 * As `hashFile`, on the calling thread. Only `onProgress` can abort it.
 *
 * @example hashFileSync('sha256', 'package.json')
 */
export function hashFileSync<
  const A extends Algorithms,
  E extends Encoding | NumberEncoding = 'hex',
>(algorithms: A | SuggestedNames, file: FileSource, options?: FileOptions<A, E>): Digests<A, E>;
export function hashFileSync<const A extends Algorithms, E extends Encoding | NumberEncoding>(
  algorithms: A | SuggestedNames,
  file: FileSource,
  encoding: E,
): Digests<A, E>;
export function hashFileSync(algorithms: unknown, file: unknown, options?: unknown): AnyDigests {
  checkOrder('hashFileSync', algorithms, file, 'file');
  const given = toOptions(options);
  const plan = new Plan(algorithms, given, CALL_OPTIONS);
  try {
    const supervisor = new Supervisor(given);
    const { size, digest } = readFileSync(plan, locate(file), readingOf(given), supervisor);
    supervisor.complete(size);
    return digest;
  } finally {
    plan.release();
  }
}
