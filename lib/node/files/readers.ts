import { codeOf, error } from '../../core/errors';
import type { AnyDigests } from '../../core/jobs/plan';
import { addon } from '../addon';
import { Job } from '../jobs/job';
import type { Plan } from '../jobs/plan';
import type { FileResult } from '../jobs/types';
import { FileTask } from './file-task';
import { locate, type Located, plainPath } from './paths';
import { Slots } from './slots';

export type Result = FileResult<unknown, AnyDigests>;
/** A batch's results in order. Those of the files that are read alone are still to come. */
export type BatchResults = (Result | Promise<Result>)[];

/** More than one, so that no thread waits while JavaScript takes a result. */
const JOBS_PER_THREAD = 2;
const MAX_USUAL_OPEN_FILES = 512;

function tryLocate(path: unknown): Located | undefined {
  try {
    return locate(path);
  } catch {
    // The same call fails again when the file is tried alone, and is reported then.
    return undefined;
  }
}

/** Runs the jobs of one `hashFiles` call, a limited number at a time and in the order of asking. */
export class Readers {
  readonly #running = new Map<Job, Promise<void>>();
  /** How many batches it is worth having started at a time. */
  readonly batchLimit: number;
  readonly #batchSlots: Slots;
  readonly #fileSlots: Slots;
  #bytesDone = 0;
  #cancelled = false;
  #awaited = false;
  #filesSeen = 0;

  constructor(
    private readonly plan: Plan,
    private readonly concurrency: number | undefined,
  ) {
    const enough = JOBS_PER_THREAD * addon.threadCount();
    this.batchLimit = concurrency ?? enough;
    this.#batchSlots = new Slots(this.batchLimit);
    // Large files fill the lanes only if many of them are open at once.
    const forLanes = Math.max(enough, Math.min(enough * plan.lanes, MAX_USUAL_OPEN_FILES));
    this.#fileSlots = concurrency === undefined ? new Slots(forLanes) : this.#batchSlots;
  }

  get bytesHashed(): number {
    return [...this.#running.keys()].reduce(
      (sum, job) => sum + job.progress.bytes,
      this.#bytesDone,
    );
  }

  /** Hashes the small files together. Each of the others follows alone, as a promise. */
  async hashBatch(paths: unknown[]): Promise<BatchResults> {
    this.plan.checkMessageCount((this.#filesSeen += paths.length));
    // No file has an empty name, so the batch leaves out whatever is not a whole file's path.
    const targets = paths
      .map(tryLocate)
      .map((file) => (!file || file.range || typeof file.target === 'number' ? '' : file.target));
    const result = await this.#withSlot(this.#batchSlots, async () => {
      const job = new Job(this.plan, () => addon.createBatchJob(this.plan.handles, targets));
      try {
        await this.#run(job);
        return job.result();
      } finally {
        job.close();
      }
    });
    return paths.map((path, index) => {
      const { size, digest } = this.plan.read(result, index, paths.length);
      if (size < 0) return this.#hashAlone(path);
      this.#bytesDone += size;
      return { path: plainPath(path), size, digest };
    });
  }

  /** Jobs keep the process alive only meanwhile, so that a dropped iterator does not. */
  async waitFor<Value>(outcome: Promise<Value>): Promise<Value> {
    this.#hold(true);
    return outcome.finally(() => this.#hold(false));
  }

  #hold(awaited: boolean): void {
    this.#awaited = awaited;
    for (const job of this.#running.keys()) job.hold(awaited);
  }

  /** Resolves once every file is closed. */
  async cancel(): Promise<void> {
    this.#cancelled = true;
    for (const job of this.#running.keys()) job.cancel();
    await Promise.allSettled(this.#running.values());
  }

  async #hashAlone(file: unknown): Promise<Result> {
    const path = plainPath(file);
    const reading = { start: 0, end: undefined, threads: this.concurrency };
    const slots = this.#fileSlots;
    for (;;) {
      let limitAtStart = 1;
      try {
        const { size, digest } = await this.#withSlot(slots, () => {
          limitAtStart = slots.limit;
          return new FileTask(this.plan, locate(file), reading).complete((job) => this.#run(job));
        });
        this.#bytesDone += size;
        return { path, size, digest };
      } catch (failure) {
        // Our own open files may be what exhausts the descriptors, so try again with fewer.
        const crowded = limitAtStart > 1 && ['EMFILE', 'ENFILE'].includes(codeOf(failure) ?? '');
        if (!crowded) return { path, error: failure as NodeJS.ErrnoException };
        slots.limit = Math.min(slots.limit, limitAtStart >> 1);
      }
    }
  }

  async #run(job: Job): Promise<void> {
    const running = job.run();
    this.#running.set(job, running);
    job.hold(this.#awaited);
    await running.finally(() => this.#running.delete(job));
  }

  #withSlot<Value>(slots: Slots, work: () => Promise<Value>): Promise<Value> {
    return slots.run(() => {
      if (this.#cancelled) throw error('ERR_MEOWH_CANCELLED', 'The job was cancelled');
      return work();
    });
  }
}
