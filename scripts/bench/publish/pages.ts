// Writes the file of figures, the manual's summary, the chart and the README's headlines.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../../setup/steps.mjs';
import type { Machine, Summary } from '../results';
import { LOCAL_SECTION } from '../section-names';
import { drawChart } from './chart';
import { dataFile } from './data-file';
import { headlines } from './headlines';
import { summary } from './summary';

const MARKER = '<!-- The rest of this page is written by npm run bench -- --write. -->';

function sharedMachine(sections: Summary[]): Machine {
  const describe = ({ machine }: Summary): string =>
    `${machine.cores} cores of ${machine.cpu} under Node ${machine.node}`;
  const machines = new Set(sections.map(describe));
  const last = sections.at(-1);
  if (!last || machines.size > 1)
    throw new Error(`The results must be from one machine, not ${[...machines].join(' and ')}`);
  return (sections.find(({ name }) => name === 'kernels') ?? last).machine;
}

/** `destination` stands for the project's root, so that a smoke run can write elsewhere. */
export function publish(sections: Summary[], destination: string): void {
  const machine = sharedMachine(sections);
  const read = (path: string): string => readFileSync(join(root, path), 'utf8');
  const [method] = read('docs/benchmarks.md').split(MARKER);
  const pages = {
    'docs/benchmarks.md': `${method}${MARKER}\n\n${summary(sections, machine)}`,
    'docs/benchmarks.tsv': dataFile(sections),
    'docs/speed.svg': drawChart(sections),
    'README.md': read('README.md').replace(
      /(?<=^## Speed\n\n).*?(?=^## )/ms,
      () => `${headlines(sections, machine)}\n`,
    ),
  };
  for (const [name, text] of Object.entries(pages)) {
    const path = join(destination, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    console.log(`Wrote ${path}`);
  }
  const prebuilt = sections.filter(({ name }) => name !== LOCAL_SECTION);
  if (new Set(prebuilt.map(({ addonDigest }) => addonDigest)).size > 1)
    console.log('Note that the sections were not all measured with the same prebuild.');
}
