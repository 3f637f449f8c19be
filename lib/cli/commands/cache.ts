// meowsum --cache
import { codeOf } from '../../core/errors';
import { openDigestCache } from '../../node/cache/digest-cache';
import type { DigestCache } from '../../node/cache/types';
import { fromByteText } from '../../text/byte-text';
import type { Flags } from '../flags/table';
import { describeError, failureAt } from '../output/failures';
import { warn } from '../output/print';

const CAUSES = { damaged: 'is damaged or cut short', newer: 'is from a newer version of meowh' };

export async function openCache(
  { cache: name }: Flags,
  fromStart: (path: string) => string,
): Promise<DigestCache | undefined> {
  if (name === undefined) return undefined;
  const cache = await openDigestCache(fromByteText(fromStart(name))).catch((thrown: unknown) => {
    throw codeOf(thrown) === 'ERR_MEOWH_INVALID_CACHE' ? thrown : failureAt(name, thrown);
  });
  if (cache.discarded)
    warn(fromByteText(name), `the cache ${CAUSES[cache.discarded]}, so it is treated as empty`);
  return cache;
}

/** Returns whether all is well. A failure here must not keep the digests from being written. */
export async function saveCache(flags: Flags, cache: DigestCache | undefined): Promise<boolean> {
  try {
    await cache?.save();
    return true;
  } catch (thrown) {
    warn(fromByteText(flags.cache ?? ''), 'the cache was not saved', describeError(thrown));
    return false;
  }
}
