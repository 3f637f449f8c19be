import type { Supervisor } from '../../core/jobs/supervisor';
import type { Progress } from '../../core/jobs/types';
import { allocate } from '../../core/output';
import { addon, type JobResult, type NativeJob } from '../addon';
import { jobError } from './errors';

/** A native job, with what its errors need to name their cause. Whoever opens one must close it. */
export class Job {
  constructor(
    readonly spoolDirectory = '',
    private readonly path?: string | Buffer,
    readonly native: NativeJob = new addon.Job(),
  ) {}

  get progress(): Progress {
    return { bytes: this.native.bytesHashed(), total: this.native.totalBytes() };
  }

  /** Calls the addon, and completes its errors. */
  call<Result>(action: (native: NativeJob) => Result): Result {
    try {
      return action(this.native);
    } catch (thrown) {
      throw jobError(thrown, this.path, this.spoolDirectory);
    }
  }

  /** Runs the job on the pool. Resolves, with or without success, once it has closed its files. */
  run(): Promise<void> {
    return new Promise((resolve) => this.call((native) => native.start(resolve)));
  }

  /** The same, with progress reports, and rejecting if `supervisor` stops the job. */
  async runUnder(supervisor: Supervisor): Promise<void> {
    const unwatch = supervisor.watch(
      () => this.progress,
      () => this.native.cancel(),
    );
    await this.run().finally(unwatch);
    supervisor.throwIfStopped();
  }

  /** The finished job's result, or else its failure. */
  result(): JobResult {
    return this.call((native) => native.result(allocate));
  }
}
