// The hashing of one file, on the pool or on this thread.
import { closeSync } from 'node:fs';
import type { AnyDigests, Plan } from '../../core/jobs/plan';
import type { Supervisor } from '../../core/jobs/supervisor';
import { addon, type NativeCache, type NativeJob } from '../addon';
import { Job } from '../jobs/job';
import { spoolDirectory } from '../jobs/spool';
import { openInArchive } from './asar';
import type { Located } from './paths';

export interface Reading {
  /** Undefined means the descriptor's position. */
  start: number | undefined;
  end: number | undefined;
  /** Undefined means as many as the pool has. */
  threads: number | undefined;
  partSize?: number | undefined;
  cache?: NativeCache | undefined;
}

interface Hashed {
  size: number;
  digest: AnyDigests;
  partDigests: Uint8Array[];
}

/** No native object is freed until the event loop turns, so a synchronous loop must reuse one. */
let spare: NativeJob | undefined;

function openJob(plan: Plan, file: Located, reading: Reading, reused?: NativeJob): Job {
  const { target, path, wasRegular = false, range } = file;
  const { start, end, threads, partSize, cache } = { ...reading, ...range };
  const job = new Job(spoolDirectory(plan), path, reused);
  const args = [plan.handles, job.spoolDirectory, target, start, end, threads, wasRegular] as const;
  job.call((native) =>
    partSize === undefined ? native.openFile(...args, cache) : native.openParts(...args, partSize),
  );
  return job;
}

/** Gives a descriptor to read instead, if the file has proved to be inside an Electron archive. */
function conclude(plan: Plan, file: Located, { partSize }: Reading, job: Job): Hashed | number {
  try {
    const { sizes, digests, partDigests } = job.result();
    const what = file.path === undefined ? 'The file' : `The file '${file.path.toString()}'`;
    const size = sizes[0] as number;
    const cut = partSize === undefined ? undefined : { size, partSize };
    return { size, digest: plan.conclude(digests, what, cut), partDigests };
  } catch (failure) {
    const descriptor = openInArchive(file, failure);
    if (descriptor === undefined) throw failure;
    return descriptor;
  }
}

/** `run` takes a job to the pool, and resolves once it has finished. */
export async function readFile(
  plan: Plan,
  file: Located,
  reading: Reading,
  run: (job: Job) => Promise<void>,
): Promise<Hashed> {
  const job = openJob(plan, file, reading);
  let outcome;
  try {
    await run(job);
    outcome = conclude(plan, file, reading, job);
    if (typeof outcome !== 'number') return outcome;
    return await readFile(plan, { ...file, target: outcome }, reading, run);
  } finally {
    job.native.close();
    if (typeof outcome === 'number') closeSync(outcome);
  }
}

export function readFileSync(
  plan: Plan,
  file: Located,
  reading: Reading,
  supervisor: Supervisor,
): Hashed {
  const job = openJob(plan, file, reading, (spare ??= new addon.Job()));
  // onProgress may hash another file meanwhile.
  spare = undefined;
  let outcome;
  try {
    while (!job.native.runTurn()) supervisor.poll(() => job.progress);
    outcome = conclude(plan, file, reading, job);
    if (typeof outcome !== 'number') return outcome;
    return readFileSync(plan, { ...file, target: outcome }, reading, supervisor);
  } finally {
    job.native.close();
    spare = job.native;
    if (typeof outcome === 'number') closeSync(outcome);
  }
}
