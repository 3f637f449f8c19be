// The texts of --help and --list.
import { algorithms } from '../../core/capabilities';
import { DESCRIPTION, EXAMPLES, EXIT_STATUS, USAGES } from './manual';
import { FLAG_GROUPS, type FlagRow } from './table';

const WIDTH = 80;
const HELP_COLUMN = 30;

/** Breaks `text` into lines. The first begins with `start`, and the others line up under it. */
function wrap(text: string, start = ''): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - start.length - 1}}(?= |$)`, 'g')) ?? [];
  return start + lines.join(`\n${' '.repeat(start.length)}`);
}

function describeFlag([name, { short, value, help }]: [string, FlagRow]): string {
  const spelling = `  ${short ? `-${short},` : '   '} --${name}${value ? ` ${value.placeholder}` : ''} `;
  return wrap(help, spelling.padEnd(HELP_COLUMN));
}

export function helpText(): string {
  const paragraphs = [
    [
      'Examples:',
      ...EXAMPLES.map(([command, purpose]) => wrap(purpose, `  ${command}`.padEnd(40))),
    ],
    USAGES.map((usage, i) => (i === 0 ? 'Usage: ' : '       ') + usage),
    ...DESCRIPTION.map((text) => [wrap(text)]),
    ...FLAG_GROUPS.map(({ title, note, flags }) => [
      wrap(note ? `${title}. ${note}` : `${title}:`),
      ...Object.entries(flags).map(describeFlag),
    ]),
    [wrap(`Exit status: ${EXIT_STATUS}`)],
  ];
  return `${paragraphs.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

export function algorithmTable(): string {
  const nameWidth = Math.max(...algorithms().map(({ name }) => name.length)) + 2;
  const row = (name: string, bits: string, security: string, options: string): string =>
    `${`${name.padEnd(nameWidth)}${bits.padEnd(6)}${security.padEnd(19)}${options}`.trimEnd()}\n`;
  const rows = algorithms().map(({ name, sizes, security, options }) =>
    row(name, String(sizes.default || '-'), security, options.join(' ')),
  );
  return row('NAME', 'BITS', 'SECURITY', 'OPTIONS') + rows.join('');
}
