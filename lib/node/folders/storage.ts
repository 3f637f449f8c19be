import type { FoundFile } from '../files/paths';

/**
 * Where a walk finds its files. All names and paths are byte text.
 *
 * A listing has the entries in the byte order of their names. Each is a letter, a name and a NUL.
 * The letter is f for a file, d for a folder, l for a link and o for anything else. A large file has
 * F, its size and a space. A folder's name ends in a slash, so that whole paths sort right.
 */
export interface Storage {
  /**
   * For a path that ends in a slash, the answer is the folder's listing. For a link, it is a listing
   * of what the link leads to in the end, without a name. Only the first path is sure to get one.
   */
  look(paths: string[]): Promise<Answer[]>;
  /** For a link whose name has a slash in the listing, as on Windows. It gets the path without it. */
  isReallyFolder(link: string): boolean;
  fileAt(path: string): FoundFile;
  /** The bytes of a small file, as byte text. */
  read(path: string): Promise<string>;
  /** A link's target, with a slash between its parts. */
  readLink(path: string): Promise<Answer>;
  /** A path that is the same however the folder was reached. It ends in a slash. */
  realFolder(path: string): Promise<string>;
}

export type Answer = string | { failure: unknown };

export function orFailure<Value>(work: () => Value): Value | { failure: unknown } {
  try {
    return work();
  } catch (failure) {
    return { failure };
  }
}

export function withSlash(folder: string): string {
  return folder.endsWith('/') ? folder : `${folder}/`;
}
