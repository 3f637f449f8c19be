// Results as Markdown tables for the terminal, and the rounding that the published figures share.
import type { PeerResult, RowResult, Summary } from './results';
import type { Spread } from './statistics';

type Peer = PeerResult<Spread>;
type Row = RowResult<Spread>;

const TIME_UNITS = [
  [1, 's'],
  [1e3, 'ms'],
  [1e6, 'µs'],
] as const;

/** A column without any cell is left out. */
function markdownTable(header: string[], rows: string[][]): string {
  const columns = header
    .map((title, i) => [title, ...rows.map((row) => row[i] ?? '')])
    .filter((cells) => cells.slice(1).some((cell) => cell !== ''))
    .map((cells) => {
      const width = Math.max(3, ...cells.map(({ length }) => length));
      const [title = '', ...rest] = cells.map((cell) => cell.padEnd(width));
      return [title, '-'.repeat(width), ...rest];
    });
  const line = (i: number): string => `| ${columns.map((cells) => cells[i]).join(' | ')} |\n`;
  return Array.from({ length: rows.length + 2 }, (_, i) => line(i)).join('');
}

export function threeDigits(value: number): string {
  return Math.abs(value) >= 99.95 ? value.toFixed(0) : value.toPrecision(3);
}

function withRange(median: string, { min, max }: Spread, show: (n: number) => string): string {
  return min === max ? median : `${median} (${show(min)}–${show(max)})`;
}

/** The unit that suits a row's median, and a function that writes its values in that unit. */
export function unitOf({ value, unit }: Row): { unit: string; show: (n: number) => string } {
  if (unit === 'MB') return { unit, show: (n) => n.toFixed(1) };
  if (unit !== 's' || !value) return { unit, show: threeDigits };
  const [scale, name] = TIME_UNITS.find(([factor]) => value.median * factor >= 1) ?? [1e9, 'ns'];
  return { unit: name, show: (n) => threeDigits(n * scale) };
}

function valueCell(row: Row): string {
  if (!row.value) return '';
  const { unit, show } = unitOf(row);
  return withRange(`${show(row.value.median)} ${unit}`, row.value, show);
}

export function showRatio(ratio: number): string {
  return ratio < 10 ? ratio.toFixed(2) : threeDigits(ratio);
}

/** A loss is in bold. */
function ratioCell({ ratio }: Peer): string {
  const median = showRatio(ratio.median);
  return withRange(Number(median) < 1 ? `**${median}**` : median, ratio, showRatio);
}

function goalCell({ goal, goalNeeds, inEveryRun, ratio }: Peer, features: string[]): string {
  if (goal === undefined) return '';
  if (goalNeeds && !features.includes(goalNeeds)) return `${goal} with ${goalNeeds} (skipped)`;
  const isMet = (inEveryRun ? ratio.min : ratio.median) >= goal;
  return `at least ${goal}${inEveryRun ? ' in every run' : ''}${isMet ? '' : ' (missed)'}`;
}

function limitCell({ limit, unit, value }: Row): string {
  if (limit === undefined || !value) return '';
  return `at most ${limit} ${unit}${value.median <= limit ? '' : ' (missed)'}`;
}

function fastestPeer({ peers }: Row): Peer | undefined {
  return peers.filter((peer) => !peer.yardstick).sort((a, b) => a.ratio.median - b.ratio.median)[0];
}

export function publishedPeers({ fastestPeerOnly }: Summary, row: Row): Peer[] {
  return row.peers.filter((peer) => !fastestPeerOnly || peer === fastestPeer(row));
}

export function sectionTable(section: Summary): string {
  const lines = section.rows.flatMap((row) => {
    if (row.failure !== undefined) return [[row.label, `FAILED: ${row.failure}`]];
    if (row.skipped !== undefined) return [[row.label, `Skipped: ${row.skipped}`]];
    const published = publishedPeers(section, row);
    const peers = row.peers.filter(
      (peer) => published.includes(peer) || (peer.yardstick && peer.goal !== undefined),
    );
    const own = [row.label, valueCell(row)];
    if (peers.length === 0) return [[...own, '', '', limitCell(row)]];
    return peers.map((peer, i) => [
      ...(i === 0 ? own : ['', '']),
      peer.name,
      ratioCell(peer),
      goalCell(peer, section.features),
    ]);
  });
  const table = markdownTable(['Work', 'meowh', 'Against', 'Ratio', 'Goal'], lines);
  return `## ${section.title}\n\n${section.note}\n\n${table}`;
}

export function goalsTable(sections: Summary[]): string {
  const lines = sections
    .flatMap(({ name, rows, features }) =>
      rows.flatMap((row) => [
        [name, row.label, '', valueCell(row), limitCell(row)],
        ...row.peers.map((peer) => [
          name,
          row.label,
          peer.name,
          ratioCell(peer),
          goalCell(peer, features),
        ]),
      ]),
    )
    .filter((cells) => cells.at(-1) !== '');
  if (lines.length === 0) return 'None of these rows has a goal.';
  const count = (mark: string): number =>
    lines.filter((cells) => cells.at(-1)?.endsWith(mark)).length;
  const [missed, skipped] = [count('(missed)'), count('(skipped)')];
  const table = markdownTable(['Section', 'Work', 'Against', 'Median', 'Goal'], lines);
  return `## Goals\n\n${table}\nGoals met: ${lines.length - missed - skipped}. Missed: ${missed}. Skipped for want of instructions: ${skipped}.`;
}
