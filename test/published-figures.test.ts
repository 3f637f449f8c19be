import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSets, writeSet } from '../scripts/bench/publish/figures';
import { pagesOf } from '../scripts/bench/publish/pages';
import { goalsTable } from '../scripts/bench/tables';
import { root, temporaryFolder } from './support/common';

const folder = temporaryFolder();
const read = (...parts) => readFileSync(join(...parts), 'utf8');

test('the README, the summary and the chart show the published figures', () => {
  for (const [name, text] of Object.entries(pagesOf(readSets(root), root)))
    expect(read(root, name)).toBe(text);
});

test('each class of CPU has a file of its own, which names the CPU and the commits', () => {
  const sets = readSets(root);
  expect(sets.map(({ cpuClass }) => cpuClass)).toEqual(expect.arrayContaining(['avx512', 'avx2']));
  for (const set of sets) {
    expect(set.machine).toMatch(/^.+, \d+ cores, /);
    for (const { Commit } of set.figures) expect(Commit).toMatch(/^[0-9a-f]{7,}$/);
    writeSet(set, folder.at('.'));
    const path = `docs/benchmarks/${set.cpuClass}.tsv`;
    expect(read(folder.at(path))).toBe(read(root, path));
  }
});

test('a goal that needs missing instructions is skipped, and not missed', () => {
  const peer = { name: 'peer', goal: 2, goalNeeds: 'avx512', ratio: { median: 1, min: 1, max: 1 } };
  const tableWith = (features) =>
    goalsTable([{ name: 'many', features, rows: [{ label: 'md5', unit: 's', peers: [peer] }] }]);
  expect(tableWith(['avx2'])).toMatch(/met: 0\. Missed: 0\. Skipped.*: 1\.$/);
  expect(tableWith(['avx2', 'avx512'])).toMatch(/met: 0\. Missed: 1\. Skipped.*: 0\.$/);
});
