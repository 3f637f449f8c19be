import { isAsyncIterable, iteratorOf } from '../../core/checks';
import { quietly } from '../../core/promises';
import type { Job } from '../jobs/job';
import { nextTurn } from '../next-turn';
import type { FoundFile } from './paths';

/** Small at first, so that the first results come soon and a short list spreads over the threads. */
const FIRST_BATCH_SIZE = 16;

/** Unlike the generator's own `return`, `close` does not wait for a source that is stuck. */
interface Batches {
  batches: AsyncGenerator<unknown[], void>;
  close: () => void;
}

/** What a walk needs from the call that hashes its files. */
export interface Walker {
  run(job: Job, source: string): Promise<void>;
  /** Hears of a large file long before the walk yields it. */
  expect?: ((file: FoundFile, size: number) => void) | undefined;
}

/** The files of a walk, which come in groups. `hashFiles` takes this in place of its paths. */
export class Walked {
  constructor(
    readonly groups: (walker?: Walker) => AsyncGenerator<(string | Buffer | FoundFile)[], void>,
  ) {}

  inBatches(walker: Walker, maxSize: number): Batches {
    const groups = this.groups(walker);
    async function* cut(): AsyncGenerator<unknown[], void> {
      let size = Math.min(FIRST_BATCH_SIZE, maxSize);
      for await (const group of groups)
        for (; group.length !== 0; size = Math.min(2 * size, maxSize)) yield group.splice(0, size);
    }
    return { batches: cut(), close: () => quietly(() => groups.return()) };
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<string | Buffer | FoundFile, void> {
    for await (const group of this.groups()) yield* group;
  }
}

/** Takes paths from an iterable in batches, and only as they are asked for. */
export function inBatches(
  paths: Iterable<unknown> | AsyncIterable<unknown>,
  maxSize: number,
): Batches {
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
        else if (isAsync) deadline ??= nextTurn();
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
