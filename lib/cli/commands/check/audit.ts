// meowsum -c --audit: finds the files of a folder that no list names. All paths are byte text.
import type { CheckResult } from '../../../lists/verify';
import { plainPath } from '../../../node/files/paths';
import type { WalkRules } from '../../../node/folders/walk';
import { isFolder, realPath } from '../../../text/byte-paths';
import { fromByteText, toByteText } from '../../../text/byte-text';
import type { Command } from '../../flags/validate';
import { describeError, failureAt } from '../../output/failures';
import { warn } from '../../output/print';
import { plural, printVerdict, type Verdict } from '../../output/verdicts';
import { hashPaths } from '../hashing';
import { ListedFiles } from '../listed-files';
import { walk, WALK_NOTES } from '../places';
import { Moves } from './moves';

export class Audit {
  readonly #listed = new ListedFiles();
  readonly #moves: Moves;

  constructor(
    private readonly folder: string,
    private readonly rules: WalkRules,
    private readonly command: Command<'check'>,
  ) {
    try {
      realPath(folder);
    } catch (thrown) {
      throw failureAt(folder, thrown);
    }
    if (!isFolder(folder)) throw failureAt(folder, new Error('Not a directory'));
    this.#moves = new Moves(command.parameters);
  }

  addListed(result: Extract<CheckResult, { path: unknown }>): void {
    this.#listed.add(toByteText(result.foundAs ?? result.path));
    if (result.kind === 'missing' && !this.command.flags.status) this.#moves.addMissing(result);
  }

  /** Reports the added files, and returns whether all is well. */
  async finish(): Promise<boolean> {
    const { flags } = this.command;
    let [added, unread] = [0, 0];
    const unreadable = (path: string | Buffer, error: unknown): void => {
      unread++;
      warn(path, describeError(error));
      if (flags.json) printVerdict(flags, { path, status: 'error', error });
    };
    for await (const verdict of this.#addedFiles(unreadable)) {
      added++;
      printVerdict(flags, verdict);
      if (verdict.movedFrom !== undefined)
        warn(verdict.path, 'seems to have been moved from', verdict.movedFrom);
    }
    if (added !== 0 && !flags.status)
      warn(
        'WARNING',
        `${plural(added, 'file', 'files')} under ${fromByteText(this.folder).toString()} ${added === 1 ? 'is' : 'are'} not listed`,
      );
    return added + unread === 0;
  }

  /** They are read only if a file is missing, to see whether one of them is that file. */
  async *#addedFiles(unreadable: NonNullable<WalkRules['unreadable']>): AsyncGenerator<Verdict> {
    const { flags, parameters } = this.command;
    const leavesOut = (path: string, isLink: boolean): boolean =>
      this.rules.leavesOut?.(path, isLink) === true || this.#listed.has(path);
    const notes = flags.status ? {} : WALK_NOTES;
    const files = walk([this.folder], { ...this.rules, ...notes, unreadable, leavesOut });
    const { algorithms } = this.#moves;
    if (algorithms.length === 0) {
      for await (const file of files) yield { path: plainPath(file), status: 'added' };
      return;
    }
    const options = { ...parameters, concurrency: flags.jobs };
    const hashing = { algorithms, options, partSize: flags['part-size'] };
    for await (const run of hashPaths(hashing, files))
      for (const result of run)
        yield { path: result.path, status: 'added', movedFrom: this.#moves.sourceOf(result) };
  }
}
