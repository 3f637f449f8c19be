// Simple File Verification: "NAME CRC", with comments after a semicolon.
import { trimSpaces } from '../../text/byte-text';
import { isDate } from '../digest-text';
import { startsWithDigest } from './gnu';
import type { Layout, LineParts, ListContext } from './layout';

/** Some tools leave out a CRC's leading zeros, and damage may add a digit. */
const ENTRY = /^([^]+)[ \t]([\da-f]{1,10})$/i;
const TAGGED = /\)[ \t]*=$/;
/** The size, time, date and name that most tools note for each file, before the entries. */
const NOTE = /^; *\d+ +\d\d:\d\d\.\d\d \d{4}-\d\d-\d\d ([^]+)$/;

const isNamed = ({ listName }: ListContext): boolean => listName.layout === 'sfv';

/** Titles and comments end in dates, numbers and short words too. */
function looksLikeCrc(digits: string): boolean {
  return digits.length === 8 ? !isDate(digits) : digits.length > 4 && /[a-f]/i.test(digits);
}

export const sfv: Layout = (context) => {
  const { untagged } = context.naming;
  const tag = untagged?.size === 4 ? undefined : 'crc32';
  const isOfOtherAlgorithm = untagged !== undefined && tag !== undefined && !isNamed(context);
  /** The noted names that start as a comment does. The layout has no way to escape them. */
  const noted = new Set<string>();
  let sawEntry = false;

  function doubtAbout(name: string, digits: string): LineParts['unlessAbsent'] {
    if (noted.has(name)) return 'entry';
    if (/^\s*[#;]/.test(name) && !looksLikeCrc(digits)) return 'comment';
    if (name.startsWith(';') || isOfOtherAlgorithm) return 'title';
    const isSure = looksLikeCrc(digits) && (digits.length === 8 || isNamed(context));
    // Titles come before the entries.
    return isSure || sawEntry ? undefined : 'title';
  }

  return (line, isOwn) => {
    const asComment = line.startsWith(';') ? [] : undefined;
    const [, notedName] = NOTE.exec(line) ?? [];
    if (notedName !== undefined && /^\s*[#;]/.test(notedName)) noted.add(notedName);
    const [, exact = '', digits = ''] = ENTRY.exec(trimSpaces(line)) ?? [];
    const name = trimSpaces(exact);
    if (notedName !== undefined || name === '' || TAGGED.test(name)) return asComment;
    // Only a list that is known to be SFV may have odd CRCs, or names that look like digests.
    const oddities = Number(digits.length !== 8) + Number(startsWithDigest(line));
    if (oddities > (isOwn ? 1 : 0)) return asComment;
    const unlessAbsent = doubtAbout(exact, digits);
    const isSure = (unlessAbsent ?? 'entry') === 'entry';
    if (!isSure && digits.length > 8) return asComment;
    sawEntry ||= isSure;
    const spellings = name === exact ? undefined : [exact, name];
    return [{ tag, name, digest: digits.padStart(8, '0'), spellings, unlessAbsent }];
  };
};
sfv.isLikely = isNamed;
