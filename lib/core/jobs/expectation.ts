// The option `expected` of the functions that hash one message.
import { findName, nameOf } from '../algorithms/names';
import { listOf } from '../checks';
import { invalidArgument, rangeError, show, typeError } from '../errors';
import { matchesAny, mismatchError, readExpected, type Subject } from '../expected';
import { type Cut, describeMisfit, isOneEmptyPart, splitPartCount } from '../parts/counts';

/** One of a call's algorithms. */
export interface Computed extends Subject {
  /** As the caller spelled it. */
  name: string;
  keyed: boolean;
}

interface Check {
  index: number;
  allowed: Uint8Array[];
  partCount: number | undefined;
}

function findComputed(computed: Computed[], name: string): number {
  const exact = computed.findIndex((one) => one.name === name);
  const named = findName(name);
  const index =
    exact >= 0 ? exact : computed.findIndex((one) => named && one.algorithmName === nameOf(named));
  if (index >= 0) return index;
  const names = listOf(
    computed.map((one) => one.name),
    'and',
  );
  throw typeError(
    'ERR_MEOWH_INVALID_OPTION',
    `expected has a digest for ${show(name)}, but the algorithms are ${names}`,
  );
}

function readCounted(value: unknown, name: string): { digest: string; partCount: number } {
  if (typeof value !== 'string')
    throw invalidArgument(name, value, 'text of the form DIGEST-COUNT');
  const split = splitPartCount(value);
  if (split) return split;
  throw rangeError(
    'ERR_MEOWH_MALFORMED_INPUT',
    `${name} is ${show(value)}, and not DIGEST-COUNT; an ETag without a count is of the whole, which hashFile or hashStream checks`,
  );
}

export class Expectation {
  readonly #checks: Check[];

  /** `byName` says that the call has a list of algorithms, and `ofParts` that each digest has a count. */
  constructor(
    private readonly expected: unknown,
    private readonly computed: Computed[],
    byName: boolean,
    ofParts: boolean,
  ) {
    const check = (index: number, name: string, value: unknown): Check => {
      const split = ofParts ? readCounted(value, name) : undefined;
      const allowed = readExpected(split?.digest ?? value, name, computed[index] as Computed);
      return { index, allowed, partCount: split?.partCount };
    };
    if (!byName) {
      this.#checks = [check(0, 'expected', expected)];
      return;
    }
    const isRecord = Object.prototype.toString.call(expected) === '[object Object]';
    const entries = isRecord ? Object.entries(expected as object) : [];
    if (entries.length === 0) {
      const example = `{ '${computed[0]?.name ?? ''}': digest }`;
      throw invalidArgument('expected', expected, `one or more digests by name, as in ${example}`);
    }
    this.#checks = entries.map(([name, value]) =>
      check(findComputed(computed, name), `expected.${name}`, value),
    );
  }

  /** `result` is what the call is about to return. */
  verify(
    digests: Uint8Array[],
    result: unknown,
    what: string,
    cut?: Cut & { ofOneEmptyPart(): Uint8Array[] },
  ): void {
    for (const { index, allowed, partCount } of this.#checks) {
      const digest = (cut && isOneEmptyPart(cut, partCount) ? cut.ofOneEmptyPart() : digests)[
        index
      ] as Uint8Array;
      const cause = cut && partCount !== undefined ? describeMisfit(cut, partCount) : undefined;
      if (!cause && matchesAny(allowed, digest)) continue;
      throw mismatchError({
        what,
        algorithm: (this.computed[index] as Computed).name,
        expected: this.expected,
        allowed,
        cause,
        found: this.computed.some(({ keyed }) => keyed) ? undefined : { digest, result },
      });
    }
  }
}
