import { codeOf, error } from '../../core/errors';
import type { AnyDigests, Plan } from '../../core/jobs/plan';
import type { Supervisor } from '../../core/jobs/supervisor';
import { ignore } from '../../core/promises';
import { addon, type NativeCache } from '../addon';
import { type Job, newSource, resultOf } from '../jobs/job';
import type { FileResult } from '../jobs/types';
import { HeadStart } from './head-start';
import type { Walker } from './path-batches';
import { FoundFile, locate, plainPath } from './paths';
import { readFile } from './read-file';
import { Slots } from './slots';

export type Result = FileResult<unknown, AnyDigests>;
/** A batch's results in order. Those of the files that are read alone are still to come. */
export type BatchResults = (Result | Promise<Result>)[];

/** More than one, so that no thread waits while JavaScript takes a result. */
const JOBS_PER_THREAD = 2;
const MAX_USUAL_OPEN_FILES = 512;

/** No file has an empty name, so the batch leaves out whatever is not a whole file's path. */
function batchTargetOf(path: unknown): string | Uint8Array {
  try {
    const { target, range } = locate(path);
    return range || typeof target === 'number' ? '' : target;
  } catch {
    // The same call fails again when the file is tried alone, and is reported then.
    return '';
  }
}

/** Runs the jobs of one `hashFiles` call, a limited number at a time and in the order of asking. */
export class Readers implements Walker {
  readonly #running = new Map<Job, Promise<void>>();
  /** How many batches it is worth having started at a time. */
  readonly batchLimit: number;
  readonly #batchSlots: Slots;
  readonly #fileSlots: Slots;
  readonly #source = newSource();
  readonly #headStart: HeadStart<unknown, Result>;
  readonly expect: Walker['expect'];
  readonly #unwatch: () => void;
  #bytesDone = 0;
  #cancelled = false;
  /** Ends the caller's wait. It is undefined while the caller is not waiting. */
  #interrupt: ((reason: unknown) => void) | undefined;
  #filesSeen = 0;

  constructor(
    private readonly plan: Plan,
    private readonly concurrency: number | undefined,
    private readonly cache: NativeCache | undefined,
    private readonly supervisor: Supervisor,
  ) {
    const enough = JOBS_PER_THREAD * addon.threadCount();
    this.batchLimit = concurrency ?? enough;
    this.#batchSlots = new Slots(this.batchLimit);
    // Large files fill the lanes only if many of them are open at once.
    const forLanes = Math.max(enough, Math.min(enough * plan.lanes, MAX_USUAL_OPEN_FILES));
    this.#fileSlots = concurrency === undefined ? new Slots(forLanes) : this.#batchSlots;
    // With a source of their own, these files get half of the threads.
    const early = newSource();
    this.#headStart = new HeadStart(addon.threadCount(), (file) => this.#hashAlone(file, early));
    // A caller who limits the readers may have a disk that wants its files in order. With a cache
    // that has entries, finding the large files would take about as long as all the rest.
    if (concurrency === undefined && !cache?.counts().entries)
      this.expect = (file, size) => this.#headStart.offer(file, size);
    this.#unwatch = supervisor.watch(
      () => ({ bytes: this.bytesHashed, total: undefined }),
      (reason) => (this.#cancel(), this.#interrupt?.(reason)),
    );
  }

  get bytesHashed(): number {
    return [...this.#running.keys()].reduce(
      (sum, job) => sum + job.native.bytesHashed(),
      this.#bytesDone,
    );
  }

  /** Hashes the small files together. Each of the others follows alone, as a promise. */
  async hashBatch(paths: unknown[]): Promise<BatchResults> {
    this.plan.checkMessageCount((this.#filesSeen += paths.length));
    const early = paths.map((path) => this.#headStart.claim(path));
    const targets = paths.map((path, index) => (early[index] ? '' : batchTargetOf(path)));
    const wereRegular = paths.every((path) => path instanceof FoundFile);
    const { sizes, digests } = await this.#withSlot(this.#batchSlots, () =>
      resultOf(
        (native) => native.openBatch(this.plan.handles, targets, wereRegular, this.cache),
        (job) => this.run(job, this.#source),
      ),
    );
    return paths.map((path, index) => {
      const size = sizes[index] as number;
      if (size < 0) return early[index] ?? this.#hashAlone(path, this.#source);
      this.#bytesDone += size;
      return { path: plainPath(path), size, digest: this.plan.digestsAt(digests, index) };
    });
  }

  async run(job: Job, source: string): Promise<void> {
    this.#throwIfCancelled();
    const running = job.run(source);
    this.#running.set(job, running);
    job.native.hold(this.#interrupt !== undefined);
    await running.finally(() => this.#running.delete(job));
  }

  /**
   * Rejects as soon as the supervisor stops the work. Jobs keep the process alive only meanwhile,
   * so that a dropped iterator does not.
   */
  waitFor<Value>(outcome: Promise<Value>): Promise<Value> {
    return new Promise<Value>((resolve, reject) => {
      this.supervisor.throwIfStopped();
      this.#setWaiting(reject);
      outcome.then(resolve, reject);
    }).finally(() => this.#setWaiting(undefined));
  }

  /** Resolves once every file is closed. */
  async close(): Promise<void> {
    this.#unwatch();
    this.#cancel();
    this.#setWaiting(ignore);
    await Promise.allSettled(this.#running.values());
  }

  #setWaiting(interrupt: ((reason: unknown) => void) | undefined): void {
    this.#interrupt = interrupt;
    for (const job of this.#running.keys()) job.native.hold(interrupt !== undefined);
  }

  #cancel(): void {
    this.#cancelled = true;
    for (const job of this.#running.keys()) job.native.cancel();
  }

  async #hashAlone(file: unknown, source: string): Promise<Result> {
    const path = plainPath(file);
    const reading = { start: 0, end: undefined, threads: this.concurrency, cache: this.cache };
    const slots = this.#fileSlots;
    for (;;) {
      let limitAtStart = 1;
      try {
        const { size, digest } = await this.#withSlot(slots, () => {
          limitAtStart = slots.limit;
          return readFile(this.plan, locate(file), reading, (job) => this.run(job, source));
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

  #withSlot<Value>(slots: Slots, work: () => Promise<Value>): Promise<Value> {
    return slots.run(() => (this.#throwIfCancelled(), work()));
  }

  #throwIfCancelled(): void {
    if (this.#cancelled) throw error('ERR_MEOWH_CANCELLED', 'The job was cancelled');
  }
}
