// Finds how a list's lines are written, by writing one of them again in each style.
import type { ChecksumEntry } from '../../../lists/items';
import { toByteText } from '../../../text/byte-text';
import type { Flags } from '../../flags/table';
import { lineWriter } from '../../output/printers';

/** Writes one line, with its ending. `name` is byte text. */
export type Style = (name: string, size: number, hex: string) => string;

const FORMS: Flags[] = [{ untagged: true }, { untagged: true, binary: true }, { tag: true }];
const LAYOUTS: Flags[] = [...FORMS, ...FORMS.map((form) => ({ ...form, base64: true as const }))];
const STYLE_FLAGS = ['tag', 'untagged', 'binary', 'base64', 'sfv'] as const;

/** The style of these flags. `isOtherCase` turns hex to capitals, and that of SFV from them. */
export function styleOf(
  algorithm: string,
  isAlone: boolean,
  flags: Flags,
  isOtherCase = false,
): Style {
  const write = lineWriter(algorithm, isAlone, flags);
  if (flags.base64)
    return (name, size, hex) => write(name, size, Buffer.from(hex, 'hex').toString('base64'));
  if (!isOtherCase) return write;
  if (!flags.sfv) return (name, size, hex) => write(name, size, hex.toUpperCase());
  return (name, size, hex) => write(name, size, hex).replace(/\w+\n$/, `${hex}\n`);
}

/** Every style that the flags allow for this algorithm. */
export function stylesFor(algorithm: string, flags: Flags): Style[] {
  const layouts: Flags[] = algorithm === 'crc32' ? [...LAYOUTS, { sfv: true }] : LAYOUTS;
  const { algorithm: names, zero, text } = flags;
  return layouts
    .filter((layout) => STYLE_FLAGS.every((flag) => !flags[flag] || layout[flag]))
    .filter((layout) => !(text && layout.binary))
    .flatMap((layout) => {
      const all = { ...layout, ...(names && { algorithm: names }), ...(zero && { zero }) };
      return [false, true].map((isOtherCase) => styleOf(algorithm, true, all, isOtherCase));
    });
}

/** Whether the style gives the entry this line, which has no ending. */
export function gives(
  style: Style,
  { path, size = 0, digest }: ChecksumEntry,
  line: string,
): boolean {
  try {
    // Tools for Windows leave the backslashes of a path as they are.
    const plain = (text: string): string =>
      line.startsWith('\\') ? text : text.replaceAll('\\', '/');
    return style(plain(toByteText(path)), size, digest).slice(0, -1) === plain(line);
  } catch {
    // SFV cannot hold every name.
    return false;
  }
}
