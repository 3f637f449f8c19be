import type { Algorithms } from '../jobs/types';

/** What `hashParts` takes for any source. */
export interface PartsSettings<A extends Algorithms = Algorithms> {
  /** The bytes of each part. The last one may have fewer. */
  partSize: number;
  /**
   * The call fails unless the combined digest and the count are these: `DIGEST-COUNT`, as in S3's
   * ETag. For a list of algorithms, it is one or more of those by name. Undefined is an error.
   */
  expected?: A extends readonly string[] ? Partial<Record<A[number], string>> : string;
}

/** The result of `hashParts`. */
export interface Parts<Digest = string> {
  /** One digest for each part. An empty file has none. */
  parts: Digest[];
  /** The digest of the parts' raw digests, joined. */
  combined: Digest;
  /** The bytes of all parts together. */
  size: number;
}
