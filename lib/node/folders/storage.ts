import type { FoundFile } from '../files/paths';

export type Kind = 'file' | 'folder' | 'link' | 'other';

/** Where a walk finds its files. All names and paths are byte text. */
export interface Storage {
  /** Takes a path that ends in a slash. */
  list(folder: string): { name: string; kind: Kind }[];
  /** What a link leads to in the end. */
  follow(link: string): Kind;
  fileAt(path: string): FoundFile;
}
