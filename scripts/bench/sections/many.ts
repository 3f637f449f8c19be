import * as crypto from 'node:crypto';
import * as meowh from 'meowh';
import { NODE_NAMES } from '../digest-peers';
import { lazy, MIXED_SIZE, mixedInputs } from '../fixtures';
import { loadPeer } from '../peer-modules';
import type { Row, Section } from '../rows';
import { scaled } from '../sizes';
import { labelOf } from '../subjects';

const { hashMany, hashRecords } = meowh;
const { hash: nodeHash } = crypto;
const hashtree = loadPeer('@chainsafe/hashtree') as { hash(input: Uint8Array): Uint8Array };

const LOOP = 'a `crypto.hash` loop';
/** The goals of the lanes are set for their widest kernels. */
const goalNeeds = 'avx512';
const RECORDS = scaled(100_000);
const records = crypto.randomBytes(64 * RECORDS);
const separateRecords = lazy(() =>
  Array.from({ length: RECORDS }, (_, i) => records.subarray(64 * i, 64 * (i + 1))),
);

function mixed(algorithm: meowh.AlgorithmName, goal?: number): Row {
  const name = NODE_NAMES[algorithm] ?? algorithm;
  return {
    label: labelOf(algorithm),
    bytes: MIXED_SIZE,
    work: () => hashMany(name, mixedInputs),
    peers: [
      { name: LOOP, work: () => mixedInputs.map((one) => nodeHash(name, one)), goal, goalNeeds },
    ],
  };
}

export const section: Section = {
  secondsPerRace: 0.7,
  rows: [
    mixed('md5', 9.5),
    mixed('sm3', 6),
    mixed('sha3', 5),
    mixed('sha1', 3),
    mixed('sha512', 3),
    mixed('blake2b', 3),
    mixed('blake2s'),
    mixed('sha256', 2.3),
    {
      label: "`hashMany('sha256')`, 100,000 inputs of 64 B to hex",
      work: () => hashMany('sha256', separateRecords()),
      peers: [
        {
          name: LOOP,
          work: () => separateRecords().map((one) => nodeHash('sha256', one)),
          goal: 1.8,
        },
      ],
    },
    {
      label: "`hashRecords('sha256')`, 100,000 records of 64 B",
      work: () => hashRecords('sha256', records, { recordSize: 64 }),
      peers: [
        { name: '@chainsafe/hashtree', work: () => hashtree.hash(records), goal: 1.2, goalNeeds },
      ],
    },
  ],
};
