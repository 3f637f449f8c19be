// What the tests need of test/vectors, beyond what the JSONL format asks.
import type { RegistryRow } from '../../lib/core/backend';
import { rows } from './registry';
import { MESSAGE_FIELDS, optionsOf, type Vector } from './vectors';

/** The tests and the native driver read these files with plainer parsers than meowsum's. */
function flawOfLine(vector: Vector): string | undefined {
  const { algorithm, record } = vector;
  const row = rows.find(({ name }) => name === algorithm);
  if (!row) return `no row of the registry has the exact name "${algorithm}"`;
  if (!/^([0-9a-f]{2})*$/.test(record['digest'] as string))
    return 'the digest must be in lower-case hex';
  if (MESSAGE_FIELDS.filter((field) => field in record).length !== 1)
    return `a case needs exactly one of ${MESSAGE_FIELDS.join(', ')}`;
  const allowed: string[] = row.wrapsHash ? [...row.options, 'bits'] : row.options;
  const [stray] = optionsOf(vector).find(([name]) => !allowed.includes(name)) ?? [];
  if (stray === undefined) return undefined;
  return `remove "${stray}", since a case here holds only its message, its digest and options of ${algorithm}`;
}

function lackOf({ kernels, combinable }: RegistryRow, own: Vector[]): string | undefined {
  const messages = own.filter(({ record }) => !('items' in record));
  if (messages.length === 0) return 'a vector with "input", "pattern" or "ones"';
  if (combinable && messages.every(({ record }) => 'seed' in record))
    return 'a vector without a seed, to test combineChecksums';
  const optionSets = new Set(messages.map((vector) => JSON.stringify(optionsOf(vector))));
  if (kernels.some(({ lanes }) => lanes > 1) && optionSets.size === messages.length)
    return 'two vectors with the same options, to show that its lanes stay apart';
  return undefined;
}

export function checkVectors(vectors: Vector[]): void {
  const flaws = vectors.flatMap((vector) => {
    const flaw = flawOfLine(vector);
    return flaw ? [`${vector.place}: ${flaw}.`] : [];
  });
  const lacks = rows.flatMap((row) => {
    const own = vectors.filter(({ algorithm }) => algorithm === row.name);
    const lack = lackOf(row, own);
    return lack
      ? [`${row.name} needs ${lack}. Add it to test/vectors from another implementation.`]
      : [];
  });
  if (flaws.length + lacks.length > 0) throw new Error([...flaws, ...lacks].join('\n'));
}
