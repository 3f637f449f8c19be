// The raw results of a run, which are kept as one JSON file for each section, and their medians.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Peer, Section } from './rows';
import type { Heading } from './section-list';
import { type Spread, spreadOf } from './statistics';

export type PeerResult<Figure> = Omit<Peer, 'work'> & { ratio: Figure };

export interface RowResult<Figure> {
  label: string;
  /** A race's unit is "s" or "GB/s". A row that shows only ratios has no value. */
  unit: string;
  value?: Figure;
  limit?: number;
  peers: PeerResult<Figure>[];
  skipped?: string;
  failure?: string;
}

export interface SectionResult<Figure = number> extends Heading, Pick<Section, 'fastestPeerOnly'> {
  /** Those that meowh could use. */
  features: string[];
  rows: RowResult<Figure>[];
}

export type Summary = SectionResult<Spread>;

export function saveResult(folder: string, result: SectionResult): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${result.name}.json`), JSON.stringify(result, null, 2));
}

export function loadResult(folder: string, name: string): SectionResult | undefined {
  const path = join(folder, `${name}.json`);
  return existsSync(path) ? (JSON.parse(readFileSync(path, 'utf8')) as SectionResult) : undefined;
}

/** Joins the runs of one section. A row that failed in any of them has failed. */
export function summarize(runs: SectionResult[]): Summary {
  const [first] = runs;
  if (!first) throw new Error('There is no run to summarize');

  const rows = first.rows.map(({ value, peers, ...row }, index): RowResult<Spread> => {
    const same = runs.flatMap((run) => run.rows[index] ?? []);
    const failure = same.find((one) => one.failure !== undefined)?.failure;
    if (failure !== undefined) return { ...row, peers: [], failure };
    return {
      ...row,
      value: value === undefined ? undefined : spreadOf(same.map((one) => one.value ?? NaN)),
      peers: peers.map((peer, i) => ({
        ...peer,
        ratio: spreadOf(same.map((one) => one.peers[i]?.ratio ?? NaN)),
      })),
    };
  });
  return { ...first, rows };
}
