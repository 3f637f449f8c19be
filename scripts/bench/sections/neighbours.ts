import { rmSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { hashDirectory, hashFile, hashFiles, hashParts } from 'meowh';
import { mountMock } from '../../../test/support/fuse-mount';
import { tree } from '../fixtures';
import type { Row, Section } from '../rows';
import { MIB, scaled } from '../sizes';

type Neighbour = (mount: string, signal: AbortSignal) => Promise<unknown>[];

const local = tree(1, MIB, MIB);
const times = <Item>(count: number, make: (i: number) => Item): Item[] =>
  Array.from({ length: count }, (_, i) => make(i));

async function drain(paths: string[], signal: AbortSignal): Promise<void> {
  for await (const { error } of hashFiles('md5', paths, { signal })) if (error) throw error;
}

const NEIGHBOURS: Record<string, Neighbour> = {
  'four `hashFiles` calls on small files that take 4 ms a read': (mount, signal) =>
    times(4, (call) => times(5000, (i) => `${mount}/999-999-slow-${call}-${i}`)).map((paths) =>
      drain(paths, signal),
    ),
  "`hashFiles('md5')` on 1,000 files that hang": (mount, signal) => [
    drain(
      times(1000, (i) => `${mount}/300000-300000-hangs-${i}`),
      signal,
    ),
  ],
  '500 calls of `hashFile` on files that hang': (mount, signal) =>
    times(500, (i) => hashFile('md5', `${mount}/300000-300000-hangs-${i}`, { signal })),
  '16 calls of `hashParts` on slow files': (mount, signal) =>
    times(16, (i) =>
      hashParts('md5', `${mount}/900000000-900000000-slow-${i}`, { partSize: MIB, signal }),
    ),
  'eight calls of `hashDirectory` on folders that hang': (mount, signal) =>
    times(8, (i) => hashDirectory('md5', `${mount}/folder-hangs-${i}`, { signal })),
};

async function longestWait(neighbour: Neighbour): Promise<number> {
  const [path = ''] = local().paths;
  const mock = mountMock({ attributeSeconds: 0, threads: true });
  if (!mock) throw new Error('The FUSE mock could not be mounted');
  const stop = new AbortController();
  writeFileSync(mock.gate, '');
  const work = neighbour(mock.mount, stop.signal);
  const outcomes = Promise.allSettled(work);
  let longest = 0;
  for (const end = performance.now() + scaled(1000); performance.now() < end; await setTimeout(5)) {
    const start = performance.now();
    await hashFile('md5', path);
    longest = Math.max(longest, performance.now() - start);
  }
  stop.abort();
  rmSync(mock.gate);
  const aborted = (await outcomes).every(
    (one) => one.status === 'rejected' && (one.reason as Error).name === 'AbortError',
  );
  mock.remove();
  if (!aborted) throw new Error('The slow work did not last until it was aborted');
  return longest;
}

function canMount(): boolean {
  const mock = mountMock({ attributeSeconds: 0 });
  mock?.remove();
  return mock !== undefined;
}

export const section: Section = {
  rows() {
    const skipped = canMount() ? undefined : 'FUSE is not available';
    const rows = Object.entries(NEIGHBOURS).map(([label, neighbour]): Row => {
      const measure = (): Promise<number> => longestWait(neighbour);
      return { label: `Beside ${label}`, skipped, measure, unit: 'ms', limit: 100 };
    });
    return Promise.resolve(rows);
  },
};
