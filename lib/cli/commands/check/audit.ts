// meowsum -c --audit: finds the files of a folder that no list names. All paths are byte text.
import { basename, dirname, posix } from 'node:path';
import { plainPath } from '../../../node/files/paths';
import type { WalkRules } from '../../../node/folders/walk';
import { isFolder, realPath } from '../../../text/byte-paths';
import { fromByteText, toByteText } from '../../../text/byte-text';
import type { Flags } from '../../flags/table';
import { describeError, failureAt } from '../../output/failures';
import { warn } from '../../output/print';
import { plural, printVerdict } from '../../output/verdicts';
import { walk, WALK_NOTES } from '../places';
import { NameTable } from './name-table';

export class Audit {
  readonly #listed = new NameTable();
  /** Neighbours in a list mostly share their folder. */
  #latest = { folder: '', real: '' };

  constructor(
    private readonly folder: string,
    private readonly rules: WalkRules,
    private readonly flags: Flags,
  ) {
    try {
      realPath(folder);
    } catch (thrown) {
      throw failureAt(folder, thrown);
    }
    if (!isFolder(folder)) throw failureAt(folder, new Error('Not a directory'));
  }

  addListed(path: string): void {
    this.#listed.set(this.#keyOf(path), 1);
  }

  /** Reports the added files, and returns whether all is well. */
  async finish(): Promise<boolean> {
    const { flags } = this;
    let [added, unread] = [0, 0];
    const unreadable = (path: string | Buffer, thrown: unknown): void => {
      unread++;
      warn(path, describeError(thrown));
    };
    const notes = flags.status ? {} : WALK_NOTES;
    for await (const file of walk([this.folder], { ...this.rules, ...notes, unreadable })) {
      const path = plainPath(file);
      if (this.#listed.get(this.#keyOf(toByteText(path)))) continue;
      added++;
      printVerdict(flags, path, 'FAILED', 'added');
    }
    if (added !== 0 && !flags.status)
      warn(
        'WARNING',
        `${plural(added, 'file', 'files')} under ${fromByteText(this.folder).toString()} ${added === 1 ? 'is' : 'are'} not listed`,
      );
    return added + unread === 0;
  }

  /** One spelling for each file, however its folder was reached. A link keeps its own name. */
  #keyOf(path: string): string {
    const folder = dirname(path);
    try {
      if (folder !== this.#latest.folder) this.#latest = { folder, real: realPath(folder) };
    } catch {
      // The check of the list reports a folder that is gone.
      return path;
    }
    return posix.join(this.#latest.real, basename(path));
  }
}
