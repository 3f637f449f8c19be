// The written part of docs/benchmarks.md: the machines, and a line for each section.
import { SECTIONS } from '../section-list';
import { showRatio } from '../tables';
import { CPU_CLASSES, type Figure, type FigureSet, figuresIn, pathOf } from './figures';

function machineLine({ cpuClass, machine, figures }: FigureSet): string {
  const commits = [...new Set(figures.map(({ Commit }) => Commit))];
  return `| [${CPU_CLASSES[cpuClass]}](${pathOf(cpuClass)}) | ${machine} | ${commits.join(', ')} |`;
}

function ratiosCell(figures: Figure[]): string {
  if (figures.length === 0) return 'Not measured';
  const ratios = figures.filter(({ Ratio }) => Ratio !== '').map(({ Ratio }) => Number(Ratio));
  if (ratios.length === 0) return 'No peer';
  const ends = new Set([Math.min(...ratios), Math.max(...ratios)].map(showRatio));
  return `${[...ends].join(' to ')} (${ratios.filter((ratio) => ratio < 1).length} of ${ratios.length})`;
}

export function summary(sets: FigureSet[]): string {
  const lines = SECTIONS.map(({ name, title, note }) => {
    const cells = sets.map((set) => ratiosCell(figuresIn(set, name)));
    return `| ${[title, ...cells, note].join(' | ')} |`;
  });
  return `## Summary

| Every figure | Machine | Measured at |
|---|---|---|
${sets.map(machineLine).join('\n')}

Each section has the range of its ratios, and in brackets how many of them are losses.

| Section | ${sets.map(({ cpuClass }) => CPU_CLASSES[cpuClass]).join(' | ')} | Method |
|---|${'---|'.repeat(sets.length)}---|
${lines.join('\n')}
`;
}
