import { setImmediate } from 'node:timers/promises';
import { isAsyncIterable, iteratorOf } from '../../core/checks';
import { quietly } from '../../core/promises';

/** Small at first, so that the first results come soon and a short list spreads over the threads. */
const FIRST_BATCH_SIZE = 16;

/** Takes paths from an iterable in batches, and only as they are asked for. */
export class PathBatches {
  readonly #source: Iterator<unknown> | AsyncIterator<unknown>;
  #size: number;
  /** A path that an async source was asked for, and that came too late for its batch. */
  #late: Promise<IteratorResult<unknown>> | undefined;
  #ended = false;
  #failure: { reason: unknown } | undefined;

  constructor(
    private readonly paths: Iterable<unknown> | AsyncIterable<unknown>,
    private readonly maxSize: number,
  ) {
    this.#source = iteratorOf(paths);
    this.#size = Math.min(FIRST_BATCH_SIZE, maxSize);
  }

  /** Undefined at the end. What the source throws comes after the paths that it gave before. */
  async next(): Promise<unknown[] | undefined> {
    const batch: unknown[] = [];
    try {
      if (isAsyncIterable(this.paths)) await this.#fillFromAsync(batch);
      else
        while (this.#hasRoom(batch))
          this.#add(this.#source.next() as IteratorResult<unknown>, batch);
    } catch (reason) {
      this.#failure = { reason };
      this.#ended = true;
    }
    this.#size = Math.min(2 * this.#size, this.maxSize);
    if (batch.length !== 0) return batch;
    if (this.#failure) throw this.#failure.reason;
    return undefined;
  }

  close(): void {
    if (this.#ended) return;
    this.#ended = true;
    if (!isAsyncIterable(this.paths)) return void this.#source.return?.();
    // A stream's iterator would close it only after the read in progress, which may never finish.
    quietly(() => (this.paths as { destroy?(): void }).destroy?.());
    quietly(() => this.#source.return?.());
  }

  /** Once a batch has a path, it waits for more only until the next turn of the event loop. */
  async #fillFromAsync(batch: unknown[]): Promise<void> {
    let deadline: Promise<void> | undefined;
    while (this.#hasRoom(batch)) {
      this.#late ??= Promise.resolve(this.#source.next());
      const step = await (deadline ? Promise.race([this.#late, deadline]) : this.#late);
      if (!step) return;
      this.#late = undefined;
      this.#add(step, batch);
      deadline ??= setImmediate();
    }
  }

  #hasRoom(batch: unknown[]): boolean {
    return !this.#ended && batch.length < this.#size;
  }

  #add(step: { done?: boolean | undefined; value?: unknown }, batch: unknown[]): void {
    if (step.done) this.#ended = true;
    else batch.push(step.value);
  }
}
