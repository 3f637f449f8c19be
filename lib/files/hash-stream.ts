// Bytes that JavaScript holds, hashed on the pool from copies of a bounded size.
import { setImmediate } from 'node:timers/promises';
import { addon } from '../addon';
import { type RawOptions, toOptions } from '../checks';
import { type Chunks, readChunks, readIterable, type StreamSource } from '../chunks';
import { checkInputEncoding, detachedBuffer, type Input, toBytes } from '../input';
import type { Encoding } from '../output';
import { Job } from './job';
import { type AnyDigests, Plan } from './plan';
import { Supervisor } from './supervisor';
import type { Algorithms, Digests, StreamOptions } from './types';
import { Wakeup } from './wakeup';

/** The event loop gets a turn after this much, which takes about 50 microseconds to copy. */
const BYTES_PER_TURN = 1024 * 1024;
/** What a chunk counts for at the least, so that many tiny ones also give the event loop turns. */
const MIN_CHUNK_COST = 1024;

class Feeder {
  readonly #wakeup = new Wakeup();
  #budget = BYTES_PER_TURN;

  constructor(
    private readonly job: Job,
    private readonly supervisor: Supervisor,
  ) {
    job.call(() => addon.startJob(job.id, this.#wakeup.wake));
    job.hold(false);
  }

  /** The source's next chunk, unless the job is stopped or fails first. */
  async read(chunks: Chunks): Promise<Awaited<ReturnType<Chunks['next']>>> {
    const pending = chunks.next();
    const source = { answered: false };
    const answer = (): void => {
      source.answered = true;
      this.#wakeup.wake();
    };
    pending.then(answer, answer);
    while (!source.answered) {
      this.#throwIfOver();
      await this.#wakeup.wait();
    }
    return pending;
  }

  async feed(bytes: Uint8Array): Promise<void> {
    const { buffer, byteOffset, length } = bytes;
    let fed = 0;
    do {
      const size = Math.min(length - fed, this.#budget);
      // A transfer or a resize can come only between pieces, where this notices it.
      if (byteOffset + length > buffer.byteLength) throw detachedBuffer('The input');
      const piece = new Uint8Array(buffer, byteOffset + fed, size);
      fed += size;
      this.#budget -= Math.max(size, MIN_CHUNK_COST);
      this.job.call(() => addon.feedJob(this.job.id, piece, this.#budget <= 0));
      if (this.#budget > 0) continue;
      await this.#awaitNotice();
      // The runtime delivers notices back to back, so they alone would not let timers run.
      await setImmediate();
      this.#throwIfOver();
      this.#budget = BYTES_PER_TURN;
    } while (fed < length);
  }

  async end(): Promise<void> {
    this.job.call(() => addon.feedJob(this.job.id, undefined, false));
    while (!this.job.finished) await this.#awaitNotice();
    this.supervisor.throwIfStopped();
  }

  /** Resolves once the job has let go of its temporary file. */
  async cancel(): Promise<void> {
    this.job.cancel();
    while (!this.job.finished) await this.#awaitNotice();
  }

  readonly stop = (): void => {
    this.job.cancel();
    this.#wakeup.wake();
  };

  async #awaitNotice(): Promise<void> {
    if (this.job.finished) return;
    this.job.hold(true);
    await this.#wakeup.wait();
    this.job.hold(false);
  }

  #throwIfOver(): void {
    this.supervisor.throwIfStopped();
    // Before the end, only a failure finishes a job.
    if (this.job.finished) this.job.result();
  }
}

async function hashChunks(
  algorithms: unknown,
  options: RawOptions,
  open: () => Chunks,
): Promise<AnyDigests> {
  const plan = new Plan(algorithms, options, ['inputEncoding']);
  const cleanUps: (() => unknown)[] = [() => plan.release()];
  try {
    const supervisor = new Supervisor(options);
    const inputEncoding = checkInputEncoding(options['inputEncoding']);
    const chunks = open();
    let chunk: Awaited<ReturnType<Chunks['next']>> | undefined;
    cleanUps.push(() => chunk?.done || chunks.abandon());
    const job = new Job(plan, () =>
      addon.createFeedJob(plan.handles, plan.spoolDirectory, chunks.size),
    );
    cleanUps.push(() => job.close());
    const feeder = new Feeder(job, supervisor);
    const unwatch = supervisor.watch(() => ({ ...job.progress, total: chunks.size }), feeder.stop);
    cleanUps.push(() => feeder.cancel(), unwatch);

    while (!(chunk = await feeder.read(chunks)).done)
      await feeder.feed(toBytes(chunk.value, inputEncoding, 'A chunk'));
    await feeder.end();
    const { size, digest } = plan.read(job.result());
    supervisor.complete(size);
    return digest;
  } finally {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  }
}

/** Hashes all that a stream gives, off the event loop. On a failure, the stream is closed. */
export function hashStream<const A extends Algorithms, E extends Encoding = 'hex'>(
  algorithms: A,
  source: StreamSource,
  options?: StreamOptions<A, E>,
): Promise<Digests<A, E>>;
export function hashStream<const A extends Algorithms, E extends Encoding>(
  algorithms: A,
  source: StreamSource,
  encoding: E,
): Promise<Digests<A, E>>;
export async function hashStream(
  algorithms: unknown,
  source: unknown,
  options?: unknown,
): Promise<AnyDigests> {
  return hashChunks(algorithms, toOptions(options), () => readChunks(source));
}

/** Hashes a large input off the event loop. Do not write to it until the promise settles. */
export function hashAsync<const A extends Algorithms, E extends Encoding = 'hex'>(
  algorithms: A,
  input: Input,
  options?: StreamOptions<A, E>,
): Promise<Digests<A, E>>;
export function hashAsync<const A extends Algorithms, E extends Encoding>(
  algorithms: A,
  input: Input,
  encoding: E,
): Promise<Digests<A, E>>;
export async function hashAsync(
  algorithms: unknown,
  input: unknown,
  options?: unknown,
): Promise<AnyDigests> {
  const given = toOptions(options);
  return hashChunks(algorithms, given, () => {
    const bytes = toBytes(input, checkInputEncoding(given['inputEncoding']));
    return { ...readIterable([bytes]), size: bytes.length };
  });
}
