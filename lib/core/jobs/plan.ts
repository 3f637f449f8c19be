import { MAX_OUTPUT_SIZE } from '../algorithms/generated';
import { checkMessageCount } from '../algorithms/registry';
import { configure, toSetting } from '../algorithms/spec';
import { checkConcurrency, type RawOptions } from '../checks';
import { invalidArgument, rangeError } from '../errors';
import { NativeEngine } from '../hasher/native-engine';
import { type AnyDigest, type AnyEncoding, checkEncoding, encode } from '../output';
import { Expectation } from './expectation';

export type AnyDigests = AnyDigest | Record<string, AnyDigest>;

const MAX_ALGORITHMS = 256;

/** Undefined means as many threads as the pool has. */
export function readConcurrency({ concurrency }: RawOptions): number | undefined {
  return concurrency === undefined ? undefined : checkConcurrency(concurrency);
}

/**
 * What to compute of each message, and how to present it. It holds its own copy of any key, so
 * whoever makes a plan releases it when the call ends. No other code does.
 */
export class Plan {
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

  /** The most messages that one thread hashes at once. */
  get lanes(): number {
    return Math.max(...this.engines.map((engine) => engine.lanes));
  }

  /** Throws unless every algorithm lets one call hash this many messages. */
  checkMessageCount(count: number): void {
    for (const { algorithm } of this.engines) checkMessageCount(algorithm, count);
  }

  /** Throws if an option such as the key is missing, so that no stream is read in vain. */
  checkComplete(): void {
    for (const engine of this.engines) if (!engine.algorithm.needsLength) engine.update('');
  }

  /** For a message that goes through the plan's own engines. */
  expectLength(length: number): void {
    for (const engine of this.lacksLength ? this.engines : []) {
      if (engine.algorithm.needsLength)
        engine.configure(toSetting(engine.algorithm, 'totalLength', length));
    }
  }

  /** Encodes the digests of one message. `digests` has each algorithm's, of all messages in turn. */
  digestsAt(digests: Uint8Array[], index: number): AnyDigests {
    const named: Record<string, AnyDigest> = {};
    for (let i = 0; i < this.engines.length; i++) {
      const { size } = this.engines[i] as NativeEngine;
      const digest = encode(digests[i] as Uint8Array, this.#encoding, size * index, size);
      if (!this.#names) return digest;
      named[this.#names[i] as string] = digest;
    }
    return named;
  }

  /** Encodes the digests of a call's only message, if they are as expected. `what` names it. */
  conclude(digests: Uint8Array[], what: string): AnyDigests {
    const presented = this.digestsAt(digests, 0);
    this.#expectation?.verify(digests, presented, what);
    return presented;
  }

  release(): void {
    for (const engine of this.engines) engine.release();
  }
}
