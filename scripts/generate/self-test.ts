// Picks the self-test's cases from test/vectors.
import type { RegistryRow } from '../../lib/core/backend';
import { blockSizeOf, rows } from './registry';
import type { Vector } from './vectors';

/** Long enough to reach every kernel's main loop, and short enough to hash in a moment. */
const IDEAL_LENGTH = 100_003;
/** Enough to show the borders between the items of a tuple. */
const IDEAL_ITEM_COUNT = 3;

/** The best case for each block size and for key derivation, as each runs other code. */
function casesOf(row: RegistryRow, vectors: Vector[]): string[] {
  const distance = ({ length, itemCount }: Vector): number =>
    row.takesItems
      ? Math.abs(itemCount - IDEAL_ITEM_COUNT)
      : Math.abs(Math.log((length + 1) / IDEAL_LENGTH));
  const isOdd = ({ size }: Vector): number => Number(8 * size !== row.sizes.default);
  // A message whose bytes are all alike would hide a wrong order.
  const isUniform = ({ record }: Vector): number => Number('ones' in record);
  const own = vectors
    .filter(({ algorithm }) => algorithm === row.name)
    .sort(
      (a, b) =>
        isUniform(a) - isUniform(b) ||
        distance(a) - distance(b) ||
        isOdd(a) - isOdd(b) ||
        a.line.length - b.line.length,
    );
  const byKind = new Map<string, string>();
  for (const { size, line, record } of own) {
    const kind = [blockSizeOf(row, size), 'context' in record].join();
    if (!byKind.has(kind)) byKind.set(kind, line);
  }
  return [...byKind.values()];
}

export function writeSelfTest(vectors: Vector[]): string {
  return `/** Lines of test/vectors: one for each algorithm and block size, and one for key derivation. */
    export const SELF_TEST_CASES: readonly string[] = ${JSON.stringify(rows.flatMap((row) => casesOf(row, vectors)))};`;
}
