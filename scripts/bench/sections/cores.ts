import { hash, hashAsync, hashFile } from 'meowh';
import { largeFile, lazy, noise } from '../fixtures';
import type { Peer, Section } from '../rows';
import { MIB, scaled } from '../sizes';

const SIZE = scaled(512 * MIB);
const input = lazy(() => noise(SIZE));
const sharedInput = lazy(() => Buffer.from(new SharedArrayBuffer(SIZE)).fill(input()));
const firstQuarter = { end: scaled(256 * MIB) };

const oneThread = (goal: number, algorithm = 'blake3'): Peer[] => [
  { name: '`hash` on one thread', work: () => hash(algorithm, input()), goal },
];

export const section: Section = {
  rows: [
    {
      label: "`hash('blake3')`, 512 MiB with `concurrency: 2`",
      bytes: SIZE,
      work: () => hash('blake3', input(), { concurrency: 2 }),
      peers: oneThread(1.7),
    },
    {
      label: "`hash('parallelhash128')`, 512 MiB with `concurrency: 2`",
      bytes: SIZE,
      work: () => hash('parallelhash128', input(), { concurrency: 2 }),
      peers: oneThread(1.7, 'parallelhash128'),
    },
    {
      label: "`hashAsync('blake3')`, 512 MiB",
      bytes: SIZE,
      work: () => hashAsync('blake3', input()),
      peers: oneThread(0.9),
    },
    {
      label: "`hashAsync('blake3')`, 512 MiB in a `SharedArrayBuffer`",
      bytes: SIZE,
      work: () => hashAsync('blake3', sharedInput()),
      peers: oneThread(1.7),
    },
    {
      label: "`hashFile(['md5', 'sha256'])`, 256 MiB",
      bytes: firstQuarter.end,
      work: async () => (await hashFile(['md5', 'sha256'], largeFile(), firstQuarter)).md5,
      peers: [
        {
          name: "`hashFile('md5')`",
          work: () => hashFile('md5', largeFile(), firstQuarter),
          goal: 0.9,
        },
      ],
    },
  ],
};
