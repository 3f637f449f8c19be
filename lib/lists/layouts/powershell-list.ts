// Get-FileHash | Format-List: "Label : value" lines, whose long values wrap onto indented lines.
import { trimSpaces } from '../../text/byte-text';
import type { Layout } from './layout';
import { toFinding, withoutColours } from './powershell-fields';

const FIELD = /^\s*(Algorithm|Hash|Path)\s*: ([^]*)$/i;
/** The longest path that Windows allows, in UTF-8. */
const MAX_VALUE_LENGTH = 3 * 32768;

export const powershellList: Layout = () => (first) => {
  if (!FIELD.test(withoutColours(first))) return undefined;
  const labels: string[] = [];
  const values: string[] = [];
  let indent = '';
  const take = (coloured: string): boolean => {
    const line = withoutColours(coloured);
    const [, label, value = ''] = FIELD.exec(line) ?? [];
    if (label === undefined) {
      if (!line.startsWith(indent) || (values.at(-1) ?? '').length > MAX_VALUE_LENGTH) return false;
      values.push((values.pop() ?? '') + line.slice(indent.length));
      return true;
    }
    if (labels.includes(label.toLowerCase())) return false;
    labels.push(label.toLowerCase());
    values.push(value);
    indent = ' '.repeat(line.length - value.length);
    return true;
  };
  take(first);
  return { take, close: () => [toFinding(labels, values.map(trimSpaces))] };
};
