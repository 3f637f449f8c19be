// npm run bench [-- SECTION...], or npm run bench -- --write to renew the docs from a whole run.
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { capabilities } from 'meowh';
import { root } from '../setup/steps.mjs';
import { drawChart } from './chart';
import { measureDigests, measureKernels, measureMany, measureShort } from './digests';
import { measureFiles } from './files';
import { measureMeow } from './meow';
import { measureCommand, measureFootprint } from './processes';
import { type Table, toMarkdown } from './table';

const SECTIONS: Record<string, () => Table[] | Promise<Table[]>> = {
  meow: measureMeow,
  short: measureShort,
  digests: measureDigests,
  many: measureMany,
  kernels: measureKernels,
  files: measureFiles,
  command: measureCommand,
  footprint: measureFootprint,
};
const MARKER = '<!-- The rest of this page is written by npm run bench -- --write. -->';

async function main(): Promise<void> {
  const write = process.argv.includes('--write');
  const chosen = write ? [] : process.argv.slice(2);
  const unknown = chosen.find((name) => !(name in SECTIONS));
  if (unknown)
    throw new Error(
      `No section is named ${unknown}; there are ${Object.keys(SECTIONS).join(', ')}`,
    );

  const machine = `Measured on ${cpus().length} cores of ${cpus()[0]?.model.trim()} (${capabilities().features.join(', ')}), under ${process.platform} and Node ${process.versions.node} with OpenSSL ${process.versions.openssl}.\n`;
  console.log(machine);
  const results: Record<string, Table[]> = {};
  for (const [name, measure] of Object.entries(SECTIONS)) {
    if (chosen.length !== 0 && !chosen.includes(name)) continue;
    for (const table of (results[name] = await measure())) console.log(toMarkdown(table));
  }

  const [oneInput, many] = [results['digests']?.[0], results['many']?.[0]];
  if (!write || !oneInput || !many) return;
  const page = join(root, 'docs/benchmarks.md');
  const [introduction] = readFileSync(page, 'utf8').split(MARKER);
  writeFileSync(
    page,
    [`${introduction}${MARKER}\n`, machine, ...Object.values(results).flat().map(toMarkdown)].join(
      '\n',
    ),
  );
  writeFileSync(join(root, 'docs/speed.svg'), drawChart(oneInput, many));
}

void main();
