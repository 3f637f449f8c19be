// Get-FileHash | Export-Csv. The separator depends on the culture, and quotes are optional.
import { damaged, type Layout } from './layout';
import { readColumns, toFinding } from './powershell-fields';

/** The first label, which is too short to be a digest, and the separator after it. */
const HEADING_START = /^[" ]{0,4}(?![\da-f]{8})[a-z]{0,20}[" ]{0,4}([,;\t|])/i;

function cellsOf(line: string, separator: string): string[] {
  const cells: string[] = [];
  let cell = '';
  let quoted = false;
  for (let i = 0; i < line.length; i++) {
    const character = line.charAt(i);
    if (character === '"' && !(quoted && line[i + 1] === '"')) quoted = !quoted;
    else if (character === '"') cell += line.charAt(i++);
    else if (quoted || character !== separator) cell += character;
    else {
      cells.push(cell);
      cell = '';
    }
  }
  return [...cells, cell];
}

export const powershellCsv: Layout = () => {
  let table: { columns: string[]; separator: string } | undefined;
  return (line) => {
    const [, separator] = (/\bpath\b|\balgorithm\b/i.test(line) && HEADING_START.exec(line)) || [];
    const columns = separator && readColumns(cellsOf(line, separator), true);
    if (columns) {
      table = { columns, separator };
      return [];
    }
    if (!table || !line.includes(table.separator)) return undefined;
    const cells = cellsOf(line, table.separator);
    if (cells.every((cell) => cell === '')) return [];
    if (cells.slice(table.columns.length).some(Boolean))
      return [damaged('the line has more columns than the heading')];
    return [toFinding(table.columns, cells)];
  };
};
