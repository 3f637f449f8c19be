// Whatever needs a process of its own: start-up, peak memory and the command.
import { execFileSync } from 'node:child_process';
import { existsSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { prebuildPath, TARGETS } from '../prebuilds/targets';
import { root } from '../setup/steps.mjs';
import { largeFile, tree } from './fixtures';
import { assertSame, raceLong } from './measure';
import { hasRhash } from './peer-modules';
import { duration, goal, KIB, limited, MIB, ratio, type Table } from './table';

const MEOWSUM = join(root, 'dist/meowsum.js');

function run(command: string, ...args: string[]): string {
  return execFileSync(command, args, { encoding: 'latin1', maxBuffer: Infinity });
}

/** `work` is the body of an async function, and `meowh` is loaded before it. */
function inNewProcess(work: string): { load: number; seconds: number; megabytes: number } {
  const script = `const start = performance.now(); const meowh = require(${JSON.stringify(root)}); const loaded = performance.now();
    (async () => { ${work} })().then(() => console.log(JSON.stringify(
      { load: loaded - start, seconds: (performance.now() - loaded) / 1000, megabytes: process.resourceUsage().maxRSS * 1024 / 1e6 })));`;
  // A file, as `node -e` would have loaded some of Node's modules beforehand.
  const path = join(root, '.cache/bench/work.js');
  writeFileSync(path, script);
  // A child's peak RSS starts from that of its parent, so a small shell stands in between.
  return JSON.parse(run('sh', '-c', '"$0" "$1"; exit', process.execPath, path)) as ReturnType<
    typeof inNewProcess
  >;
}

function scaling(label: string, work: (scale: number) => string): string[] {
  const best = (scale: number): ReturnType<typeof inNewProcess> =>
    [0, 1, 2]
      .map(() => inNewProcess(work(scale)))
      .reduce((a, b) => (a.seconds < b.seconds ? a : b));
  const [once, tenfold] = [best(1), best(10)];
  return [
    `More RSS for ${label}, which takes ${(tenfold.seconds / once.seconds).toFixed(1)} times as long`,
    ...limited(Math.max(tenfold.megabytes - once.megabytes, 0), 32, 'MB'),
  ];
}

export async function measureFootprint(): Promise<Table[]> {
  const [bare, meowsum] = await raceLong(
    [
      () => run(process.execPath, '-e', '0'),
      () => run(process.execPath, MEOWSUM, join(root, 'LICENSE')),
    ],
    25,
  );
  const load = Math.min(...Array.from({ length: 15 }, () => inNewProcess('').load));
  const hashersRow = (size: number): string[] => {
    const { megabytes } = inNewProcess(
      `const data = Buffer.alloc(${size}); for (let i = 0; i < 2e6; i++) meowh.createHash('sha256').update(data).digest();`,
    );
    return [
      `Peak RSS of two million hashers of ${size} bytes in one synchronous loop`,
      ...limited(megabytes, 250, 'MB'),
    ];
  };
  const { folder } = tree(20_000, 32 * KIB);
  const prebuilds = TARGETS.filter((target) => existsSync(join(root, prebuildPath(target))));
  const rows = [
    ["`require('meowh')`", ...limited(load, 10, 'ms')],
    ['`meowsum LICENSE`, beyond `node -e 0`', ...limited(1000 * (meowsum - bare), 25, 'ms')],
    // Only the longer message needs a native hasher.
    ...[64, 2 * KIB].map(hashersRow),
    scaling(
      '1,000 MiB than 100 MiB in `hashFile`',
      (scale) =>
        `await meowh.hashFile('sha256', ${JSON.stringify(largeFile())}, { end: ${scale * 100 * MIB} });`,
    ),
    scaling(
      '200,000 files than 20,000 in `hashFiles`',
      (scale) => `
      function* paths() { for (let n = 0; n < ${scale * 20_000}; n++) yield ${JSON.stringify(folder)} + '/' + Math.floor(n % 20000 / 500) + '/' + n % 20000 + '.bin'; }
      for await (const { error } of meowh.hashFiles('sha256', paths())) if (error) throw error;`,
    ),
    ...prebuilds.map((target) => [
      `Prebuild for ${target.name}`,
      ...limited(statSync(join(root, prebuildPath(target))).size / 1e6, 2, 'MB'),
    ]),
  ];
  return [
    {
      title: 'Start-up, memory and size',
      note: 'Each in a new process.',
      header: ['Measure', 'Figure', 'Limit'],
      rows,
    },
  ];
}

export async function measureCommand(): Promise<Table[]> {
  const table = {
    title: 'meowsum',
    note: '`meowsum -r -a sha256` over 200,000 files of 256 B-4 KiB, from a warm page cache.',
    header: ['Time', 'Peer', 'Ratio', 'Goal'],
  };
  if (!hasRhash) return [{ ...table, rows: [['skipped', 'rhash is not installed']] }];
  const { folder } = tree(200_000, 4 * KIB);
  const works = [
    () => run(process.execPath, MEOWSUM, '-r', '-a', 'sha256', folder),
    () => run('rhash', '--sha256', '-r', folder),
  ] as const;
  const [ourLines = '', theirLines = ''] = works.map((work) => work().split('\n').sort().join());
  assertSame('rhash', ourLines, theirLines);
  const [ours, theirs] = await raceLong(works, 5);
  return [
    {
      ...table,
      rows: [[duration(ours), '`rhash --sha256 -r`', ratio(ours, theirs), goal(ours, theirs, 1.5)]],
    },
  ];
}
