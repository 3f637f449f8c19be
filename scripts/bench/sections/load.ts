import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout } from 'node:timers/promises';
import { hashDirectory, hashFile } from 'meowh';
import { hashEveryFile, hashLargeFileInParts } from '../file-work';
import { largeFile, mediumFiles, nodeModules, smallFiles, tree } from '../fixtures';
import { cpuClock, race } from '../measure';
import type { Row, Section } from '../rows';
import { MIB, scaled } from '../sizes';
import { LONE_UPLOADS, MANY_UPLOADS, SMALL_BODIES, upload } from '../uploads';

const flatFolder = tree(scaled(100_000), 0, 64, Infinity);

function loopDelay(label: string, work: () => Promise<unknown>, isOurs = true): Row {
  const measure = async (): Promise<number> => {
    // The first call makes the fixtures, which blocks the event loop.
    await work();
    const histogram = monitorEventLoopDelay({ resolution: 1 });
    histogram.enable();
    // The histogram records nothing until its timer has fired once.
    await setTimeout(3);
    for (const end = performance.now() + scaled(1000); performance.now() < end;) await work();
    histogram.disable();
    return histogram.percentile(99) / 1e6;
  };
  return { label: `Delay during ${label}`, measure, unit: 'ms', ...(isOurs && { limit: 5 }) };
}

async function cpuTimeOverOneThread(): Promise<number> {
  const end = scaled(256 * MIB);
  const work = (): Promise<string> => hashFile('sha256', largeFile(), { end });
  const alone = (): Promise<string> => hashFile('sha256', largeFile(), { end, concurrency: 1 });
  const { ratios } = await race({
    work,
    peers: [{ name: 'one thread', work: alone }],
    clock: cpuClock,
  });
  return 1 / (ratios[0] ?? NaN);
}

export const section: Section = {
  rows: [
    loopDelay("`hashFile('meow')`", () => hashFile('meow', largeFile())),
    loopDelay("`hashFile('sha256')`", () => hashFile('sha256', largeFile())),
    loopDelay("`hashParts('md5')`", () => hashLargeFileInParts('md5')),
    loopDelay("`hashFiles('md5')` of 64 large files", () =>
      hashEveryFile('md5', mediumFiles().paths),
    ),
    loopDelay("`hashFiles('sha256')` of 20,000 small files", () =>
      hashEveryFile('sha256', smallFiles().paths, false),
    ),
    loopDelay('the same, keeping every digest, which lengthens garbage collection', () =>
      hashEveryFile('sha256', smallFiles().paths),
    ),
    loopDelay('32 uploads, MD5', () => upload('tap', 'md5', MANY_UPLOADS)),
    loopDelay('32 uploads, SHA-256', () => upload('tap', 'sha256', MANY_UPLOADS)),
    loopDelay('the same with node:crypto', () => upload('nodeTap', 'sha256', MANY_UPLOADS), false),
    loopDelay('the same with no hashing', () => upload('noHash', 'sha256', MANY_UPLOADS), false),
    loopDelay('one upload at a time', () => upload('tap', 'sha256', LONE_UPLOADS)),
    loopDelay('bodies of 2 KiB', () => upload('tap', 'sha256', SMALL_BODIES)),
    loopDelay("`hashDirectory` of the project's node_modules", () =>
      hashDirectory('sha256', nodeModules().folder),
    ),
    loopDelay('`hashDirectory` of one folder with 100,000 files', () =>
      hashDirectory('sha256', flatFolder().folder),
    ),
    {
      label: "CPU time of `hashFile('sha256')` on 256 MiB, over that with `concurrency: 1`",
      measure: cpuTimeOverOneThread,
      unit: 'times',
      limit: 1.15,
    },
  ],
};
