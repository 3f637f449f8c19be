import * as crypto from 'node:crypto';
import * as meowh from 'meowh';
import { race } from './measure';
import { loadPeer, nativePeers } from './peer-modules';
import { duration, goal, KIB, MIB, ratio, speed, type Table } from './table';

const { meowHash } = meowh;
const { hash: nodeHash } = crypto;
const { readLoop } = nativePeers;
const { XXHash128 } = loadPeer('xxhash-addon') as { XXHash128: { hash(input: Buffer): Buffer } };

const PEERS: Record<string, (input: Buffer) => () => unknown> = {
  "crypto.hash('sha256')": (input) => () => nodeHash('sha256', input),
  'xxhash-addon XXH128': (input) => () => XXHash128.hash(input),
  'bare read loop': (input) => () => readLoop(input),
};

/** For each size, the goal against each peer in turn; null leaves the peer out. */
const SIZES: [label: string, size: number, goals: (number | undefined | null)[]][] = [
  ['64 B', 64, [2, undefined, null]],
  ['1 KiB', KIB, [null, 5, null]],
  ['16 KiB', 16 * KIB, [null, undefined, undefined]],
  ['256 KiB', 256 * KIB, [null, 1.8, 0.85]],
  ['256 MiB', 256 * MIB, [null, 1.25, 0.85]],
];

export function measureMeow(): Table[] {
  const rows = SIZES.flatMap(([label, size, goals]) => {
    const input = crypto.randomFillSync(Buffer.alloc(size));
    const peers = Object.entries(PEERS)
      .map(([name, make], i) => ({ name, work: make(input), least: goals[i] }))
      .filter(({ least }) => least !== null);
    const [ours, ...theirs] = race([() => meowHash(input), ...peers.map(({ work }) => work)]);
    return peers.map(({ name, least }, i) => [
      label,
      duration(ours),
      speed(size, ours),
      name,
      ratio(ours, theirs[i] ?? 0),
      goal(ours, theirs[i] ?? 0, least ?? undefined),
    ]);
  });
  return [
    {
      title: 'Meow',
      note: '`meowHash(buffer)` on an ordinary `Buffer`.',
      header: ['Input', 'Time', 'GB/s', 'Peer', 'Ratio', 'Goal'],
      rows,
    },
  ];
}
