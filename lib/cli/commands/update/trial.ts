// A list records neither its folder, nor a key or a seed, and its name may belie its algorithm. Only
// a file that still matches its line shows that new lines will be like the old ones.
import type { ListOptions } from '../../../lists/parse';
import { verifyChecksumList, type VerifyOptions } from '../../../lists/verify';
import type { Command } from '../../flags/validate';
import { warn } from '../../output/print';

/** `algorithm` is that of the first line that matches. */
async function findMatch(
  bytes: Buffer,
  options: VerifyOptions,
): Promise<{ algorithm?: string; anyExists: boolean; anyUnnamed: boolean }> {
  let [anyExists, anyUnnamed] = [false, false];
  for await (const result of verifyChecksumList([bytes], options)) {
    if (!('path' in result)) continue;
    anyExists ||= result.kind !== 'missing';
    anyUnnamed ||= result.candidates !== undefined;
    if (result.kind === 'ok') return { algorithm: result.algorithm, anyExists, anyUnnamed };
  }
  return { anyExists, anyUnnamed };
}

/** Returns the algorithm of the first line that matches. If none does, it throws or warns. */
export async function tryOldLines(
  bytes: Buffer,
  options: ListOptions,
  { flags, parameters }: Command<'sum'>,
): Promise<string | undefined> {
  const reading = { ...parameters, concurrency: flags.jobs };
  const { algorithm, anyExists, anyUnnamed } = await findMatch(bytes, { ...reading, ...options });
  if (algorithm !== undefined) return algorithm;
  if (!anyExists) throw new Error('none of its files is here; -C names the folder that it is for');
  if (anyUnnamed)
    throw new Error('nothing names its algorithm, and none of its files matches; give -a');
  const other = await findMatch(bytes, { ...reading, zero: options.zero });
  if (other.algorithm !== undefined)
    throw new Error(`its digests are of ${other.algorithm}; say so with -a`);
  warn(
    options.name ?? '',
    'none of its files matches; if it was made with a key or a seed, new lines need that too',
  );
  return undefined;
}
