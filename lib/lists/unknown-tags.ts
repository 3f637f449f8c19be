import { toByteText } from '../text/byte-text';
import type { Item, Remark } from './items';

/** More than any tool has algorithms. */
const MAX_WAITING = 256;

/** A line of an unknown algorithm does no harm where a neighbour checks the same file. */
export class UnknownTags {
  #checked: string | Buffer | undefined;
  /** `followsCheck` says that the entry before it was for the same file. */
  readonly #waiting: (Remark & { about: string; followsCheck: boolean })[] = [];

  /** Adds to `items` whatever can now be told, in the order of the lines. */
  pass(item: Item, items: Item[]): void {
    if (item.kind === 'entry') this.#checked = item.path;
    const about = item.kind === 'entry' ? undefined : item.about;
    const waitsFor = this.#waiting[0]?.about;
    if (waitsFor !== undefined && (about !== waitsFor || this.#waiting.length === MAX_WAITING))
      items.push(...this.settle());
    if (about === undefined) items.push(item);
    else this.#waiting.push({ ...(item as Remark), about, followsCheck: this.#isChecked(about) });
  }

  settle(): Remark[] {
    return this.#waiting
      .splice(0)
      .map(({ about, followsCheck, ...remark }) =>
        followsCheck || this.#isChecked(about) ? remark : { ...remark, mayBeEntry: true },
      );
  }

  #isChecked(name: string): boolean {
    return this.#checked !== undefined && toByteText(this.#checked) === name;
  }
}
