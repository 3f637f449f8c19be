// The published figures: one file of tab-separated values for each class of CPU.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { RowResult, Summary } from '../results';
import { SECTIONS } from '../section-list';
import type { Spread } from '../statistics';
import { publishedPeers, showRatio, unitOf } from '../tables';

export const CPU_CLASSES = { avx512: 'AVX-512', avx2: 'AVX2', arm64: 'arm64' } as const;
export type CpuClass = keyof typeof CPU_CLASSES;

const COLUMNS = [
  'Section',
  'Commit',
  'Work',
  'meowh',
  'Lowest',
  'Highest',
  'Unit',
  'Against',
  'Ratio',
  'Lowest ratio',
  'Highest ratio',
] as const;

/** A row and one of its peers, rounded as on the terminal. */
export type Figure = Record<(typeof COLUMNS)[number], string>;

export interface FigureSet {
  cpuClass: CpuClass;
  /** The CPU's name comes first, up to a comma. */
  machine: string;
  figures: Figure[];
}

export const pathOf = (cpuClass: CpuClass): string => `benchmarks/${cpuClass}.tsv`;

export function nameOf({ cpuClass, machine }: FigureSet): string {
  return `${CPU_CLASSES[cpuClass]} (${machine.split(',')[0]})`;
}

export function inOrder(sets: FigureSet[]): FigureSet[] {
  return Object.keys(CPU_CLASSES).flatMap((name) => sets.filter((set) => set.cpuClass === name));
}

function toFigure(cells: string[]): Figure {
  return Object.fromEntries(
    COLUMNS.map((name, i) => [name, cells[i]?.replaceAll('`', '') ?? '']),
  ) as Figure;
}

function spreadCells({ median, min, max }: Spread, show: (n: number) => string): string[] {
  return [median, min, max].map(show);
}

function linesOf(section: Summary, row: RowResult<Spread>): string[][] {
  if (row.skipped !== undefined) return [[row.label, `Skipped: ${row.skipped}`]];
  const { unit, show } = unitOf(row);
  const own = [
    row.label,
    ...(row.value ? [...spreadCells(row.value, show), unit] : ['', '', '', '']),
  ];
  const peers = publishedPeers(section, row);
  if (peers.length === 0) return [own];
  return peers.map(({ name, ratio }) => [...own, name, ...spreadCells(ratio, showRatio)]);
}

export function figuresOf(section: Summary, commit: string): Figure[] {
  return section.rows
    .flatMap((row) => linesOf(section, row))
    .map((cells) => toFigure([section.title, commit, ...cells]));
}

export function figuresIn(set: FigureSet | undefined, section: string): Figure[] {
  const title = SECTIONS.find(({ name }) => name === section)?.title.replaceAll('`', '');
  return set?.figures.filter(({ Section }) => Section === title) ?? [];
}

export function readSets(root: string): FigureSet[] {
  return (Object.keys(CPU_CLASSES) as CpuClass[]).flatMap((cpuClass) => {
    const path = join(root, 'docs', pathOf(cpuClass));
    if (!existsSync(path)) return [];
    const lines = readFileSync(path, 'utf8').split('\n').slice(1, -1);
    const [first, ...figures] = lines.map((line) => toFigure(line.split('\t')));
    return { cpuClass, machine: first?.Work ?? '', figures };
  });
}

/** `destination` stands for the project's root, so that a smoke run can write elsewhere. */
export function writeSet({ cpuClass, machine, figures }: FigureSet, destination: string): void {
  const rows = [toFigure(['Machine', '', machine]), ...figures];
  const lines = [COLUMNS, ...rows.map((row) => COLUMNS.map((name) => row[name]))];
  const path = join(destination, 'docs', pathOf(cpuClass));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, lines.map((cells) => `${cells.join('\t')}\n`).join(''));
}
