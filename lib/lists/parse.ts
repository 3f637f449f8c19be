// Reading a checksum list in bounded memory.
import { createReadStream } from 'node:fs';
import { checkBoolean, type RawOptions, refuseUnknownOptions, toOptions } from '../core/checks';
import { invalidArgument } from '../core/errors';
import type { StreamSource } from '../core/streams/sources';
import { identify } from '../node/files/paths';
import { toByteText } from '../text/byte-text';
import { type Line, readLines } from '../text/lines';
import { parserFor, sampleOf } from './choose-layout';
import { type Item, type ListItem, withoutDoubts, withoutFile } from './items';
import { readNaming } from './line-algorithms';
import { readListName } from './list-name';
import type { ListParser } from './list-parser';

/** A path, or the text itself as a stream or an iterable of chunks. */
export type TextSource = string | Buffer | URL | StreamSource;

/** How a checksum list is read. */
export interface ListOptions {
  /** For lines without a tag. The default comes from the list's name, or else the digests' size. */
  algorithm?: string | undefined;
  /** The list's name, where the source is a stream. */
  name?: string | undefined;
  /** Lines end in NUL. */
  zero?: boolean | undefined;
}

export const LIST_OPTIONS = ['algorithm', 'name', 'zero'];
const MAX_LINE_LENGTH = 1024 * 1024;

/** Undefined for a stream. */
function pathOf(source: TextSource): string | Buffer | undefined {
  // Under jsdom, the global URL is not the class that node:url makes.
  const isUrl = typeof (source as Partial<URL> | null)?.href === 'string';
  const isPath = typeof source === 'string' || Buffer.isBuffer(source) || isUrl;
  return isPath ? identify(source).path : undefined;
}

/** The items of a list, a batch at a time. `rewrite` changes each line before it is read. */
export async function* readListBatches(
  source: TextSource,
  options: RawOptions,
  rewrite?: (line: Line) => Line,
): AsyncGenerator<Item[]> {
  const path = pathOf(source);
  const { algorithm, name = path ?? '', zero } = options;
  if (typeof name !== 'string' && !Buffer.isBuffer(name))
    throw invalidArgument('name', name, 'a string');
  const listName = readListName(toByteText(name));
  const naming = readNaming(algorithm, listName.algorithm);
  const start = (sample: Line[]): ListParser => parserFor({ listName, naming, sample });
  const rules = {
    maxLength: MAX_LINE_LENGTH,
    invalidCode: 'ERR_MEOWH_INVALID_LIST',
    zero: checkBoolean('zero', zero),
  } as const;
  let parser: ListParser | undefined;
  let unread: Line[] = [];
  const stream = path === undefined ? (source as StreamSource) : createReadStream(path);
  for await (const lines of readLines(stream, rules)) {
    unread = unread.concat(rewrite ? lines.map(rewrite) : lines);
    const sample = parser ? undefined : sampleOf(unread);
    if (sample) parser = start(sample);
    if (parser) yield parser.parse(unread.splice(0), false);
  }
  yield (parser ?? start(unread)).parse(unread, true);
}

/** Reads a checksum list in bounded memory. Blank lines and comments yield nothing. */
export async function* parseChecksumList(
  source: TextSource,
  options?: ListOptions,
): AsyncGenerator<ListItem, void, undefined> {
  const given = toOptions(options);
  refuseUnknownOptions('parseChecksumList', given, LIST_OPTIONS);
  for await (const items of readListBatches(source, given)) {
    for (const item of items) {
      if (item.kind !== 'entry') yield item;
      // Only the file could tell, and this function looks at none.
      else if (item.unlessAbsent)
        yield* withoutFile(item).map((remark) => ({ ...remark, mayBeEntry: true as const }));
      else yield withoutDoubts(item);
    }
  }
}
