// Which file each entry of a list means.
import type { FileSource } from '../node/jobs/types';
import { fromByteText, toByteText } from '../text/byte-text';
import { isAbsent, mayBeForeign, otherSpelling } from './file-finder';
import {
  type ChecksumEntry,
  type Entry,
  type Item,
  type ListRemark,
  withoutDoubts,
  withoutFile,
} from './items';
import { isWindowsAbsolute, WindowsRoots } from './windows-root';

export interface Found {
  /** The file that was read, if the literal name does not exist and another spelling does. */
  foundAs?: string;
}

export interface Located {
  entry: ChecksumEntry & Found;
  /** An error if it cannot be told which file the entry means. */
  file: FileSource | Error;
}

type Step = Located | ListRemark;

const firstSpelling = ({ spellings, path }: Entry): string => spellings?.[0] ?? toByteText(path);

function foreignPathOf(step: Step): string | undefined {
  return 'file' in step && mayBeForeign(step.file) ? step.file : undefined;
}

/** Serves one list. */
export class Locator {
  readonly #roots = new WindowsRoots();

  constructor(private readonly resolve: (path: string | Buffer) => FileSource) {}

  locate(items: Item[]): Step[] {
    const entries = items.filter((item) => item.kind === 'entry');
    const taken = new Set(
      entries.some(({ spellings }) => spellings) ? entries.map(firstSpelling) : [],
    );
    const steps = items.flatMap((item) =>
      item.kind === 'entry' ? this.#settle(item, taken) : item,
    );
    const foreign = steps.map(foreignPathOf);
    const fromWindows = this.#roots.locate(
      foreign.flatMap((path) => (path && isWindowsAbsolute(path) ? path : [])),
    );
    return steps.map((step, i) => {
      const path = foreign[i];
      if (path === undefined || !('entry' in step)) return step;
      const file = fromWindows.has(path) ? fromWindows.get(path) : otherSpelling(path);
      if (typeof file !== 'string') return { ...step, file: file ?? path };
      return { entry: { ...step.entry, foundAs: file }, file };
    });
  }

  /** A line that may mean several files checks them all, but never one that another line has `taken`. */
  #settle(item: Entry, taken: ReadonlySet<string>): Step[] {
    if (!item.spellings && !item.unlessAbsent)
      return [{ entry: item, file: this.resolve(item.path) }];
    const first = firstSpelling(item);
    const names = new Set([first, ...(item.spellings ?? []).filter((name) => !taken.has(name))]);
    const choices = Array.from(names, fromByteText).map((path) => ({
      entry: { ...withoutDoubts(item), path },
      file: this.resolve(path),
    }));
    const isThere = ({ file }: Located): boolean =>
      (typeof file !== 'string' && !Buffer.isBuffer(file)) || !isAbsent(file);
    const found = choices.filter(isThere);
    if (found.length !== 0) return found;
    const usual = choices.find(({ entry }) => toByteText(entry.path) === toByteText(item.path));
    return item.unlessAbsent ? withoutFile(item) : usual ? [usual] : choices.slice(0, 1);
  }
}
