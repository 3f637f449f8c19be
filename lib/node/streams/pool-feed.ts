// Bytes that JavaScript holds, hashed on the pool.
import { types } from 'node:util';
import type { Feed, Outlook } from '../../core/host';
import type { View } from '../../core/input';
import type { Engines } from '../../core/jobs/engines';
import { Wakeup } from '../../core/promises';
import { Job } from '../jobs/job';
import { spoolDirectory } from '../jobs/spool';
import { Writer } from './turns';

/** Below this, a copy costs little, and can run in lanes beside other calls. */
const MIN_LENT_SIZE = 1024 * 1024;

/** A stream may be abandoned without a word. Its feed is then collected, which closes the job. */
export class PoolFeed implements Feed {
  readonly hasAll: boolean;
  readonly #job: Job;
  readonly #wakeup = new Wakeup();
  readonly #writer = new Writer();
  #ended = false;

  constructor(
    plan: Engines,
    { length, bytes, threads }: Outlook,
    private readonly fail: (reason: unknown) => void,
  ) {
    const [{ handles }, directory] = [plan, spoolDirectory(plan)];
    const job = (this.#job = new Job(directory));
    // Shared memory is hashed in place. Any other could be transferred meanwhile, so it is copied.
    this.hasAll =
      bytes !== undefined &&
      bytes.byteLength >= MIN_LENT_SIZE &&
      types.isSharedArrayBuffer(bytes.buffer) &&
      job.call((native) => native.openMemory(handles, directory, bytes, threads));
    if (!this.hasAll) job.call((native) => native.openFeed(handles, directory, length, threads));
    job.call((native) => native.start(PoolFeed.#listener(this.#wakeup, new WeakRef(this)), ''));
    job.native.hold(false);
  }

  /** The addon keeps this, so it must reach the feed only through a wait for the pool. */
  static #listener(wakeup: Wakeup, reference: WeakRef<PoolFeed>): () => void {
    return () => {
      wakeup.wake();
      const feed = reference.deref();
      if (feed) feed.#onNotice();
    };
  }

  #onNotice(): void {
    this.#job.native.hold(false);
    try {
      // Before the end, only a failure finishes a job.
      if (!this.#ended && this.#job.native.isFinished()) this.#job.result();
    } catch (reason) {
      this.fail(reason);
    }
  }

  get bytesHashed(): number {
    return this.#job.native.bytesHashed();
  }

  write(bytes: View): Promise<void> | undefined {
    const isFull = this.#job.call((native) => native.feed(bytes));
    const wait = this.#writer.wrote(bytes.byteLength);
    return isFull ? this.#awaitNotice() : wait;
  }

  async end(): Promise<Uint8Array[]> {
    this.#ended = true;
    if (!this.hasAll) {
      this.#job.call((native) => native.feed(undefined));
      this.#writer.ended();
    }
    while (!this.#job.native.isFinished()) await this.#awaitNotice();
    return this.#job.result().digests;
  }

  async close(): Promise<void> {
    const { native } = this.#job;
    this.#ended = true;
    native.cancel();
    while (!native.isFinished()) await this.#awaitNotice();
    native.close();
    // A shared source may still be waiting for room.
    this.#wakeup.wake();
  }

  /** The job keeps the process alive only while something waits for it. */
  #awaitNotice(): Promise<void> {
    this.#job.native.hold(true);
    return this.#wakeup.wait();
  }
}
