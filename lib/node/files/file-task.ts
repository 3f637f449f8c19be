import { addon } from '../addon';
import { Job } from '../jobs/job';
import type { Hashed, Plan } from '../jobs/plan';
import { openInArchive } from './asar';
import type { Located } from './paths';

export interface Reading {
  /** Undefined means the descriptor's position. */
  start: number | undefined;
  end: number | undefined;
  /** Undefined means as many as the pool has. */
  threads: number | undefined;
  partSize?: number | undefined;
}

export type Outcome = Hashed & { result: Buffer };

/** The hashing of one file. Run `job` until there is an `outcome()`, and then close the task. */
export class FileTask {
  job: Job;
  #inArchive: ReturnType<typeof openInArchive>;

  constructor(
    private readonly plan: Plan,
    private readonly file: Located,
    private readonly reading: Reading,
  ) {
    this.job = this.#createJob(file);
  }

  /** Undefined if the file proved to be inside an Electron archive, and `job` is now a new one. */
  outcome(): Outcome | undefined {
    const { path } = this.file;
    try {
      const what = path === undefined ? 'The file' : `The file '${path.toString()}'`;
      const result = this.job.result();
      return { ...this.plan.conclude(result, what), result };
    } catch (failure) {
      if (this.#inArchive || !(this.#inArchive = openInArchive(this.file, failure))) throw failure;
      this.job.close();
      this.job = this.#createJob(this.#inArchive.located);
      return undefined;
    }
  }

  /** Runs the task on the pool, through `run`, and closes it. */
  async complete(run: (job: Job) => Promise<void>): Promise<Outcome> {
    try {
      for (;;) {
        await run(this.job);
        const hashed = this.outcome();
        if (hashed) return hashed;
      }
    } finally {
      this.close();
    }
  }

  close(): void {
    this.job.close();
    this.#inArchive?.close();
  }

  #createJob({ target, path, wasRegular, range }: Located): Job {
    const { plan } = this;
    const { start, end, threads, partSize } = { ...this.reading, ...range };
    const file = [plan.handles, plan.spoolDirectory, target, start, end, threads] as const;
    const create = (): number =>
      partSize === undefined
        ? addon.createFileJob(...file, wasRegular)
        : addon.createPartsJob(...file, partSize, wasRegular);
    return new Job(plan, create, path);
  }
}
