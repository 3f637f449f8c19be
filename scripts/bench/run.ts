// One run of one section, in a process of its own. main.ts starts it, with the addon in MEOWH_ADDON_PATH.
import { createRequire } from 'node:module';
import { capabilities } from 'meowh';
import { race } from './measure';
import { type RowResult, saveResult, summarize } from './results';
import type { Row, Section } from './rows';
import { type Heading, SECTIONS } from './section-list';
import { sectionTable } from './tables';

export interface RunRequest {
  name: string;
  /** If there are any, a row runs only if its label holds one of them. */
  filters: string[];
  folder: string;
}

async function measureRow(row: Row, { secondsPerRace }: Section): Promise<RowResult<number>> {
  const { label, skipped } = row;
  if (skipped !== undefined) return { label, unit: '', peers: [], skipped };
  if ('measure' in row)
    return { label, unit: row.unit, value: await row.measure(), limit: row.limit, peers: [] };
  const timing = (): ReturnType<typeof race> => race(row, secondsPerRace);
  const { seconds, ratios } = await (row.around ? row.around(timing) : timing());
  const value = row.bytes === undefined ? seconds : row.bytes / seconds / 1e9;
  return {
    label,
    unit: row.bytes === undefined ? 's' : 'GB/s',
    value: row.ratiosOnly ? undefined : value,
    peers: row.peers.map((peer, i) => ({ ...peer, ratio: ratios[i] ?? NaN })),
  };
}

async function run({ name, filters, folder }: RunRequest): Promise<void> {
  const { features } = capabilities();
  const isWanted = ({ label }: Row): boolean =>
    filters.length === 0 ||
    filters.some((filter) => label.toLowerCase().includes(filter.toLowerCase()));

  const heading = SECTIONS.find((one) => one.name === name) as Heading;
  const start = performance.now();
  const { section } = createRequire(__filename)(`./sections/${name}`) as { section: Section };
  const all = typeof section.rows === 'function' ? await section.rows() : section.rows;
  const rows: RowResult<number>[] = [];
  for (const row of all.filter(isWanted)) {
    try {
      rows.push(await measureRow(row, section));
    } catch (error) {
      // The other rows are still worth having. main.ts fails at the end, and publishes nothing.
      rows.push({ label: row.label, unit: '', peers: [], failure: String(error) });
    }
  }
  if (rows.length === 0) return;
  const result = { ...heading, fastestPeerOnly: section.fastestPeerOnly, features, rows };
  saveResult(folder, result);
  console.log(sectionTable(summarize([result])));
  console.log(`Section ${name} took ${((performance.now() - start) / 1000).toFixed(1)} s.\n`);
}

void run(JSON.parse(process.argv[2] ?? '') as RunRequest);
