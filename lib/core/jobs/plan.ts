import { MAX_OUTPUT_SIZE } from '../algorithms/generated';
import { configure } from '../algorithms/spec';
import type { RawOptions } from '../checks';
import { invalidArgument, rangeError } from '../errors';
import { NativeEngine } from '../hasher/native-engine';
import { type AnyDigest, type AnyEncoding, checkEncoding, encode } from '../output';
import { Expectation } from './expectation';

export type AnyDigests = AnyDigest | Record<string, AnyDigest>;

const MAX_ALGORITHMS = 256;

/** What to compute of each message, and how to present it. It holds its own copy of any key. */
export class BasePlan {
  readonly engines: readonly NativeEngine[];
  /** The bytes of one message's digests together. */
  readonly digestSize: number;
  /** Whether an algorithm needs the message's length first, and the options do not give it. */
  readonly lacksLength: boolean;
  readonly #names: string[] | undefined;
  readonly #encoding: AnyEncoding = 'hex';
  readonly #expectation: Expectation | undefined;

  constructor(
    algorithms: unknown,
    options: RawOptions,
    callOptions: readonly string[],
    allowsLaneKernel = false,
  ) {
    if (
      Array.isArray(algorithms) &&
      (algorithms.length === 0 || algorithms.length > MAX_ALGORITHMS)
    ) {
      throw invalidArgument(
        'algorithms',
        algorithms,
        `a name, or a list of 1 to ${MAX_ALGORITHMS} names`,
      );
    }
    this.#names = Array.isArray(algorithms) ? Array.from(algorithms as string[]) : undefined;
    const known = ['encoding', 'signal', 'onProgress', ...callOptions];
    this.engines = (this.#names ?? [algorithms]).map((name) =>
      NativeEngine.create(configure(name, options, known, allowsLaneKernel)),
    );
    this.digestSize = this.engines.reduce((sum, { size }) => sum + size, 0);
    if (this.digestSize > MAX_OUTPUT_SIZE) {
      throw rangeError(
        'ERR_MEOWH_LIMIT_EXCEEDED',
        `The digests have ${this.digestSize} bytes together; the limit is ${MAX_OUTPUT_SIZE}`,
      );
    }
    const { encoding, totalLength } = options;
    this.lacksLength =
      totalLength === undefined && this.engines.some(({ algorithm }) => algorithm.needsLength);
    for (const { name, size } of this.engines)
      this.#encoding = checkEncoding(encoding, 'hex', name, size);
    if (!('expected' in options)) return;
    const computed = this.engines.map((engine, i) => ({
      name: this.#names?.[i] ?? (algorithms as string),
      algorithmName: engine.describe().name,
      digestSize: engine.size,
      keyed: engine.keyed,
    }));
    this.#expectation = new Expectation(options['expected'], computed, this.#names !== undefined);
  }

  get handles(): number[] {
    return this.engines.map((engine) => engine.handle);
  }

  /** From `start` on, `result` has each algorithm's digests of `count` messages. */
  digestsAt(result: Uint8Array, start: number, index: number, count: number): AnyDigests {
    const named: Record<string, AnyDigest> | undefined = this.#names && {};
    for (let i = 0, offset = start; i < this.engines.length; i++) {
      const digestSize = (this.engines[i] as NativeEngine).size;
      const digest = encode(result, this.#encoding, offset + digestSize * index, digestSize);
      if (!named) return digest;
      named[this.#names?.[i] ?? ''] = digest;
      offset += digestSize * count;
    }
    return named ?? {};
  }

  /** Throws unless one message's digests, end to end, are as expected. `what` names the message. */
  verify(digests: Uint8Array, presented: AnyDigests, what: string): void {
    let end = 0;
    this.#expectation?.verify(
      this.engines.map(({ size }) => digests.subarray(end, (end += size))),
      presented,
      what,
    );
  }

  release(): void {
    for (const engine of this.engines) engine.release();
  }
}
