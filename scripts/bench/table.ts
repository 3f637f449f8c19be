export interface Table {
  title: string;
  /** What was measured, and how to read it. */
  note: string;
  header: string[];
  rows: string[][];
}

export const KIB = 1024;
export const MIB = 1024 * KIB;

export function speed(bytes: number, seconds: number): string {
  return (bytes / seconds / 1e9).toPrecision(3);
}

export function duration(seconds: number): string {
  const [scale, unit] =
    seconds < 1e-6
      ? [1e9, 'ns']
      : seconds < 1e-3
        ? [1e6, 'µs']
        : seconds < 1
          ? [1e3, 'ms']
          : [1, 's'];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

/** How many times faster we are. A loss is in bold. */
export function ratio(ours: number, theirs: number): string {
  const times = (theirs / ours).toFixed(2);
  return Number(times) < 1 ? `**${times}**` : times;
}

/** The cell for a ratio's goal, which says when it is missed. */
export function goal(ours: number, theirs: number, least: number | undefined): string {
  return least === undefined ? '' : `${least}${theirs / ours < least ? ' (missed)' : ''}`;
}

/** A figure and its upper limit, as two cells. */
export function limited(value: number, limit: number, unit: string): string[] {
  return [
    `${value.toFixed(unit === 'MB' && value > 5 ? 0 : 1)} ${unit}`,
    `${limit} ${unit}${value < limit ? '' : ' (missed)'}`,
  ];
}

export function toMarkdown({ title, note, header, rows }: Table): string {
  const all = [header, ...rows];
  const widths = header.map((_, column) =>
    Math.max(3, ...all.map((row) => row[column]?.length ?? 0)),
  );
  const line = (cells: string[]): string =>
    `| ${widths.map((width, column) => (cells[column] ?? '').padEnd(width)).join(' | ')} |`;
  return [
    `## ${title}`,
    '',
    note,
    '',
    line(header),
    line(widths.map((width) => '-'.repeat(width))),
    ...rows.map(line),
    '',
  ].join('\n');
}
