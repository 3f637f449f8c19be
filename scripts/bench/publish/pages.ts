// Makes the manual's summary, the chart and the README's headlines from the published figures.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { drawChart } from './chart';
import type { FigureSet } from './figures';
import { headlines } from './headlines';
import { summary } from './summary';

const MARKER = '<!-- The rest of this page is written by npm run bench -- --write. -->';

export function pagesOf(sets: FigureSet[], root: string): Record<string, string> {
  const read = (path: string): string => readFileSync(join(root, path), 'utf8');
  const [method] = read('docs/benchmarks.md').split(MARKER);
  return {
    'docs/benchmarks.md': `${method}${MARKER}\n\n${summary(sets)}`,
    'docs/speed.svg': drawChart(sets),
    'README.md': read('README.md').replace(
      /(?<=^## Speed\n\n).*?(?=^## )/ms,
      () => `${headlines(sets)}\n`,
    ),
  };
}

export function writePages(sets: FigureSet[], root: string, destination = root): void {
  mkdirSync(join(destination, 'docs'), { recursive: true });
  for (const [name, text] of Object.entries(pagesOf(sets, root))) {
    writeFileSync(join(destination, name), text);
    console.log(`Wrote ${join(destination, name)}`);
  }
}
