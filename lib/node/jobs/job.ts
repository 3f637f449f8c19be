import type { Supervisor } from '../../core/jobs/supervisor';
import type { Progress } from '../../core/jobs/types';
import { allocate } from '../../core/output';
import { addon } from '../addon';
import { fileError } from '../files/paths';

/** A native job. Whoever creates one must close it. */
export class Job {
  readonly id: number;
  readonly #plan: { spoolDirectory: string };
  readonly #path: string | Buffer | undefined;
  #open = true;

  /** `path` is for error messages. */
  constructor(plan: { spoolDirectory: string }, create: () => number, path?: string | Buffer) {
    this.#plan = plan;
    this.#path = path;
    this.id = this.call(create);
  }

  get finished(): boolean {
    return addon.isJobFinished(this.id);
  }

  get progress(): Progress {
    return { bytes: addon.jobBytesHashed(this.id), total: addon.jobTotalBytes(this.id) };
  }

  /** Calls the addon, and completes its errors. */
  call<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (thrown) {
      throw fileError(thrown, this.#path, this.#plan.spoolDirectory);
    }
  }

  /** Runs the job on the pool. Resolves, with or without success, once it has closed its files. */
  run(): Promise<void> {
    return new Promise((resolve) => this.call(() => addon.startJob(this.id, resolve)));
  }

  /** The same, with progress reports, and rejecting if `supervisor` stops the job. */
  async runUnder(supervisor: Supervisor): Promise<void> {
    const unwatch = supervisor.watch(
      () => this.progress,
      () => this.cancel(),
    );
    await this.run().finally(unwatch);
    supervisor.throwIfStopped();
  }

  /** Whether a started job keeps the process alive, as it does at first. */
  hold(held: boolean): void {
    if (this.#open) addon.holdJob(this.id, held);
  }

  cancel(): void {
    if (this.#open) addon.cancelJob(this.id);
  }

  /** The finished job's result, or else its failure. */
  result(): Buffer {
    const result = allocate(addon.jobResultSize(this.id));
    this.call(() => addon.readJobResult(this.id, result));
    return result;
  }

  close(): void {
    if (this.#open) addon.closeJob(this.id);
    this.#open = false;
  }
}
