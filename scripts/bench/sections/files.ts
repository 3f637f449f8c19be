import { spawn } from 'node:child_process';
import * as crypto from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { hashFile, hashFileSync } from 'meowh';
import {
  hashEveryFile,
  hashLargeFileInParts,
  pipeIntoNode,
  readIntoNode,
  readPartsIntoNode,
  readPieces,
} from '../file-work';
import {
  LARGE_SIZE,
  largeFile,
  lazy,
  MEDIUM_SIZE,
  mediumFiles,
  smallFiles,
  tree,
} from '../fixtures';
import { loadPeer } from '../peer-modules';
import type { Peer, Row, Section } from '../rows';

interface Hasha {
  hashFile(path: string, options: object): Promise<string>;
}

const READ_LOOP = 'a `readSync` loop into node:crypto';
const READ_WHOLE = '`readFileSync` and `crypto.hash`';

const loadHasha = lazy(
  () => import(pathToFileURL(loadPeer.resolve('hasha')).href) as Promise<Hasha>,
);
const tinyFile = lazy(() => tree(1, 2000, 2000)().paths[0] ?? '');
const readWhole = (path: string): string => crypto.hash('sha256', readFileSync(path));

async function withOtherCoresBusy<Result>(work: () => Promise<Result>): Promise<Result> {
  const spin = 'console.log(); for (const end = Date.now() + 60000; Date.now() < end; );';
  const spinners = Array.from({ length: availableParallelism() - 1 }, () =>
    spawn(process.execPath, ['-e', spin]),
  );
  await Promise.all(spinners.map(({ stdout }) => once(stdout, 'data')));
  return work().finally(() => spinners.forEach((spinner) => spinner.kill()));
}

/** Stalls come and go, so a turn of several calls keeps the median from hiding them. */
const threeTimes = (work: () => Promise<string>) => async (): Promise<string[]> => [
  await work(),
  await work(),
  await work(),
];

function hasha(name: string, filesAtOnce: number): Peer {
  const work = async (): Promise<string[]> => {
    const [library, { paths }] = [await loadHasha(), smallFiles()];
    const hashOne = (path: string): Promise<string> =>
      library.hashFile(path, { algorithm: 'sha256' });
    const digests = [];
    for (let i = 0; i < paths.length; i += filesAtOnce)
      digests.push(...(await Promise.all(paths.slice(i, i + filesAtOnce).map(hashOne))));
    return digests;
  };
  return { name, work, goal: 15, slow: true };
}

const inParts = (name: string, goal: number): Row => ({
  label: `\`hashParts('${name}')\`, 1 GiB in parts of 8 MiB`,
  bytes: LARGE_SIZE,
  work: () => hashLargeFileInParts(name),
  peers: [{ name: READ_LOOP, work: () => readPartsIntoNode(name, largeFile()), goal }],
});

const manyLarge = (name: string, goal: number, goalNeeds?: string): Row => ({
  label: `\`hashFiles('${name}')\`, 64 files of 4 MiB`,
  bytes: 64 * MEDIUM_SIZE,
  work: () => hashEveryFile(name, mediumFiles().paths),
  peers: [
    {
      name: READ_LOOP,
      work: () => mediumFiles().paths.map((one) => readIntoNode(name, one)),
      goal,
      goalNeeds,
    },
  ],
});

export const section: Section = {
  rows: [
    {
      label: "`hashFile('meow')`, 1 GiB",
      bytes: LARGE_SIZE,
      work: () => hashFile('meow', largeFile()),
      peers: [
        {
          name: 'a `readSync` loop that hashes nothing',
          work: () => readPieces(largeFile(), () => undefined),
          goal: 1.3,
          yardstick: true,
        },
      ],
    },
    {
      label: "`hashFile('meow')`, with the other cores busy",
      bytes: 3 * LARGE_SIZE,
      around: withOtherCoresBusy,
      work: threeTimes(() => hashFile('meow', largeFile())),
      peers: [
        {
          name: 'meowh with `concurrency: 1`',
          work: threeTimes(() => hashFile('meow', largeFile(), { concurrency: 1 })),
          goal: 0.85,
        },
      ],
    },
    {
      label: "`hashFile('sha256')`, 1 GiB",
      bytes: LARGE_SIZE,
      work: () => hashFile('sha256', largeFile()),
      peers: [
        {
          name: '`createReadStream` into node:crypto',
          work: () => pipeIntoNode('sha256', largeFile()),
          goal: 1.3,
        },
      ],
    },
    inParts('md5', 7),
    inParts('sha256', 3),
    manyLarge('md5', 6),
    manyLarge('sha256', 2.8, 'avx512'),
    {
      label: "`hashFiles('sha256')`, 20,000 files of 256 B-32 KiB",
      work: () => hashEveryFile('sha256', smallFiles().paths),
      peers: [
        {
          name: READ_WHOLE,
          work: () => smallFiles().paths.map(readWhole),
          goal: 3,
          inEveryRun: true,
        },
        hasha('hasha, one file at a time', 1),
        hasha('hasha, 16 files at a time', 16),
      ],
    },
    {
      label: "`hashFileSync('sha256')`, 2 kB",
      work: () => hashFileSync('sha256', tinyFile()),
      peers: [{ name: READ_WHOLE, work: () => readWhole(tinyFile()), goal: 1.2 }],
    },
  ],
};
