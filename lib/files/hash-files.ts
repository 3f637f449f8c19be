import { addon } from '../addon';
import { isAsyncIterable, isIterable, toOptions } from '../checks';
import { error, invalidArgument } from '../errors';
import { isBinary } from '../input';
import type { Encoding } from '../output';
import { Batches } from './batches';
import { Plan, readConcurrency } from './plan';
import { Readers, type Result } from './readers';
import { Supervisor } from './supervisor';
import type { Algorithms, Digests, FileResult, FilesOptions, FileSource } from './types';
import { Wakeup } from './wakeup';

const MAX_BATCH_SIZE = 256;
const MAX_BATCH_RESULT_SIZE = 1024 * 1024;
/** More than the threads, so that none of them waits while JavaScript takes a result. */
const JOBS_PER_THREAD = 2;

interface BatchInFlight {
  outcome?: { results: (Result | Promise<Result>)[] } | { failure: unknown };
}

async function* run(
  plan: Plan,
  paths: Iterable<unknown> | AsyncIterable<unknown>,
  concurrency: number,
  supervisor: Supervisor,
): AsyncGenerator<Result> {
  const wakeup = new Wakeup();
  const batchSize = Math.max(
    1,
    Math.min(MAX_BATCH_SIZE, Math.floor(MAX_BATCH_RESULT_SIZE / plan.resultSize)),
  );
  const batches = new Batches(paths, plan.oneTimeNonce ? 1 : batchSize, wakeup.wake);
  const readers = new Readers(plan, concurrency);
  const inFlight: BatchInFlight[] = [];
  let started = 0;

  // Nothing is started beyond this window, which is what makes a slow consumer slow the source.
  const fillWindow = (): void => {
    for (let batch; inFlight.length <= concurrency && (batch = batches.take()); started++) {
      const entry: BatchInFlight = {};
      inFlight.push(entry);
      const reusesNonce = plan.oneTimeNonce && started !== 0;
      (reusesNonce ? Promise.reject(nonceReused()) : readers.hashBatch(batch))
        .then(
          (results) => (entry.outcome = { results }),
          (failure: unknown) => (entry.outcome = { failure }),
        )
        .finally(wakeup.wake);
    }
  };

  const unwatch = supervisor.watch(
    () => ({ bytes: readers.bytesHashed, total: undefined }),
    () => void readers.cancel().then(wakeup.wake),
  );
  try {
    for (fillWindow(); inFlight.length !== 0 || !batches.exhausted; fillWindow()) {
      supervisor.throwIfStopped();
      const outcome = inFlight[0]?.outcome;
      if (!outcome) {
        await readers.waitFor(wakeup.wait());
        continue;
      }
      if ('failure' in outcome) throw outcome.failure;
      for (const pending of outcome.results) {
        const result = pending instanceof Promise ? await readers.waitFor(pending) : pending;
        supervisor.throwIfStopped();
        yield result;
      }
      inFlight.shift();
    }
    if (batches.failure) throw batches.failure.reason;
    supervisor.complete(readers.bytesHashed);
  } finally {
    unwatch();
    await readers.waitFor(readers.cancel());
    batches.close();
  }
}

function nonceReused(): Error {
  return error(
    'ERR_MEOWH_NONCE_REUSED',
    'This algorithm authenticates one message for each nonce, so it takes only one file',
  );
}

/**
 * Hashes many files, and yields a result for each in the order of `paths`. A file that fails gives
 * `{ path, error }`, and the rest go on. Memory and open files stay bounded, whatever the count.
 */
export function hashFiles<
  const A extends Algorithms,
  Path extends FileSource,
  E extends Encoding = 'hex',
>(
  algorithms: A,
  paths: Iterable<Path> | AsyncIterable<Path>,
  options?: FilesOptions<A, E>,
): AsyncGenerator<FileResult<Path, Digests<A, E>>, void, undefined>;
export function hashFiles<const A extends Algorithms, Path extends FileSource, E extends Encoding>(
  algorithms: A,
  paths: Iterable<Path> | AsyncIterable<Path>,
  encoding: E,
): AsyncGenerator<FileResult<Path, Digests<A, E>>, void, undefined>;
export async function* hashFiles(
  algorithms: unknown,
  paths: unknown,
  options?: unknown,
): AsyncGenerator<Result, void, undefined> {
  const given = toOptions(options);
  if (isBinary(paths) || !(isIterable(paths) || isAsyncIterable(paths))) {
    throw invalidArgument('paths', paths, 'an array, an iterable or an async iterable of files');
  }
  const plan = new Plan(algorithms, given, ['concurrency']);
  try {
    yield* run(
      plan,
      paths,
      readConcurrency(given) ?? JOBS_PER_THREAD * addon.threadCount(),
      new Supervisor(given),
    );
  } finally {
    plan.release();
  }
}
