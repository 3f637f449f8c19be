import { checkConcurrency, type RawOptions, toOptions } from '../checks';
import { type Feed, host } from '../host';
import { type AnyDigests, BasePlan } from '../jobs/plan';
import { Supervisor } from '../jobs/supervisor';
import type { Progress } from '../jobs/types';
import { Stopper } from '../promises';
import type { Source, Take } from './flow';

/** One call's options and its message, for `hashStream` and the taps. Its maker must close it. */
export class Hashing extends Stopper {
  readonly options: RawOptions;
  /** The bytes written so far. */
  size = 0;
  readonly #plan: BasePlan;
  readonly #supervisor: Supervisor;
  readonly #unwatch: () => void;
  #total: number | undefined;
  #feed: Feed | undefined;
  #closing: Promise<void> | undefined;

  constructor(
    algorithms: unknown,
    options: unknown,
    private readonly isTap: boolean,
  ) {
    super();
    const known = isTap ? ['expected'] : ['inputEncoding', 'expected', 'concurrency'];
    this.#supervisor = new Supervisor((this.options = toOptions(options)));
    this.#plan = new BasePlan(algorithms, this.options, known);
    // A tap reports progress only as bytes pass, since nothing tells it that its source has failed.
    this.#unwatch = this.#supervisor.watch(isTap ? undefined : this.#measure, this.stop);
  }

  readonly #measure = (): Progress => ({
    bytes: this.#feed?.bytesHashed ?? 0,
    total: this.size <= (this.#total ?? 0) ? this.#total : undefined,
  });

  /** Whether an algorithm was told a length that has proved too short. */
  get outgrewLength(): boolean {
    return this.#plan.lacksLength && this.size > (this.#total ?? Infinity);
  }

  open({ size, bytes }: Partial<Source> = {}): Feed {
    const { concurrency } = this.options;
    const threads = concurrency === undefined ? undefined : checkConcurrency(concurrency);
    // A Blob's size may be false, so it is relied on only where that saves storing the message.
    const length = bytes || this.#plan.lacksLength ? size : undefined;
    this.#total = size;
    return (this.#feed = host.openFeed(this.#plan, { length, bytes, threads }, this.stop));
  }

  readonly write: Take = (bytes) => {
    if (this.isTap) this.#supervisor.poll(this.#measure);
    this.size += bytes.byteLength;
    if (this.#closing || this.outgrewLength) throw new Error('The message takes no more bytes');
    return (this.#feed ?? this.open()).write(bytes);
  };

  /** `what` names the message in an error. */
  async end(what: string): Promise<AnyDigests> {
    const digests = await Promise.race([this.stopped, (this.#feed ?? this.open()).end()]);
    const result = this.#plan.digestsAt(digests, 0, 0, 1);
    this.#plan.verify(digests, result, what);
    this.#supervisor.complete(Math.max(this.size, this.#total ?? 0));
    return result;
  }

  close(): Promise<void> {
    this.#unwatch();
    return (this.#closing ??= Promise.resolve(this.#feed?.close()).then(() =>
      this.#plan.release(),
    ));
  }
}
