// What --update must know of its list. It throws for one that cannot be extended faithfully.
import { nameOf, resolveName } from '../../../core/algorithms/names';
import { checkMessageCount } from '../../../core/algorithms/registry';
import { listOf } from '../../../core/checks';
import type { ChecksumEntry } from '../../../lists/items';
import { readListName } from '../../../lists/list-name';
import { Locator } from '../../../lists/locate';
import { type ListOptions, parseChecksumList } from '../../../lists/parse';
import { toByteText } from '../../../text/byte-text';
import type { Command } from '../../flags/validate';
import { ListedFiles } from '../listed-files';
import { gives, type Style, styleOf, stylesFor } from './styles';
import { tryOldLines } from './trial';

export interface OldList {
  entries: ChecksumEntry[];
  files: ListedFiles;
  /** Each new file gets a line under each of these algorithms. */
  styles: Map<string, Style>;
  /** What ends a line. */
  ending: string;
}

export async function entriesOf(bytes: Buffer, options: ListOptions): Promise<ChecksumEntry[]> {
  const entries = [];
  for await (const item of parseChecksumList([bytes], options)) {
    if (item.kind === 'signed') throw new Error('it is signed, and a new line would not be');
    if (item.kind !== 'entry')
      throw new Error(`line ${item.line} is not understood: ${item.reason}`);
    entries.push(item);
  }
  return entries;
}

function filesOf(entries: ChecksumEntry[]): ListedFiles {
  const files = new ListedFiles();
  for (const step of new Locator((path) => path).locate(entries)) {
    if (!('file' in step)) continue;
    if (step.file instanceof Error) throw step.file;
    files.add(toByteText(step.entry.foundAs ?? step.entry.path));
  }
  return files;
}

function stylesOfEmptyList({ flags, algorithms }: Command<'sum'>): Map<string, Style> {
  const { algorithm, layout } = readListName(flags.update ?? '');
  const names = flags.algorithm || flags.sfv || !algorithm ? algorithms : [algorithm];
  const all =
    layout === 'sfv' && names.join() === 'crc32' ? { ...flags, sfv: true as const } : flags;
  return new Map(
    names.map((name) => [nameOf(resolveName(name)), styleOf(name, names.length === 1, all)]),
  );
}

export async function readOldList(
  bytes: Buffer,
  options: ListOptions,
  command: Command<'sum'>,
): Promise<OldList> {
  const { flags, algorithms } = command;
  const entries = await entriesOf(bytes, options);
  const text = bytes.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  const ending = flags.zero ? '\0' : /\r\n[^\n]*$/.test(text.slice(-4096)) ? '\r\n' : '\n';
  const files = filesOf(entries);
  if (entries.length === 0) return { entries, files, ending, styles: stylesOfEmptyList(command) };

  for (const { algorithm } of entries) checkMessageCount(resolveName(algorithm).algorithm, 2);
  const found = await tryOldLines(bytes, options, command);
  const lines = text.split(flags.zero ? '\0' : /\r?\n/);
  const styles = new Map<string, Style>();
  for (const entry of entries) {
    const algorithm = entry.candidates ? found : entry.algorithm;
    if (algorithm === undefined || entry.candidates?.includes(algorithm) === false)
      throw new Error(`nothing names the algorithm of line ${entry.line}; give -a`);
    const fits = (style?: Style): boolean =>
      !!style && gives(style, entry, lines[entry.line - 1] ?? '');
    // A digest without letters fits either case, so a style stays for as long as it fits.
    if (fits(styles.get(algorithm))) continue;
    const style = stylesFor(algorithm, flags).find(fits);
    if (!style)
      throw new Error(`line ${entry.line} is not in a style that meowsum writes with these flags`);
    styles.set(algorithm, style);
  }
  const isTagged = ({ line }: ChecksumEntry): boolean =>
    /^\\?[\w/-]+ \(/.test(lines[line - 1] ?? '');
  if (styles.size > 1 && !entries.every(isTagged))
    throw new Error('it has several algorithms, and not every line has a tag');
  const lacking =
    flags.algorithm && algorithms.find((name) => !styles.has(nameOf(resolveName(name))));
  if (lacking)
    throw new Error(`its lines are of ${listOf([...styles.keys()], 'and')}, not ${lacking}`);
  return { entries, files, ending, styles };
}
