import type { Algorithms } from '../jobs/types';

/** `DIGEST-COUNT`, as in S3's ETag. For a list of algorithms, it is one or more of those by name. */
export type ExpectedParts<A extends Algorithms> = A extends readonly string[]
  ? Partial<Record<A[number], string>>
  : string;

/** The result of `hashParts`. */
export interface Parts<Digest = string> {
  /** One digest for each part. An empty file has none. */
  parts: Digest[];
  /** The digest of the parts' raw digests, joined. */
  combined: Digest;
  /** The bytes of all parts together. */
  size: number;
}
