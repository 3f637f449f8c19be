// Bytes that JavaScript holds, hashed on the pool.
import { types } from 'node:util';
import { callBackend } from '../../core/backend';
import type { Feed, Outlook } from '../../core/host';
import type { View } from '../../core/input';
import type { BasePlan } from '../../core/jobs/plan';
import { Wakeup } from '../../core/promises';
import { addon } from '../addon';
import { spoolDirectory } from '../files/permissions';
import { Job } from '../jobs/job';
import { SIZE_FIELD } from '../jobs/plan';

/** Below this, a copy costs little, and can run in lanes beside other calls. */
const MIN_LENT_SIZE = 1024 * 1024;

/** A stream may be abandoned without a word, and its feed with it. */
const dropped = new FinalizationRegistry<Job>((job) => job.close());

class PoolFeed implements Feed {
  readonly hasAll: boolean;
  readonly #job: Job;
  readonly #wakeup = new Wakeup();
  #ended = false;

  constructor(
    { handles, lacksLength }: BasePlan,
    { length, bytes, threads }: Outlook,
    private readonly fail: (reason: unknown) => void,
  ) {
    const directory = lacksLength ? spoolDirectory() : '';
    // Shared memory is hashed in place. Any other could be transferred meanwhile, so it is copied.
    const lent =
      bytes && bytes.byteLength >= MIN_LENT_SIZE && types.isSharedArrayBuffer(bytes.buffer)
        ? callBackend(() => addon.createMemoryJob(handles, directory, bytes, threads))
        : undefined;
    this.hasAll = lent !== undefined;
    const create = (): number => lent ?? addon.createFeedJob(handles, directory, length, threads);
    const job = (this.#job = new Job({ spoolDirectory: directory }, create));
    dropped.register(this, job, this);
    const listener = PoolFeed.#listener(job, this.#wakeup, new WeakRef(this));
    job.call(() => addon.startJob(job.id, listener));
    job.hold(false);
  }

  /** The addon keeps this, so it must reach the stream only through a wait for the pool. */
  static #listener(job: Job, wakeup: Wakeup, reference: WeakRef<PoolFeed>): () => void {
    return () => {
      job.hold(false);
      wakeup.wake();
      const feed = reference.deref();
      try {
        // Before the end, only a failure finishes a job.
        if (feed && !feed.#ended && job.finished) job.result();
      } catch (reason) {
        feed?.fail(reason);
      }
    };
  }

  get bytesHashed(): number {
    return this.#job.progress.bytes;
  }

  write(bytes: View): Promise<void> | undefined {
    const isFull = this.#job.call(() => addon.feedJob(this.#job.id, bytes));
    return isFull ? this.#awaitNotice() : undefined;
  }

  async end(): Promise<Uint8Array> {
    this.#ended = true;
    if (!this.hasAll) this.#job.call(() => addon.feedJob(this.#job.id, undefined));
    while (!this.#job.finished) await this.#awaitNotice();
    return this.#job.result().subarray(SIZE_FIELD);
  }

  async close(): Promise<void> {
    this.#ended = true;
    this.#job.cancel();
    while (!this.#job.finished) await this.#awaitNotice();
    this.#job.close();
    dropped.unregister(this);
    // A shared source may still be waiting for room.
    this.#wakeup.wake();
  }

  /** The job keeps the process alive only while something waits for it. */
  #awaitNotice(): Promise<void> {
    this.#job.hold(true);
    return this.#wakeup.wait();
  }
}

export function openFeed(...args: ConstructorParameters<typeof PoolFeed>): Feed {
  return new PoolFeed(...args);
}
