import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { prebuildPath, TARGETS } from '../../prebuilds/targets';
import { root } from '../../setup/steps.mjs';
import { largeFile, lazy, smallFiles } from '../fixtures';
import { inNewProcess, meowsum, outputOf } from '../processes';
import type { Row, Section } from '../rows';
import { KIB, MIB, scaled } from '../sizes';
import { median } from '../statistics';

function medianOfStarts(measure: () => number): number {
  return median(Array.from({ length: scaled(21) }, measure));
}

function millisecondsOf(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

const hashers = (size: number): Row => ({
  label: `Peak RSS of two million hashers of ${size} bytes in one synchronous loop`,
  measure: () =>
    inNewProcess(
      `const data = Buffer.alloc(${size}); for (let i = 0; i < ${scaled(2e6)}; i++) meowh.createHash('sha256').update(data).digest();`,
    ).megabytes,
  unit: 'MB',
  limit: 250,
});

/** The same number of characters go in each, so that the times are those of a byte. */
function longText(length: number): Row {
  const seconds = (each: number): number =>
    inNewProcess(
      `const text = Buffer.alloc(${each}, 'text').toString(); for (let i = 0; i < ${Math.ceil(scaled(1024 * MIB) / each)}; i++) meowh.hash('xxh3', text);`,
    ).seconds;
  return {
    label: `XXH3 of strings of ${length / KIB} KiB: time for a byte, against strings of 16 KiB`,
    measure: () => seconds(length) / seconds(16 * KIB),
    unit: 'times',
    limit: 1.33,
  };
}

/** What ten times the work costs in memory and in time. */
function tenfold(label: string, work: (scale: number) => string): Row[] {
  const growth = lazy(() => {
    const [small, large] = [inNewProcess(work(1)), inNewProcess(work(10))];
    return {
      megabytes: Math.max(large.megabytes - small.megabytes, 0),
      times: large.seconds / small.seconds,
    };
  });
  return [
    { label: `${label}: more RSS`, measure: () => growth().megabytes, unit: 'MB', limit: 32 },
    { label: `${label}: time`, measure: () => growth().times, unit: 'times' },
  ];
}

export const section: Section = {
  rows: [
    {
      label: "`require('meowh')`",
      measure: () => medianOfStarts(() => inNewProcess('').loadMilliseconds),
      unit: 'ms',
      limit: 22.5,
    },
    {
      label: '`meowsum LICENSE`, beyond `node -e 0`',
      measure: () =>
        medianOfStarts(
          () =>
            millisecondsOf(() => meowsum(join(root, 'LICENSE'))) -
            millisecondsOf(() => outputOf(process.execPath, '-e', '0')),
        ),
      unit: 'ms',
      limit: 57,
    },
    ...[256 * KIB, 2 * MIB, 8 * MIB].map(longText),
    // Only the longer message needs a native hasher.
    hashers(64),
    hashers(2 * KIB),
    ...tenfold(
      '`hashFile` of 1,000 MiB against 100 MiB',
      (scale) =>
        `await meowh.hashFile('sha256', ${JSON.stringify(largeFile())}, { end: ${scale * scaled(100 * MIB)} });`,
    ),
    ...tenfold('`hashFiles` of 200,000 files against 20,000', (scale) => {
      const { folder, paths } = smallFiles();
      return `
        function* paths() { for (let pass = 0; pass < ${scale}; pass++) for (let n = 0; n < ${paths.length}; n++) yield ${JSON.stringify(folder)} + '/' + Math.floor(n / 500) + '/' + n + '.bin'; }
        for await (const { error } of meowh.hashFiles('sha256', paths())) if (error) throw error;`;
    }),
    ...TARGETS.map((target): Row => {
      const path = join(root, prebuildPath(target));
      return {
        label: `Prebuild for ${target.name}`,
        skipped: existsSync(path) ? undefined : 'not built',
        measure: () => statSync(path).size / 1e6,
        unit: 'MB',
        limit: 2.5,
      };
    }),
  ],
};
