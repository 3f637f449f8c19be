// The properties of Get-FileHash's results, which its table, list and CSV layouts share.
import { damaged, type Finding, malformed } from './layout';

const PROPERTIES = ['algorithm', 'hash', 'path'];
/** Three dots, or the ellipsis character in UTF-8. */
const CUT = /(\.\.\.|\xe2\x80\xa6)$/;

/** PowerShell 7 colours headings and labels, even in some redirected output. */
export function withoutColours(line: string): string {
  // eslint-disable-next-line no-control-regex
  return line.replace(/\x1b\[[\d;]{0,20}m/g, '');
}

/** The columns in lower case, if these words are a heading. With `mayHaveOthers`, some may be unknown. */
export function readColumns(words: string[], mayHaveOthers = false): string[] | undefined {
  const columns = words.map((word) => word.trim().toLowerCase());
  const known = mayHaveOthers || columns.every((column) => PROPERTIES.includes(column));
  return known && columns.includes('hash') ? columns : undefined;
}

export function toFinding(columns: string[], values: string[]): Finding {
  const [tag, digest, name] = PROPERTIES.map((property) => values[columns.indexOf(property)]);
  if (!digest) return (name ? damaged : malformed)('no digest found');
  if (!CUT.test(digest) && !CUT.test(name ?? '')) return { tag, digest, name: name || undefined };
  return {
    kind: 'wrong-length',
    reason: `PowerShell cut the ${CUT.test(digest) ? 'digest' : 'path'} short to fit its table; make the list with Export-Csv or Format-List`,
  };
}
