import * as meowh from 'meowh';
import { NEVER_SLOWER, peersOf } from '../digest-peers';
import { noise } from '../fixtures';
import { nodeRsCrc } from '../peer-modules';
import type { Row, Section } from '../rows';
import { KIB } from '../sizes';

const { hash } = meowh;
const { crc32 } = nodeRsCrc();

const input = noise(256 * KIB);

interface Goals {
  /** Against the same algorithm, by the name of a peer in digest-peers.ts. */
  peers?: Record<string, number>;
  /** Against the CRC-32 of @node-rs/crc32. */
  crc32?: number;
  /** What the CPU needs for that. */
  needs?: string;
}

/** These are measured here, and not at 1 MiB. */
export const CHECKSUM_GOALS: Partial<Record<meowh.AlgorithmName, Goals>> = {
  crc32: { peers: { '@node-rs/crc32': 3.7 } },
  crc32c: { peers: { '@node-rs/crc32': 3.7 } },
  crc64nvme: { crc32: 3.7, needs: 'vpclmulqdq' },
  crc64xz: {},
  cksum: {},
  adler32: { crc32: 8 },
  xxh128: { peers: { 'xxhash-addon': 1.1 } },
  xxh64: {},
  xxh32: {},
  murmur3: {},
};

export async function checksumRow(name: meowh.AlgorithmName): Promise<Row> {
  const goals = CHECKSUM_GOALS[name];
  const peers = (await peersOf(name, input)).map((peer) => ({
    ...peer,
    goal: goals?.peers?.[peer.name] ?? NEVER_SLOWER,
  }));
  if (goals?.crc32 !== undefined)
    peers.push({
      name: "@node-rs/crc32's CRC-32",
      work: () => crc32(input),
      goal: goals.crc32,
      goalNeeds: goals.needs,
      yardstick: true,
    });
  return { label: name, bytes: input.length, work: () => hash<string>(name, input), peers };
}

export const section: Section = {
  fastestPeerOnly: true,
  rows: () => Promise.all((Object.keys(CHECKSUM_GOALS) as meowh.AlgorithmName[]).map(checksumRow)),
};
