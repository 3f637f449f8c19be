import { sep } from 'node:path';
import type { Supervisor } from '../../core/jobs/supervisor';
import type { Progress } from '../../core/jobs/types';
import { allocate } from '../../core/output';
import { addon, type NativeJob } from '../addon';
import { jobError } from './errors';

/** The addon's outline of a result says what each field means. */
export interface JobResult {
  sizes: number[];
  digests: Uint8Array[];
  partDigests: Uint8Array[];
  answers: string[];
}

/** Files that lie together are likely to be slow together. All descriptors count as one folder. */
function folderOf(path: string | Buffer | undefined): string {
  if (path === undefined) return '';
  const text = path.toString('latin1');
  return `${text.slice(0, Math.max(text.lastIndexOf('/'), text.lastIndexOf(sep), 0))}/`;
}

/** A name for jobs that are likely to be slow together. It is unlike any other, in any worker. */
export function newSource(): string {
  return `${Math.random()}`;
}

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
  run(source = folderOf(this.path)): Promise<void> {
    return new Promise((resolve) => this.call((native) => native.start(resolve, source)));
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
    const { sizes, digests, partDigests = [], answers = [] } = this.call((job) => job.outline());
    const copy = (ofParts: boolean) => (length: number, algorithm: number) => {
      const target = allocate(length);
      this.native.copyDigests(ofParts, algorithm, target);
      return target;
    };
    return {
      sizes,
      digests: digests.map(copy(false)),
      partDigests: partDigests.map(copy(true)),
      answers,
    };
  }
}

/** Opens a job, has `run` take it to the pool, and closes it again. */
export async function resultOf(
  open: (native: NativeJob) => void,
  run: (job: Job) => Promise<void>,
): Promise<JobResult> {
  const job = new Job();
  try {
    job.call(open);
    await run(job);
    return job.result();
  } finally {
    job.native.close();
  }
}
