import { checkInteger, type RawOptions, refuseUnknownOptions, toOptions } from '../../core/checks';
import { invalidArgument, typeError } from '../../core/errors';
import { ignore } from '../../core/promises';
import { addon, type NativeCache } from '../addon';
import { CacheFile } from './cache-file';
import type { DigestCache, DigestCacheOptions } from './types';

const [DEFAULT_MAX_ENTRIES, HIGHEST_MAX_ENTRIES] = [1_000_000, 2 ** 30];

/** What the functions that take a cache need of it. */
export interface CacheParts {
  native: NativeCache;
  file: CacheFile | undefined;
}

const partsOf = new WeakMap<object, CacheParts>();

class Cache implements DigestCache {
  readonly #parts: CacheParts;
  /** The count of changes that the file is known to have. */
  #saved: number;
  #saving = Promise.resolve();

  constructor(
    parts: CacheParts,
    readonly discarded: DigestCache['discarded'],
  ) {
    partsOf.set(this, (this.#parts = parts));
    // A damaged file is worth mending, even with nothing new.
    this.#saved = discarded === 'damaged' ? -1 : 0;
  }

  get hits(): number {
    return this.#parts.native.counts().hits;
  }

  get misses(): number {
    return this.#parts.native.counts().misses;
  }

  /** Saves take turns, so that an earlier one cannot replace a later one. */
  save(): Promise<void> {
    const saving = this.#saving.then(async () => {
      const { native, file } = this.#parts;
      const { changes } = native.counts();
      if (changes !== this.#saved) await file?.write(native);
      this.#saved = changes;
    });
    this.#saving = saving.catch(ignore);
    return saving;
  }
}

/** Checks the option `cache` of a call. */
export function readCache(options: RawOptions): CacheParts | undefined {
  const { cache } = options;
  if (cache === undefined) return undefined;
  const parts = partsOf.get(cache as object);
  if (!parts) throw invalidArgument('cache', cache, 'what `await openDigestCache()` gives');
  if (!('expected' in options)) return parts;
  throw typeError(
    'ERR_MEOWH_INVALID_OPTION',
    'expected does not go with cache: a check must read the file, since rot changes no time',
  );
}

/**
 * Opens a cache of digests, with which an unchanged file is not read again. A file that does not
 * exist yet is an empty cache. Without a path, the cache lives in memory.
 *
 * @example
 * const cache = await openDigestCache('.cache/digests');
 * const { digest } = await hashDirectory('sha256', 'src', { cache });
 * await cache.save();
 */
export async function openDigestCache(
  path?: string | Uint8Array | URL,
  options?: DigestCacheOptions,
): Promise<DigestCache> {
  const given = toOptions(options);
  refuseUnknownOptions('openDigestCache', given, ['maxEntries']);
  const { maxEntries = DEFAULT_MAX_ENTRIES } = given;
  const limit = checkInteger('maxEntries', maxEntries, 1, HIGHEST_MAX_ENTRIES);
  const file = path === undefined ? undefined : new CacheFile(path);
  const native = new addon.Cache();
  native.reset(limit);
  const discarded = await file?.read(native);
  if (discarded) native.reset(limit);
  return new Cache({ native, file }, discarded);
}
