import { checkMessageCount } from '../../core/algorithms/registry';
import { checkConcurrency, type RawOptions } from '../../core/checks';
import { type AnyDigests, BasePlan } from '../../core/jobs/plan';
import { spoolDirectory } from '../files/permissions';

export interface Hashed {
  size: number;
  digest: AnyDigests;
}

/** A job's result starts with each message's size, as a double. */
export const SIZE_FIELD = 8;

export function readConcurrency(options: RawOptions): number | undefined {
  const { concurrency } = options;
  return concurrency === undefined ? undefined : checkConcurrency(concurrency);
}

/** A plan for the jobs of the thread pool, which can read their results. */
export class Plan extends BasePlan {
  /** The bytes of a job's result for each message. */
  readonly resultSize = SIZE_FIELD + this.digestSize;
  /** Where a message waits until its length is known, if an algorithm needs that first. */
  readonly spoolDirectory = this.lacksLength ? spoolDirectory() : '';
  readonly oneTimeNonce = this.engines.some(({ algorithm }) => algorithm.oneTimeNonce);

  /** Throws unless every algorithm lets one call hash this many messages. */
  checkMessageCount(count: number): void {
    for (const { algorithm } of this.engines) checkMessageCount(algorithm, count);
  }

  /** The outcome for message `index` of the `count` in a job's result. */
  read(result: Buffer, index = 0, count = 1): Hashed {
    return {
      size: result.readDoubleLE(SIZE_FIELD * index),
      digest: this.digestsAt(result, SIZE_FIELD * count, index, count),
    };
  }

  /** The most messages that one thread hashes at once. */
  get lanes(): number {
    return Math.max(...this.engines.map((engine) => engine.lanes));
  }

  /** The outcome of a job's only message, if it is the expected one. `what` names the message. */
  conclude(result: Buffer, what: string): Hashed {
    const hashed = this.read(result);
    this.verify(result.subarray(SIZE_FIELD), hashed.digest, what);
    return hashed;
  }
}
