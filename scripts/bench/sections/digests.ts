import * as crypto from 'node:crypto';
import { type AlgorithmName, hash } from 'meowh';
import { NEVER_SLOWER, OPTIONS, peersOf } from '../digest-peers';
import { noise } from '../fixtures';
import type { Peer, Row, Section } from '../rows';
import { isSmokeRun, KIB, MIB } from '../sizes';
import { distinctAlgorithms, labelOf } from '../subjects';
import { CHECKSUM_GOALS } from './checksums';

type Goals = Partial<Record<AlgorithmName, number>>;

const input = noise(isSmokeRun ? 16 * KIB : MIB);

function ourOwn(name: AlgorithmName, goals: Goals): Peer & { goals: Goals } {
  return { name: `meowh's ${name}`, work: () => hash<string>(name, input), goals };
}

const nodeSha512 = { name: "node:crypto's SHA-512", work: () => crypto.hash('sha512', input) };

/** Goals against another algorithm, for those that no native peer has. */
const YARDSTICKS: (Peer & { goals: Goals })[] = [
  { ...nodeSha512, goals: { skein512: 0.8, blake: 0.5, jh: 0.25 } },
  { ...nodeSha512, goals: { k12: 5.5, kt256: 4.5, m14: 4 }, goalNeeds: 'avx512' },
  { ...nodeSha512, goals: { groestl: 0.6, kupyna: 0.4 }, goalNeeds: 'gfni' },
  ourOwn('shake128', { turboshake128: 1.8 }),
  { ...ourOwn('shake128', { parallelhash128: 5.5 }), goalNeeds: 'avx512' },
];

async function rowOf(name: AlgorithmName): Promise<Row> {
  const options = OPTIONS[name];
  const peers = await peersOf(name, input);
  const yardsticks = YARDSTICKS.filter(({ goals }) => name in goals);
  return {
    label: labelOf(name),
    bytes: input.length,
    work: () => hash<string>(name, input, options),
    peers: [
      ...peers.map((peer) => ({ ...peer, goal: NEVER_SLOWER })),
      ...yardsticks.map(({ goals, ...peer }) => ({ ...peer, goal: goals[name], yardstick: true })),
    ],
  };
}

export const section: Section = {
  fastestPeerOnly: true,
  rows: () =>
    Promise.all(
      distinctAlgorithms()
        .filter(({ name }) => name !== 'meow' && !(name in CHECKSUM_GOALS))
        .map(({ name }) => rowOf(name)),
    ),
};
