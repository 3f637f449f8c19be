import { basename, dirname, posix } from 'node:path';
import { realPath } from '../../text/byte-paths';
import { NameTable } from './name-table';

/** The files that some lists name, however each one's folder was reached. Paths are byte text. */
export class ListedFiles {
  readonly #names = new NameTable();
  /** Neighbours in a list mostly share their folder. */
  #latest = { folder: '', real: '' };

  add(path: string): void {
    this.#names.set(this.#keyOf(path), 1);
  }

  has(path: string): boolean {
    return this.#names.get(this.#keyOf(path)) !== undefined;
  }

  /** A link keeps its own name. */
  #keyOf(path: string): string {
    const folder = dirname(path);
    try {
      if (folder !== this.#latest.folder) this.#latest = { folder, real: realPath(folder) };
    } catch {
      // Whoever reads the file reports a folder that is gone.
      return path;
    }
    return posix.join(this.#latest.real, basename(path));
  }
}
