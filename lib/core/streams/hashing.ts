import { type RawOptions, toOptions } from '../checks';
import { error } from '../errors';
import { type Feed, host } from '../host';
import { type AnyDigests, Plan, readConcurrency } from '../jobs/plan';
import { Supervisor } from '../jobs/supervisor';
import type { Progress } from '../jobs/types';
import { Stopper } from '../promises';
import type { Source, Take } from './flow';

/** An algorithm was told a source's size as the length, and there are more bytes. */
export class FalseSize extends Error {}

/** One call's options and its message, for `hashStream` and the taps. Its maker must close it. */
export class Hashing extends Stopper {
  readonly options: RawOptions;
  /** The bytes written so far. */
  size = 0;
  /** Whether `close` has done all its work. */
  isClosed = false;
  readonly #plan: Plan;
  readonly #supervisor: Supervisor;
  readonly #unwatch: () => void;
  readonly #isTap: boolean;
  #total: number | undefined;
  #feed: Feed | undefined;
  #closing: Promise<void> | undefined;

  constructor(algorithms: unknown, options: unknown, isTap = true) {
    super();
    this.#isTap = isTap;
    const known = isTap ? ['expected'] : ['inputEncoding', 'expected', 'concurrency'];
    this.#supervisor = new Supervisor((this.options = toOptions(options)));
    this.#plan = new Plan(algorithms, this.options, known);
    // A tap reports progress only as bytes pass, since nothing tells it that its source has failed.
    this.#unwatch = this.#supervisor.watch(isTap ? undefined : this.#measure, this.stop);
  }

  readonly #measure = (): Progress => ({
    bytes: this.#feed?.bytesHashed ?? 0,
    total: this.size <= (this.#total ?? 0) ? this.#total : undefined,
  });

  open({ size, bytes }: Partial<Source> = {}): Feed {
    const threads = readConcurrency(this.options);
    // A Blob's size may be false, so it is relied on only where that saves storing the message.
    const length = bytes || this.#plan.lacksLength ? size : undefined;
    this.#total = size;
    return (this.#feed = host.openFeed(this.#plan, { length, bytes, threads }, this.stop));
  }

  readonly write: Take = (bytes) => {
    if (this.#isTap) this.#supervisor.poll(this.#measure);
    this.size += bytes.byteLength;
    if (this.#closing) throw error('ERR_MEOWH_CANCELLED', 'The call has ended');
    if (this.#plan.lacksLength && this.size > (this.#total ?? Infinity)) throw new FalseSize();
    return (this.#feed ?? this.open()).write(bytes);
  };

  /** `what` names the message in an error. */
  async end(what: string): Promise<AnyDigests> {
    const digests = await Promise.race([this.stopped, (this.#feed ?? this.open()).end()]);
    const result = this.#plan.conclude(digests, what);
    this.#supervisor.complete(Math.max(this.size, this.#total ?? 0));
    return result;
  }

  close(): Promise<void> {
    this.#unwatch();
    this.#closing ??= Promise.resolve(this.#feed?.close()).then(() => {
      this.#plan.release();
      this.isClosed = true;
    });
    return this.#closing;
  }
}
