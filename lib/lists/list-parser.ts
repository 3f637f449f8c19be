// From the lines of a checksum list to its items. No line that could be an entry is passed over.
import { fromByteText } from '../text/byte-text';
import type { Line } from '../text/lines';
import { ClearSignedWrapper } from './clear-signed';
import { resemblesDigest } from './digest-text';
import type { Item, Remark } from './items';
import type { Finding, Layout, LineReader, ListContext, OpenRecord } from './layouts/layout';
import { LineAlgorithms } from './line-algorithms';
import { UnknownTags } from './unknown-tags';

/** A comment in some layouts, and a name like any other in those that put the name first. */
export const MARKED = /^[ \t]*[#;]/;

/** Most comments have a space after their mark, as in "# commit 3f2a...". */
const isTightlyMarked = (text: string): boolean => /^[ \t]*[#;]+[^\s#;]/.test(text);

interface Place extends Line {
  /** Whether it follows a signature, and so no signature covers it. */
  outside: boolean;
  /** How many lines its entry takes up. */
  lines: number;
}

export class ListParser {
  readonly #wrapper = new ClearSignedWrapper();
  readonly #unknownTags = new UnknownTags();
  readonly #algorithms: LineAlgorithms;
  readonly #readers: LineReader[];
  /** The readers of the layouts that this list is known to have. They see each line first. */
  readonly #own = new Set<LineReader>();
  #open: { record: OpenRecord; reader: LineReader; place: Place } | undefined;
  #items: Item[] = [];
  #sawEntry = false;

  /**
   * `digestLengths` gathers how many characters the list's digests have. `onTaken` learns of each
   * line that a layout takes. A heading or a comment has no items.
   */
  constructor(
    private readonly context: ListContext,
    layouts: readonly Layout[],
    own: Layout | undefined,
    private readonly digestLengths: Set<number>,
    private readonly onTaken?: (place: Place, items: Item[]) => void,
  ) {
    this.#algorithms = new LineAlgorithms(context.naming);
    this.#readers = layouts.map((layout) => {
      const reader = layout(context);
      if (layout === own) this.#own.add(reader);
      return reader;
    });
  }

  /** The items that these lines complete. */
  parse(lines: readonly Line[], last: boolean): Item[] {
    this.#items = [];
    for (const line of lines) this.#read(line);
    if (last) this.#closeRecord();
    if (last) this.#items.push(...this.#unknownTags.settle());
    return this.#items;
  }

  #read({ number, text }: Line): void {
    const unwrapped = this.#wrapper.unwrap(text);
    if (typeof unwrapped === 'string') {
      this.#closeRecord();
      if (unwrapped === 'wrapper') return;
      const extra = this.#sawEntry ? ', and it does not cover the lines before it' : '';
      const reason = `the PGP signature was not checked${extra}`;
      this.#emit({ kind: 'signed', line: number, reason });
    } else if (/^[ \t]*$/.test(unwrapped.text)) {
      return;
    } else if (this.#open?.record.take(unwrapped.text)) {
      this.#open.place.lines++;
    } else {
      this.#closeRecord();
      this.#offer({ number, ...unwrapped, lines: 1 });
    }
  }

  #offer(place: Place): void {
    // A line such as "#1.mp3 352441C2" is a comment only if no layout finds an entry in it.
    const firstToAsk = isTightlyMarked(place.text) ? [...this.#own, ...this.#readers] : this.#own;
    for (const reader of firstToAsk) if (this.#ask(reader, place, true)) return;
    for (const reader of this.#readers) if (this.#ask(reader, place, false)) return;
  }

  /** Returns whether the reader takes the line. If `mustFit`, it has to make sense of it. */
  #ask(reader: LineReader, place: Place, mustFit: boolean): boolean {
    const isOwn = this.#own.has(reader);
    const reading = reader(place.text, isOwn);
    if (!reading) return false;
    if (!Array.isArray(reading)) {
      this.#open = { record: reading, reader, place };
      return true;
    }
    const items = reading.map((finding) => this.#toItem(place, finding, isOwn));
    const fits = items.length === 0 ? isOwn : items.some((item) => claims(item, place, isOwn));
    if (mustFit && !fits) return false;
    this.#accept(reader, place, items);
    return true;
  }

  #closeRecord(): void {
    if (!this.#open) return;
    const { record, reader, place } = this.#open;
    this.#open = undefined;
    const isOwn = this.#own.has(reader);
    const items = record.close().map((finding) => this.#toItem(place, finding, isOwn));
    if (!MARKED.test(place.text) || items.some((item) => claims(item, place, isOwn)))
      this.#accept(reader, place, items);
  }

  #accept(reader: LineReader, place: Place, items: Item[]): void {
    this.onTaken?.(place, items);
    const { number: line, outside } = place;
    if (items.some(isSureEntry)) {
      this.#own.add(reader);
      this.#sawEntry = true;
    }
    const remark: Remark = { kind: 'malformed', line, reason: 'it is outside the signed text' };
    for (const item of items) {
      if (!outside) this.#emit(item);
      else
        this.#emit(isSureEntry(item) || mustFail(item) ? { ...remark, mayBeEntry: true } : remark);
    }
  }

  #emit(item: Item): void {
    this.#unknownTags.pass(item, this.#items);
  }

  #toItem(place: Place, finding: Finding, isOwn: boolean): Item {
    const line = place.number;
    if ('reason' in finding) {
      const isSuspect = finding.kind === 'malformed' && finding.about === undefined;
      return isSuspect && resemblesDigest(place.text, this.digestLengths)
        ? { ...finding, line, mayBeEntry: true }
        : { ...finding, line };
    }
    const { digest, size, name = this.context.listName.subject, spellings } = finding;
    const identified = this.#algorithms.identify(finding);
    if ('reason' in identified) return this.#toItem(place, identified, isOwn);
    if (name === undefined)
      return { kind: 'malformed', line, reason: 'a digest without a file name', mayBeEntry: true };
    const entry: Item = { kind: 'entry', line, path: fromByteText(name), ...identified };
    if (size !== undefined) entry.size = size;
    if (spellings) entry.spellings = spellings;
    const mayBeComment = MARKED.test(place.text) && !(isOwn && isTightlyMarked(place.text));
    const { unlessAbsent = mayBeComment ? 'title' : 'entry' } = finding;
    if (unlessAbsent !== 'entry') entry.unlessAbsent = unlessAbsent;
    if (!entry.unlessAbsent) this.digestLengths.add(digest.length);
    return entry;
  }
}

export function isSureEntry(item: Item): boolean {
  return item.kind === 'entry' && !item.unlessAbsent;
}

function mustFail(item: Item): boolean {
  return item.kind === 'wrong-length' || (item.kind === 'malformed' && item.mayBeEntry === true);
}

/** A damaged entry would be lost among the comments. */
function claims({ kind }: Item, { text }: Place, isOwn: boolean): boolean {
  return kind === 'entry' || (kind === 'wrong-length' && isOwn && isTightlyMarked(text));
}
