// Simple File Verification: "NAME CRC", with comments after a semicolon.
import { trimSpaces } from '../../text/byte-text';
import { isDate } from '../digest-text';
import { startsWithDigest } from './gnu';
import type { Layout, LineParts, ListContext } from './layout';

const TAGGED = /\)[ \t]*=$/;
/** Some tools leave out a CRC's leading zeros. With fewer digits than this, it is mostly a title. */
const MIN_SURE_DIGITS = 5;

const isNamed = ({ listName }: ListContext): boolean => /\.sfv$/i.test(listName);

export const sfv: Layout = (context) => {
  const { untagged } = context.naming;
  const tag = untagged?.size === 4 ? undefined : 'crc32';
  let isSfv = isNamed(context) || tag === undefined;

  function readEntry(line: string, isOwn: boolean): LineParts | undefined {
    // In other lists, a title may end in a commit or a date of eight digits.
    if (!isSfv && untagged) return undefined;
    const [, exact = '', digits] = /^([^]+)[ \t]([\da-f]{1,10})$/i.exec(trimSpaces(line)) ?? [];
    const name = trimSpaces(exact);
    if (!name || digits === undefined || TAGGED.test(name)) return undefined;
    const isWhole = digits.length === 8;
    if (startsWithDigest(line) && !(isOwn && isWhole)) return undefined;
    const mayBeTitle =
      (digits.length < MIN_SURE_DIGITS && digits !== '0') || (!isSfv && isDate(digits));
    // The layout has no way to escape a name that starts as a comment does.
    const mayBeComment =
      line.startsWith(';') && (mayBeTitle || isDate(digits) || /^;+\s/.test(line));
    if (!isOwn && (!isWhole || mayBeTitle || line.startsWith(';'))) return undefined;
    if (mayBeComment && digits.length > 8) return undefined;
    const entry: LineParts = { tag, name, digest: digits.padStart(8, '0') };
    if (name !== exact) entry.spellings = [exact, name];
    if (mayBeComment || mayBeTitle)
      entry.unlessAbsent = /^\s*[#;]/.test(line) ? 'comment' : 'title';
    return entry;
  }

  return (line, isOwn) => {
    const entry = readEntry(line, isOwn);
    isSfv ||= line.startsWith(';') || (entry !== undefined && !entry.unlessAbsent);
    return entry ? [entry] : line.startsWith(';') ? [] : undefined;
  };
};
sfv.isLikely = isNamed;
