/** The options of `openDigestCache`. */
export interface DigestCacheOptions {
  /** Beyond this many digests, those that were used longest ago go. The default is a million. */
  maxEntries?: number | undefined;
}

/** Remembers the digests of files. Get one from `openDigestCache`, and pass it as `cache`. */
export interface DigestCache {
  /** How many files have not been read since it was opened, because it had their digests. */
  readonly hits: number;
  /** How many have been read. */
  readonly misses: number;
  /** Why the entries of its file were not used, if they were not. */
  readonly discarded: 'damaged' | 'newer' | undefined;
  /** Writes its file, whole or not at all. With no file, or no change, this does nothing. */
  save(): Promise<void>;
}
