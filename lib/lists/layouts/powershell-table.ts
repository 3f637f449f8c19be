// Get-FileHash as PowerShell shows it by default: a heading, a rule of dashes, and a row a file.
import type { Layout } from './layout';
import { readColumns, toFinding, withoutColours } from './powershell-fields';

const HASH_CELL = /^(?:[\da-f]{16,}|[\da-f]+(?:\.\.\.|\xe2\x80\xa6))$/i;

/** Only the path can hold spaces, so it gets what the columns on both sides leave. */
function cellsOf(row: string, columns: string[]): string[] {
  const pieces = row.split(/([ \t]+)/);
  while (pieces.length !== 0 && /^[ \t]*$/.test(pieces.at(-1) ?? '')) pieces.pop();
  if (pieces[0] === '') pieces.splice(0, 2);
  const path = columns.indexOf('path');
  const extra = pieces.length - (2 * columns.length - 1);
  if (path >= 0 && extra > 0)
    pieces.splice(2 * path, 0, pieces.splice(2 * path, extra + 1).join(''));
  return pieces.filter((_, i) => i % 2 === 0);
}

export const powershellTable: Layout = () => {
  let columns: string[] | undefined;
  return (coloured) => {
    const line = withoutColours(coloured);
    const heading =
      /^\s*(Algorithm|Hash|Path)\b/i.test(line) && readColumns(line.trim().split(/\s+/));
    if (heading) columns = heading;
    if (!columns) return undefined;
    if (heading || /^[- \t]+$/.test(line)) return [];
    const cells = cellsOf(line, columns);
    const isRow =
      cells.length <= columns.length && HASH_CELL.test(cells[columns.indexOf('hash')] ?? '');
    return isRow ? [toFinding(columns, cells)] : undefined;
  };
};
