import * as crypto from 'node:crypto';
import * as meowh from 'meowh';
import { lazy, noise } from '../fixtures';
import { loadNativePeers, xxhashAddon } from '../peer-modules';
import type { Peer, Row, Section } from '../rows';
import { KIB, MIB, scaled } from '../sizes';

const { meowHash } = meowh;
const { hash: nodeHash } = crypto;
const { readLoop } = loadNativePeers();
const { XXHash128 } = xxhashAddon();

type PeerFor = (input: () => Buffer) => Peer;

const sha256 =
  (goal?: number): PeerFor =>
  (input) => ({ name: "`crypto.hash('sha256')`", work: () => nodeHash('sha256', input()), goal });
const xxhash =
  (goal?: number, goalNeeds?: string): PeerFor =>
  (input) => ({
    name: 'xxhash-addon XXH128',
    work: () => XXHash128.hash(input()),
    goal,
    goalNeeds,
  });
const reading =
  (goal?: number, goalNeeds?: string): PeerFor =>
  (input) => ({ name: 'a loop that only reads', work: () => readLoop(input()), goal, goalNeeds });

function row(label: string, size: number, ...peers: PeerFor[]): Row {
  const input = lazy(() => noise(size));
  return {
    label,
    bytes: size > KIB ? size : undefined,
    work: () => meowHash(input()),
    peers: peers.map((peer) => ({ ...peer(input), yardstick: true })),
  };
}

export const section: Section = {
  rows: [
    row('64 B', 64, sha256(2), xxhash()),
    row('1 KiB', KIB, xxhash(5)),
    row('16 KiB', 16 * KIB, xxhash(), reading(0.65, 'vaes')),
    row('256 KiB', 256 * KIB, xxhash(1.8, 'vaes'), reading(0.85, 'vaes')),
    row('256 MiB', scaled(256 * MIB), xxhash(1.25, 'vaes'), reading(0.85)),
  ],
};
