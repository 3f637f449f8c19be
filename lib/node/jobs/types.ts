import type { Algorithms, Expected, JobOptions } from '../../core/jobs/types';
import type { Encoding, NumberEncoding } from '../../core/output';
import type { ExpectedParts } from '../../core/parts/types';
import type { DigestCache } from '../cache/types';

/** A path, as text, bytes or a file: URL; or an open descriptor or FileHandle, which stays open. */
export type FileSource = string | Uint8Array | URL | number | { readonly fd: number };

/** The options of `hashFile` and `hashFileSync`. */
export type FileOptions<
  A extends Algorithms = Algorithms,
  E extends Encoding | NumberEncoding = Encoding,
> = JobOptions<A, E> & {
  /** The first byte. 'current' reads on from a descriptor's position, and advances it. */
  start?: number | 'current' | undefined;
  /** The last byte, inclusive, as for fs.createReadStream. */
  end?: number | undefined;
  /** The most threads that work on the file. 1 reads it front to back, for spinning disks. */
  concurrency?: number | undefined;
  /** The call fails unless the digest is this one. Undefined is an error. */
  expected?: Expected<A>;
  /** A file that this has, and that is unchanged, is not read. It does not go with `expected`. */
  cache?: DigestCache | undefined;
};

/** The options of `hashParts`. */
export type PartsOptions<
  A extends Algorithms = Algorithms,
  E extends Encoding | NumberEncoding = Encoding,
> = JobOptions<A, E> &
  Pick<FileOptions, 'start' | 'end' | 'concurrency'> & {
    /** The bytes of each part. The last one may have fewer. */
    partSize: number;
    /** The call fails unless the combined digest and the count are these. Undefined is an error. */
    expected?: ExpectedParts<A>;
  };

/** The options of `hashFiles`. */
export type FilesOptions<
  A extends Algorithms = Algorithms,
  E extends Encoding | NumberEncoding = Encoding,
> = JobOptions<A, E> & {
  /** How many files are read at once. 1 suits spinning disks. */
  concurrency?: number | undefined;
  /** A file that this has, and that is unchanged, is not read. */
  cache?: DigestCache | undefined;
};

/** What `hashFiles` yields for one file: its size and digest, or else the error. */
export type FileResult<Path = FileSource, Digest = string> =
  | { path: Path; size: number; digest: Digest; error?: undefined }
  | { path: Path; error: NodeJS.ErrnoException; size?: undefined; digest?: undefined };
