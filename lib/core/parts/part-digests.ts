import type { RawOptions } from '../checks';
import { rangeError, typeError } from '../errors';
import type { AnyDigests, Plan } from '../jobs/plan';
import { MAX_MANY_OUTPUT_SIZE } from '../output';
import type { Parts } from './types';

const MAX_PARTS = 2 ** 24;

/** Gathers the digests of a source's parts, which may come in any order. */
export class PartDigests {
  /** The bytes that have been taken from the source so far. */
  size = 0;
  readonly #parts: AnyDigests[] = [];
  /** For each algorithm, its raw digests end to end. Any room after the last part is spare. */
  #joined: Uint8Array[];

  constructor(
    private readonly plan: Plan,
    readonly partSize: number,
  ) {
    this.#joined = plan.engines.map(() => new Uint8Array(0));
  }

  /** Throws for what would otherwise fail only after the source has been read. */
  checkPlan({ totalLength }: RawOptions, size = 0): void {
    if (totalLength !== undefined) {
      const message = 'Parts take their lengths from partSize, and have no totalLength';
      throw typeError('ERR_MEOWH_UNSUPPORTED_OPTION', message);
    }
    // The parts and their combination are several messages, which one nonce cannot serve.
    this.plan.checkMessageCount(2);
    this.plan.checkComplete();
    this.#checkCount(Math.ceil(size / this.partSize));
  }

  /** `digests` has one for each algorithm. */
  set(index: number, digests: Uint8Array[]): void {
    this.#checkCount(index + 1);
    this.#joined = digests.map((digest, i) => {
      const [old, end] = [this.#joined[i] as Uint8Array, (index + 1) * digest.length];
      const joined = end <= old.length ? old : new Uint8Array(2 * end);
      if (joined !== old) joined.set(old);
      joined.set(digest, end - digest.length);
      return joined;
    });
    this.#parts[index] = this.plan.digestsAt(digests, 0);
  }

  conclude(): Parts<AnyDigests> {
    const { plan, size, partSize } = this;
    const parts = this.#parts;
    const digests = plan.digestsOf((i, digestSize) =>
      (this.#joined[i] as Uint8Array).subarray(0, parts.length * digestSize),
    );
    return { parts, combined: plan.conclude(digests, 'The source', { size, partSize }), size };
  }

  #checkCount(count: number): void {
    if (count <= MAX_PARTS && count * this.plan.digestSize <= MAX_MANY_OUTPUT_SIZE) return;
    throw rangeError(
      'ERR_MEOWH_LIMIT_EXCEEDED',
      `partSize is too small for this source: one call gives up to ${MAX_PARTS} parts, with up to ${MAX_MANY_OUTPUT_SIZE} bytes of digests`,
    );
  }
}
