// npm run bench. docs/benchmarks.md describes its arguments.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { root } from '../setup/steps.mjs';
import { chooseAddon, LOCAL_ADDON } from './addon';
import { figuresIn, figuresOf, inOrder, readSets, writeSet } from './publish/figures';
import { currentCommit, describeMachine } from './publish/machine';
import { writePages } from './publish/pages';
import { loadResult, summarize, type Summary } from './results';
import type { RunRequest } from './run';
import { LOCAL_SECTION, SECTIONS } from './section-list';
import { isSmokeRun } from './sizes';
import { goalsTable } from './tables';

const SECTION_NAMES = SECTIONS.map(({ name }) => name);
const RESULTS = join(root, '.cache/bench', isSmokeRun ? 'smoke' : 'results');
const PUBLISHED_RUNS = [1, 2, 3].map((run) => join(RESULTS, `run-${run}`));

function runInNewProcess(request: RunRequest, addon: string): void {
  const args = [join(__dirname, 'run.ts'), JSON.stringify(request)];
  if (isSmokeRun) args.push('--smoke');
  const { status, signal } = spawnSync(process.execPath, [...process.execArgv, ...args], {
    env: { ...process.env, MEOWH_ADDON_PATH: addon },
    stdio: 'inherit',
  });
  if (status !== 0) throw new Error(`The run ended with ${signal ?? `status ${status}`}`);
}

function measure(
  folders: string[],
  sections: string[],
  filters: string[],
  write: boolean,
): Summary[] {
  const addon = chooseAddon(write && !isSmokeRun);
  console.log(`Measuring ${relative(root, addon.path)}, ${addon.description}.\n`);
  // An interrupted measurement must not leave a mixture of old and new runs.
  for (const folder of folders)
    for (const name of sections) rmSync(join(folder, `${name}.json`), { force: true });
  for (const [index, folder] of folders.entries()) {
    const start = performance.now();
    // In one process, the peers and inputs of earlier sections would lengthen every collection.
    for (const name of sections)
      runInNewProcess({ name, filters, folder }, name === LOCAL_SECTION ? LOCAL_ADDON : addon.path);
    const seconds = ((performance.now() - start) / 1000).toFixed(0);
    console.log(`Run ${index + 1} of ${folders.length} took ${seconds} s.\n`);
  }
  return loadSummaries(folders, sections);
}

/** The sections that have a result in every one of the folders. */
function loadSummaries(folders: string[], sections: string[]): Summary[] {
  return sections.flatMap((name) => {
    const runs = folders.flatMap((folder) => loadResult(folder, name) ?? []);
    return runs.length === folders.length ? [summarize(runs)] : [];
  });
}

function report(summaries: Summary[]): void {
  console.log(goalsTable(summaries));
  if (isSmokeRun) console.log('This was a smoke run, so its figures mean nothing.');
  const failures = summaries.flatMap(({ name, rows }) =>
    rows.flatMap(({ label, failure }) => (failure ? [`${name}, ${label}: ${failure}`] : [])),
  );
  if (failures.length > 0) throw new Error(`These rows failed:\n${failures.join('\n')}`);
}

function measureAndPublish(sections: string[]): void {
  const [machine, commit] = [describeMachine(), currentCommit()];
  const sets = readSets(root);
  const earlier = sets.find(({ cpuClass }) => cpuClass === machine.cpuClass);
  if (sections.length < SECTION_NAMES.length && earlier?.machine !== machine.description)
    throw new Error(`A set has one machine, so measure all the sections on ${machine.description}`);
  const summaries = measure(PUBLISHED_RUNS, sections, [], true);
  report(summaries);
  const figures = SECTIONS.flatMap((heading) => {
    const measured = summaries.find(({ name }) => name === heading.name);
    return measured ? figuresOf(measured, commit) : figuresIn(earlier, heading.name);
  });
  const set = { cpuClass: machine.cpuClass, machine: machine.description, figures };
  const destination = isSmokeRun ? RESULTS : root;
  writeSet(set, destination);
  writePages(inOrder([set, ...sets.filter((one) => one !== earlier)]), root, destination);
}

function main(): void {
  const flag = { type: 'boolean', default: false } as const;
  const { values, positionals } = parseArgs({
    options: { write: flag, rewrite: flag, smoke: flag },
    allowPositionals: true,
  });
  const named = SECTION_NAMES.filter((name) => positionals.includes(name));
  const sections = named.length > 0 ? named : SECTION_NAMES;
  const filters = positionals.filter((word) => !named.includes(word));
  const known = `The sections are ${SECTION_NAMES.join(', ')}`;

  if (values.rewrite) {
    if (values.write || positionals.length > 0)
      throw new Error('--rewrite measures nothing, so it takes neither --write nor a section');
    return writePages(readSets(root), root);
  }
  if (!values.write) {
    const summaries = measure([join(RESULTS, 'latest')], sections, filters, false);
    if (summaries.length === 0) throw new Error(`No label holds ${filters.join(' or ')}. ${known}`);
    return report(summaries);
  }
  if (filters.length > 0)
    throw new Error(`--write takes whole sections, and ${filters[0]} is none. ${known}`);
  measureAndPublish(sections);
}

try {
  main();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
