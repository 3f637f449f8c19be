// Every figure as a line of tab-separated values, rounded as on the terminal.
import type { RowResult, Summary } from '../results';
import type { Spread } from '../statistics';
import { publishedPeers, showRatio, unitOf } from '../tables';

const HEADER = [
  'Section',
  'Work',
  'meowh',
  'Lowest',
  'Highest',
  'Unit',
  'Against',
  'Ratio',
  'Lowest ratio',
  'Highest ratio',
];

function spreadCells({ median, min, max }: Spread, show: (n: number) => string): string[] {
  return [median, min, max].map(show);
}

/** A row has a line for each of its peers. */
function linesOf(section: Summary, row: RowResult<Spread>): string[][] {
  const work = [section.title, row.label];
  if (row.skipped !== undefined) return [[...work, `Skipped: ${row.skipped}`]];
  const { unit, show } = unitOf(row);
  const own = [
    ...work,
    ...(row.value ? [...spreadCells(row.value, show), unit] : ['', '', '', '']),
  ];
  const peers = publishedPeers(section, row);
  if (peers.length === 0) return [own];
  return peers.map(({ name, ratio }) => [...own, name, ...spreadCells(ratio, showRatio)]);
}

export function dataFile(sections: Summary[]): string {
  const lines = sections.flatMap((section) => section.rows.flatMap((row) => linesOf(section, row)));
  return [HEADER, ...lines]
    .map((cells) => `${HEADER.map((_, i) => cells[i] ?? '').join('\t')}\n`)
    .join('')
    .replaceAll('`', '');
}
