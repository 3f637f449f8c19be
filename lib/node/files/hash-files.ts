// How hashFiles works:
//
//   paths -> PathBatches -> Readers -> Backlog -> hashInRuns -> OneByOne -> the caller
//
// 1. PathBatches cuts the paths into batches.
// 2. Readers starts a job for each batch, which hashes its small files. Each other file gets a job
//    of its own, and the thread pool puts the jobs that run at the same time into lanes.
// 3. The backlog keeps the started batches in order. It is bounded, so a slow caller slows step 1.
// 4. hashInRuns waits for the oldest batch, and yields its results in runs that are ready together.
// 5. OneByOne hands out the results of a run one at a time.
import { setImmediate } from 'node:timers/promises';
import { checkOrder } from '../../core/algorithms/swapped';
import { isAsyncIterable, isIterable, toOptions } from '../../core/checks';
import { invalidArgument } from '../../core/errors';
import { isBinary } from '../../core/input';
import { Supervisor } from '../../core/jobs/supervisor';
import type { Algorithms, Digests, SuggestedNames } from '../../core/jobs/types';
import type { Encoding, NumberEncoding } from '../../core/output';
import type { Wakeup } from '../../core/promises';
import { Plan, readConcurrency } from '../jobs/plan';
import type { FileResult, FilesOptions, FileSource } from '../jobs/types';
import { Backlog } from './backlog';
import { OneByOne } from './one-by-one';
import { PathBatches } from './path-batches';
import { type BatchResults, Readers, type Result } from './readers';

const MAX_BATCH_SIZE = 256;
const MAX_BATCH_RESULT_SIZE = 1024 * 1024;

interface StartedBatch {
  results: Promise<BatchResults>;
  ready: boolean;
}

function batchSizeFor({ oneTimeNonce, resultSize }: Plan): number {
  const fitting = Math.floor(MAX_BATCH_RESULT_SIZE / resultSize);
  return oneTimeNonce ? 1 : Math.max(1, Math.min(MAX_BATCH_SIZE, fitting));
}

async function startNext(
  batches: PathBatches,
  readers: Readers,
): Promise<StartedBatch | undefined> {
  const paths = await batches.next();
  if (!paths) return undefined;
  const batch = { results: readers.hashBatch(paths), ready: false };
  const markReady = (): void => void (batch.ready = true);
  batch.results.then(markReady, markReady);
  return batch;
}

/** Apart from hashInRuns, so that the signal and the timer do not keep its backlog from collection. */
function watch(supervisor: Supervisor, readers: Readers, arrival: Wakeup): () => void {
  return supervisor.watch(
    () => ({ bytes: readers.bytesHashed, total: undefined }),
    () => void readers.cancel().then(arrival.wake),
  );
}

/** Ends early after an abort, so that no result follows it. */
function* runOf(results: Result[], supervisor: Supervisor): Generator<Result, void> {
  for (let i = 0; i < results.length && !supervisor.stopped; i++) yield results[i] as Result;
}

async function* hashInRuns(
  algorithms: unknown,
  paths: unknown,
  options: unknown,
): AsyncGenerator<Iterator<Result, void>, void, undefined> {
  checkOrder('hashFiles', algorithms, paths, 'files');
  if (isBinary(paths) || !(isIterable(paths) || isAsyncIterable(paths))) {
    throw invalidArgument('paths', paths, 'an array, an iterable or an async iterable of files');
  }
  const given = toOptions(options);
  const concurrency = readConcurrency(given);
  const supervisor = new Supervisor(given);
  const plan = new Plan(algorithms, given, ['concurrency'], true);
  const batches = new PathBatches(paths, batchSizeFor(plan));
  const readers = new Readers(plan, concurrency);
  const backlog = new Backlog<StartedBatch>(readers.batchLimit + 1);
  const unwatch = watch(supervisor, readers, backlog.arrival);
  supervisor.endWith(backlog);
  const throwIfStopped = (): void => supervisor.throwIfStopped();
  void backlog.fill(() => startNext(batches, readers));
  try {
    for (let batch; (batch = await backlog.take(throwIfStopped));) {
      // Batches that are ready together would otherwise be one long turn of the event loop.
      if (batch.ready) await setImmediate();
      let ready: Result[] = [];
      // An abort has more to say than the failure of a batch that it cancelled.
      for (const result of await readers.waitFor(batch.results).finally(throwIfStopped)) {
        if (result instanceof Promise) {
          yield runOf(ready, supervisor);
          throwIfStopped();
          ready = [await readers.waitFor(result)];
        } else {
          ready.push(result);
        }
      }
      yield runOf(ready, supervisor);
    }
    supervisor.complete(readers.bytesHashed);
  } finally {
    unwatch();
    const closing = readers.cancel();
    try {
      batches.close();
    } finally {
      await readers.waitFor(closing);
      plan.release();
    }
  }
}

/**
 * Hashes many files, and yields a result for each in the order of `paths`. A file that fails gives
 * `{ path, error }`, and the rest go on. Memory and open files stay bounded, whatever the count.
 *
 * @example
 * for await (const { path, digest, error } of hashFiles('sha256', paths))
 *   console.log(path, digest ?? error.message);
 */
export function hashFiles<
  const A extends Algorithms,
  Path extends FileSource,
  E extends Encoding | NumberEncoding = 'hex',
>(
  algorithms: A | SuggestedNames,
  paths: Iterable<Path> | AsyncIterable<Path>,
  options?: FilesOptions<A, E>,
): AsyncGenerator<FileResult<Path, Digests<A, E>>, void, undefined>;
export function hashFiles<
  const A extends Algorithms,
  Path extends FileSource,
  E extends Encoding | NumberEncoding,
>(
  algorithms: A | SuggestedNames,
  paths: Iterable<Path> | AsyncIterable<Path>,
  encoding: E,
): AsyncGenerator<FileResult<Path, Digests<A, E>>, void, undefined>;
export function hashFiles(
  algorithms: unknown,
  paths: unknown,
  options?: unknown,
): AsyncGenerator<Result, void, undefined> {
  return new OneByOne(hashInRuns(algorithms, paths, options));
}
