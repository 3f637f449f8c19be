import { spawnSync } from 'node:child_process';
import { promises as fs, rmSync, statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { hashDirectory, hashFile, openDigestCache } from 'meowh';
import { largeFile, lazy, nodeModules, scratchPath, type Tree, tree } from '../fixtures';
import { inNewProcess, outputOf } from '../processes';
import type { Row, Section } from '../rows';
import { KIB, scaled } from '../sizes';

const ALGORITHMS = ['sha256', 'blake3', 'blake2s', 'sha512-256', 'sha3-256'];
const [tenth, whole] = [20_000, 200_000].map((count) => tree(scaled(count), 256, 4 * KIB)) as [
  () => Tree,
  () => Tree,
];
const CALLS = scaled(1000);

/** A cache remembers no file that has just been made. */
async function settled(path = ''): Promise<void> {
  await setTimeout(Math.max(0, statSync(path).ctimeMs + 2100 - Date.now()));
}

function git(...args: string[]): string {
  const settings = [
    '-c',
    'user.name=bench',
    '-c',
    'user.email=bench@example.invalid',
    '-c',
    'gc.auto=0',
  ];
  const places = ['-C', nodeModules().folder, '--git-dir', scratchPath('git'), '--work-tree', '.'];
  return outputOf('git', ...settings, ...places, ...args);
}

const makeRepository = lazy(() => {
  git('init', '--quiet');
  git('add', '--all', '--force');
  git('commit', '--quiet', '--allow-empty', '--message', 'All files');
  return git('repack', '-a', '-d', '-q');
});

async function withCache(name: string): Promise<string> {
  const cache = await openDigestCache(scratchPath(name));
  const { digest } = await hashDirectory('sha256', nodeModules().folder, { cache });
  await cache.save();
  return digest;
}

async function repeated(call: () => Promise<unknown>): Promise<void> {
  for (let i = 0; i < CALLS; i++) await call();
}

const inMemory = lazy(() => settled(largeFile()).then(() => openDigestCache()));

/** Each step has a process of its own: filling the cache, using it again, and only opening it. */
async function costsOf({
  folder,
  paths,
}: Tree): Promise<Record<'fill' | 'use' | 'megabytes', number>> {
  // This fills the page cache.
  await hashDirectory('xxh3', folder);
  await settled(paths.at(-1));
  const path = scratchPath('large-cache');
  rmSync(path, { force: true });
  const open = `const cache = await meowh.openDigestCache(${JSON.stringify(path)});`;
  const work = (counter: string): string => `${open}
    await meowh.hashDirectory(${JSON.stringify(ALGORITHMS)}, ${JSON.stringify(folder)}, { cache });
    await cache.save();
    if (cache.${counter} !== ${paths.length}) throw new Error('The cache has not done its work');`;
  const [fill, use] = [inNewProcess(work('misses')).seconds, inNewProcess(work('hits')).seconds];
  return { fill, use, megabytes: inNewProcess(open).megabytes };
}

const growth = lazy(async () => [await costsOf(tenth()), await costsOf(whole())] as const);

function tenfold(label: string, key: 'fill' | 'use'): Row {
  const measure = (): Promise<number> => growth().then(([small, large]) => large[key] / small[key]);
  return {
    label: `A million entries against 100,000: ${label}`,
    measure,
    unit: 'times',
    limit: 12,
  };
}

export const section: Section = {
  secondsPerRace: 5,
  rows: [
    {
      label: "The project's unchanged node_modules",
      skipped: spawnSync('git', ['--version']).status === 0 ? undefined : 'git is not installed',
      work: () => withCache('full-cache'),
      peers: [
        {
          name: '`git status --porcelain`',
          work: () => (makeRepository(), git('status', '--porcelain')),
          goal: 1,
          yardstick: true,
        },
      ],
    },
    {
      label: 'The same with an empty cache',
      work: () => (rmSync(scratchPath('empty-cache'), { force: true }), withCache('empty-cache')),
      peers: [
        {
          name: 'no cache',
          work: async () => (await hashDirectory('sha256', nodeModules().folder)).digest,
          goal: 0.85,
        },
      ],
    },
    {
      label: '1,000 calls of `hashFile` on a cached 1 GiB file',
      work: () =>
        inMemory().then((cache) => repeated(() => hashFile('sha256', largeFile(), { cache }))),
      peers: [
        {
          name: '`fs.promises.stat`',
          work: () => repeated(() => fs.stat(largeFile())),
          goal: 0.5,
          yardstick: true,
        },
      ],
    },
    tenfold('time to fill and save', 'fill'),
    tenfold('time to open and use', 'use'),
    {
      label: 'Peak RSS for each further entry of an open cache',
      async measure() {
        const [small, large] = await growth();
        const added = ALGORITHMS.length * (whole().paths.length - tenth().paths.length);
        return (1e6 * (large.megabytes - small.megabytes)) / added;
      },
      unit: 'bytes',
      limit: 200,
    },
  ],
};
