// meowsum's man page, from the table of flags that --help also reads.
import { DESCRIPTION, EXAMPLES, EXIT_STATUS, USAGES } from '../../lib/cli/flags/manual';
import { FLAG_GROUPS } from '../../lib/cli/flags/table';

/** A plain hyphen may be typeset as a dash, which no shell takes for the start of a flag. */
function escaped(text: string): string {
  return text.replaceAll('\\', '\\e').replaceAll('-', '\\-').replace(/^[.']/, '\\&$&');
}

export function writeManPage(notice: string): string {
  const groups = FLAG_GROUPS.flatMap(({ title, note, flags }) => [
    `.SS ${title}`,
    ...(note ? [escaped(note)] : []),
    ...Object.entries(flags).flatMap(([name, { short, value, help }]) => [
      '.TP',
      `\\fB${escaped(`${short ? `-${short}, ` : ''}--${name}`)}\\fR${value ? ` \\fI${value.placeholder}\\fR` : ''}`,
      escaped(help),
    ]),
  ]);
  const lines = [
    `.\\" ${notice}`,
    '.TH MEOWSUM 1 "" meowh "User Commands"',
    '.SH NAME',
    'meowsum \\- compute and check checksums of files and folders',
    '.SH SYNOPSIS',
    '.nf',
    ...USAGES.map(escaped),
    '.fi',
    '.SH DESCRIPTION',
    DESCRIPTION.map(escaped).join('\n.PP\n'),
    '.SH OPTIONS',
    ...groups,
    '.SH EXIT STATUS',
    escaped(EXIT_STATUS),
    '.SH EXAMPLES',
    ...EXAMPLES.flatMap(([command, purpose]) => [
      '.TP',
      `.B ${escaped(command)}`,
      escaped(purpose),
    ]),
    '.SH SEE ALSO',
    '.BR cksum (1),',
    '.BR sha256sum (1),',
    'and docs/meowsum.md in the meowh package, which describes the lists that meowsum reads.',
  ];
  return `${lines.join('\n')}\n`;
}
