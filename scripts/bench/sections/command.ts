import { spawnSync } from 'node:child_process';
import { nodeModules, tree } from '../fixtures';
import { meowsum, outputOf } from '../processes';
import type { Section } from '../rows';
import { KIB, scaled } from '../sizes';

const files = tree(scaled(200_000), 256, 4 * KIB);
const skipped =
  spawnSync('rhash', ['--version']).status === 0 ? undefined : 'rhash is not installed';
// The two walk a folder in different orders.
const comparable = (list: unknown): string[] => String(list).split('\n').sort();

export const section: Section = {
  secondsPerRace: 8,
  rows: [
    {
      label: '`meowsum -r -a sha256`, 200,000 files of 256 B-4 KiB',
      skipped,
      work: () => meowsum('-r', '-a', 'sha256', files().folder),
      comparable,
      peers: [
        {
          name: '`rhash --sha256 -r`',
          work: () => outputOf('rhash', '--sha256', '-r', files().folder),
          goal: 1.5,
          slow: true,
        },
      ],
    },
    {
      label: "`meowsum -r -a sha256` on the project's node_modules, less Node's own start",
      skipped,
      work: () => meowsum('-r', '-a', 'sha256', nodeModules().folder),
      less: () => outputOf(process.execPath, '-e', '0'),
      comparable,
      peers: [
        {
          name: '`rhash --sha256 -r`',
          // With --follow, rhash too hashes the links in .bin.
          work: () => outputOf('rhash', '--sha256', '-r', '--follow', nodeModules().folder),
          goal: 2,
        },
      ],
    },
  ],
};
