import { MAX_OUTPUT_SIZE } from '../algorithms/generated';
import { checkMessageCount } from '../algorithms/registry';
import { configure } from '../algorithms/spec';
import { checkConcurrency, type RawOptions } from '../checks';
import { invalidArgument, rangeError } from '../errors';
import { NativeEngine } from '../hasher/native-engine';
import { type AnyDigest, type AnyEncoding, checkEncoding, encode } from '../output';
import type { Cut } from '../parts/counts';
import { Engines } from './engines';
import { Expectation } from './expectation';

export type AnyDigests = AnyDigest | Record<string, AnyDigest>;

const MAX_ALGORITHMS = 256;

/** Undefined means as many threads as the pool has. */
export function readConcurrency({ concurrency }: RawOptions): number | undefined {
  return concurrency === undefined ? undefined : checkConcurrency(concurrency);
}

function namesOf(algorithms: unknown): string[] | undefined {
  if (!Array.isArray(algorithms)) return undefined;
  if (algorithms.length !== 0 && algorithms.length <= MAX_ALGORITHMS)
    return Array.from(algorithms as string[]);
  throw invalidArgument(
    'algorithms',
    algorithms,
    `a name, or a list of 1 to ${MAX_ALGORITHMS} names`,
  );
}

/**
 * What to compute of each message, and how to present it. It holds its own copy of any key, so
 * whoever makes a plan releases it when the call ends. No other code does.
 */
export class Plan extends Engines {
  readonly #names: string[] | undefined;
  readonly #encoding: AnyEncoding = 'hex';
  readonly #expectation: Expectation | undefined;

  constructor(
    algorithms: unknown,
    options: RawOptions,
    callOptions: readonly string[],
    allowsLaneKernel = false,
  ) {
    const names = namesOf(algorithms);
    const known = ['encoding', 'signal', 'onProgress', ...callOptions];
    const engines = (names ?? [algorithms]).map((name) =>
      NativeEngine.create(configure(name, options, known, allowsLaneKernel)),
    );
    const { encoding, totalLength } = options;
    super(
      engines,
      totalLength === undefined && engines.some(({ algorithm }) => algorithm.needsLength),
    );
    this.#names = names;
    if (this.digestSize > MAX_OUTPUT_SIZE) {
      throw rangeError(
        'ERR_MEOWH_LIMIT_EXCEEDED',
        `The digests have ${this.digestSize} bytes together; the limit is ${MAX_OUTPUT_SIZE}`,
      );
    }
    for (const { name, size } of this.engines)
      this.#encoding = checkEncoding(encoding, 'hex', name, size);
    if (!('expected' in options)) return;
    const computed = this.engines.map((engine, i) => ({
      name: this.#names?.[i] ?? (algorithms as string),
      algorithmName: engine.describe().name,
      digestSize: engine.size,
      keyed: engine.keyed,
    }));
    this.#expectation = new Expectation(
      options['expected'],
      computed,
      names !== undefined,
      callOptions.includes('partSize'),
    );
  }

  /** Throws unless every algorithm lets one call hash this many messages. */
  checkMessageCount(count: number): void {
    for (const { algorithm } of this.engines) checkMessageCount(algorithm, count);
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
  conclude(digests: Uint8Array[], what: string, cut?: Cut): AnyDigests {
    const presented = this.digestsAt(digests, 0);
    // With no parts, the combined digest is that of an empty part.
    const ofOneEmptyPart = (): Uint8Array[] => this.digestsOf((i) => digests[i] as Uint8Array);
    this.#expectation?.verify(digests, presented, what, cut && { ...cut, ofOneEmptyPart });
    return presented;
  }
}
