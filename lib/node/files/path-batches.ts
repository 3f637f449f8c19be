import { setImmediate } from 'node:timers/promises';
import { isAsyncIterable, iteratorOf } from '../../core/checks';
import { quietly } from '../../core/promises';

/** Small at first, so that the first results come soon and a short list spreads over the threads. */
const FIRST_BATCH_SIZE = 16;

/**
 * Takes paths from an iterable in batches, and only as they are asked for. Unlike the generator's
 * own `return`, `close` does not wait for a source that is stuck.
 */
export function inBatches(
  paths: Iterable<unknown> | AsyncIterable<unknown>,
  maxSize: number,
): { batches: AsyncGenerator<unknown[], void>; close: () => void } {
  const source = iteratorOf(paths);
  const isAsync = isAsyncIterable(paths);
  let ended = false;
  let batch: unknown[] = [];
  let size = Math.min(FIRST_BATCH_SIZE, maxSize);
  /** Once a batch has a path, it waits for more only until the next turn of the event loop. */
  let deadline: Promise<void> | undefined;

  function takeBatch(): unknown[] {
    const taken = batch;
    [batch, size, deadline] = [[], Math.min(2 * size, maxSize), undefined];
    return taken;
  }

  async function* cut(): AsyncGenerator<unknown[], void> {
    try {
      while (!ended) {
        const asked = source.next();
        const step = isAsync ? deadline && (await Promise.race([asked, deadline])) : asked;
        if (!step && deadline) yield takeBatch();
        const { done, value } = (step ?? (await asked)) as { done?: boolean; value: unknown };
        if (done) return;
        if (batch.push(value) === size) yield takeBatch();
        else if (isAsync) deadline ??= setImmediate();
      }
    } finally {
      ended = true;
      // Whatever the source has thrown comes after the paths that it gave before.
      if (batch.length !== 0) yield batch;
    }
  }

  function close(): void {
    if (ended) return;
    ended = true;
    if (!isAsync) return void source.return?.();
    // A stream's iterator would close it only after the read in progress, which may never finish.
    quietly(() => (paths as { destroy?(): void }).destroy?.());
    quietly(() => source.return?.());
  }

  return { batches: cut(), close };
}
