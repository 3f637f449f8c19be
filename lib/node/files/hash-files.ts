// The paths are cut into batches, and a few batches are started ahead of the caller. One job hashes
// a batch's small files. Each other file gets a job of its own, which the pool may put into lanes.
import { checkOrder } from '../../core/algorithms/swapped';
import { isAsyncIterable, isIterable, toOptions } from '../../core/checks';
import { invalidArgument } from '../../core/errors';
import { isBinary } from '../../core/input';
import { Plan, readConcurrency } from '../../core/jobs/plan';
import { Supervisor } from '../../core/jobs/supervisor';
import type { Algorithms, Digests, SuggestedNames } from '../../core/jobs/types';
import type { Encoding, NumberEncoding } from '../../core/output';
import { isPromise } from '../../core/promises';
import { readCache } from '../cache/digest-cache';
import type { FileResult, FilesOptions, FileSource } from '../jobs/types';
import { nextTurn } from '../next-turn';
import { inBatches, Walked } from './path-batches';
import { type BatchResults, Readers, type Result } from './readers';

const MAX_BATCH_SIZE = 256;
const MAX_BATCH_RESULT_SIZE = 1024 * 1024;

interface StartedBatch {
  /** Undefined after the last path. */
  results: Promise<BatchResults | undefined>;
  ready: boolean;
}

function batchSizeFor({ engines, digestSize }: Plan): number {
  if (engines.some(({ algorithm }) => algorithm.oneTimeNonce)) return 1;
  const fitting = Math.floor(MAX_BATCH_RESULT_SIZE / (Float64Array.BYTES_PER_ELEMENT + digestSize));
  return Math.max(1, Math.min(MAX_BATCH_SIZE, fitting));
}

function startNext(batches: AsyncGenerator<unknown[], void>, readers: Readers): StartedBatch {
  const results = batches
    .next()
    .then(({ done, value }) => (done ? undefined : readers.hashBatch(value)));
  const batch = { results, ready: false };
  const markReady = (): void => void (batch.ready = true);
  results.then(markReady, markReady);
  return batch;
}

function* unlessStopped(results: Result[], supervisor: Supervisor): Generator<Result> {
  for (const result of results) {
    supervisor.throwIfStopped();
    yield result;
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
export async function* hashFiles(
  algorithms: unknown,
  paths: unknown,
  options?: unknown,
): AsyncGenerator<Result, void, undefined> {
  for await (const run of hashFilesInRuns(algorithms, paths, options))
    for (const result of run) yield result;
}

/** Gives the results that are ready together, since a wait for each costs as much as a cached file. */
export async function* hashFilesInRuns(
  algorithms: unknown,
  paths: unknown,
  options: unknown,
): AsyncGenerator<Iterable<Result>, void, undefined> {
  checkOrder('hashFiles', algorithms, paths, 'files');
  if (isBinary(paths) || !(isIterable(paths) || isAsyncIterable(paths))) {
    throw invalidArgument('paths', paths, 'an array, an iterable or an async iterable of files');
  }
  const given = toOptions(options);
  const concurrency = readConcurrency(given);
  const cache = readCache(given)?.native;
  const supervisor = new Supervisor(given);
  const plan = new Plan(algorithms, given, ['concurrency', 'cache'], true);
  let source, readers;
  try {
    readers = new Readers(plan, concurrency, cache, supervisor);
    const size = batchSizeFor(plan);
    source = paths instanceof Walked ? paths.inBatches(readers, size) : inBatches(paths, size);
    // No closure may refer to this, since its collection shows that the iterator has been dropped.
    const ahead: StartedBatch[] = [];
    supervisor.endWith(ahead);
    for (;;) {
      supervisor.throwIfStopped();
      while (ahead.length < readers.batchLimit + 2) ahead.push(startNext(source.batches, readers));
      const batch = ahead.shift() as StartedBatch;
      // Batches that are ready together would otherwise be one long turn of the event loop.
      if (batch.ready) await nextTurn();
      const results = await readers.waitFor(batch.results);
      if (!results) break;
      let run: Result[] = [];
      for (const result of results) {
        if (!isPromise(result)) run.push(result);
        else {
          yield unlessStopped(run, supervisor);
          run = [await readers.waitFor(result)];
        }
      }
      yield unlessStopped(run, supervisor);
    }
    supervisor.complete(readers.bytesHashed);
  } finally {
    const closing = readers?.close();
    try {
      source?.close();
    } finally {
      await closing;
      plan.release();
    }
  }
}
