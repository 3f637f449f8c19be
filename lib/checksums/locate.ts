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

/** Serves one list. */
export class Locator {
  readonly #roots = new WindowsRoots();

  constructor(private readonly resolve: (path: string | Buffer) => FileSource) {}

  locate(items: Item[]): (Located | ListRemark)[] {
    const steps = items.flatMap<Located | ListRemark>((item) =>
      item.kind === 'entry' ? this.#settle(item) : item,
    );
    const foreign = steps.filter(
      (step) => 'file' in step && mayBeForeign(step.file),
    ) as (Located & { file: string })[];
    this.#roots.survey(foreign.map(({ file }) => file).filter(isWindowsAbsolute));
    for (const step of foreign) {
      const found = isWindowsAbsolute(step.file)
        ? this.#roots.find(step.file)
        : otherSpelling(step.file);
      if (typeof found === 'string') step.entry = { ...step.entry, foundAs: found };
      if (found !== undefined) (step as Located).file = found;
    }
    return steps;
  }

  #settle(item: Entry): Located | ListRemark[] {
    const entry = withoutDoubts(item);
    const file = this.resolve(item.path);
    if (entry === item) return { entry, file };
    const name = toByteText(item.path);
    const whole = typeof file === 'string' || Buffer.isBuffer(file) ? toByteText(file) : '';
    // `resolve` has mostly put a folder before the name, and that holds for each spelling.
    const folder = whole.endsWith(name) ? whole.slice(0, whole.length - name.length) : undefined;
    const spellings = folder === undefined ? [] : (item.spellings ?? [name]);
    const found = spellings.find((one) => !isAbsent(fromByteText(folder + one)));
    if (found !== undefined)
      return { entry: { ...entry, path: fromByteText(found) }, file: fromByteText(folder + found) };
    return item.unlessAbsent ? withoutFile(item) : { entry, file };
  }
}
