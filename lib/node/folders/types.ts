import type { Algorithms } from '../../core/jobs/types';
import type { Encoding, NumberEncoding } from '../../core/output';
import type { FilesOptions } from '../jobs/types';

/** The options of `hashDirectory`: those of `hashFiles`, and those that choose the files. */
export type DirectoryOptions<
  A extends Algorithms = Algorithms,
  E extends Encoding | NumberEncoding = Encoding,
> = FilesOptions<A, E> & {
  /** Patterns as in .gitignore, relative to the folder. An excluded folder is never entered. */
  exclude?: string | readonly string[] | undefined;
  /** Only files that match such a pattern, or lie under a folder that does. `exclude` wins. */
  include?: string | readonly string[] | undefined;
  /** Leaves out .git, and obeys each .gitignore in the folder and below it. */
  gitignore?: boolean | undefined;
  /**
   * 'files', the default, takes the links that lead to files. 'skip' takes none. 'follow' also
   * enters linked folders. 'text' hashes each link's target as text, and follows none.
   */
  links?: 'files' | 'skip' | 'follow' | 'text' | undefined;
  /** Also gives each line of the folder's list, as `entries`. */
  entries?: boolean | undefined;
};

/** One file of a folder's list. */
export interface DirectoryEntry<Digest = string> {
  /** From the folder, with a slash between the parts. It is a Buffer if it is not UTF-8. */
  path: string | Buffer;
  size: number;
  digest: Digest;
}

/** The result of `hashDirectory`. */
export interface DirectoryDigest<Digest = string> {
  /** The digest of the folder's checksum list. */
  digest: Digest;
  /** How many files the list has. */
  files: number;
  /** The bytes of all those files together. */
  size: number;
  /** The files in the list's order, if the option of this name is true. */
  entries?: DirectoryEntry<Digest>[];
}
