import * as crypto from 'node:crypto';
import * as meowh from 'meowh';
import { NODE_NAMES, OPTIONS, peersOf } from './digest-peers';
import { assertSame, race } from './measure';
import { duration, goal, KIB, MIB, ratio, speed, type Table } from './table';

const { hash, hashMany } = meowh;
const { hash: nodeHash } = crypto;

type Goals = Partial<Record<meowh.AlgorithmName, number>>;
const PEER_GOALS: Record<string, Goals> = {
  'node:crypto': {
    md5: 0.95,
    sha1: 0.95,
    sha256: 0.95,
    sha512: 0.95,
    blake2b: 0.95,
    blake2s: 0.95,
    sha3: 1,
    ripemd160: 1,
    sm3: 1.1,
  },
  '@napi-rs/blake-hash': { blake3: 0.9 },
};
const SHA512_GOALS: Goals = {
  k12: 5.5,
  kt256: 4.5,
  m14: 4,
  panama: 2.6,
  skein512: 0.8,
  tiger: 0.72,
  groestl: 0.6,
  whirlpool: 0.55,
  blake: 0.5,
  streebog: 0.4,
  kupyna: 0.4,
  jh: 0.25,
};
const SHORT_GOALS: Goals = {
  sha256: 1.3,
  md5: 1.3,
  sha1: undefined,
  sha512: undefined,
  sha3: undefined,
};
const MANY_GOALS: Goals = {
  md5: 6,
  sm3: 6,
  sha3: 5,
  sha1: 3,
  sha512: 3,
  blake2b: 3,
  blake2s: undefined,
  sha256: 2.3,
};

const input = crypto.randomBytes(MIB);
const mixedInputs = Array.from({ length: 1000 }, (_, i) =>
  crypto.randomBytes(4 * KIB + ((i * 7919) % (24 * KIB))),
);
const mixedSize = mixedInputs.reduce((sum, { length }) => sum + length, 0);

function labelOf(name: meowh.AlgorithmName): string {
  return name === 'meow' ? name : meowh.createHash<string>(name, OPTIONS[name]).algorithmName;
}

async function measureLong(
  name: meowh.AlgorithmName,
): Promise<{ row: string[]; goals: string[][] }> {
  const digest = (): string => hash<string>(name, input, OPTIONS[name]);
  const peers = await peersOf(name, digest().length / 2);
  for (const [peer, theirs] of peers) {
    const result = theirs(input);
    assertSame(
      `${peer}'s ${name}`,
      digest(),
      typeof result === 'string' ? result : Buffer.from(result).toString('hex'),
    );
  }
  const [ours, sha512, ...times] = race([
    digest,
    () => nodeHash('sha512', input),
    ...peers.map(
      ([, theirs]) =>
        () =>
          theirs(input),
    ),
  ]);
  const fastest = Math.min(...times);
  const goals = [
    ...peers.map(([peer], i) => [peer, times[i] ?? 0, PEER_GOALS[peer]?.[name]] as const),
    ["node:crypto's SHA-512", sha512, SHA512_GOALS[name]] as const,
  ].filter(([, , least]) => least !== undefined);
  const versus =
    peers.length === 0
      ? ['none']
      : [peers[times.indexOf(fastest)]?.[0] ?? '', speed(MIB, fastest), ratio(ours, fastest)];
  return {
    row: [labelOf(name), speed(MIB, ours), ...versus],
    goals: goals.map(([peer, theirs, least]) => [
      labelOf(name),
      peer,
      (theirs / ours).toFixed(2),
      goal(ours, theirs, least),
    ]),
  };
}

export async function measureDigests(): Promise<Table[]> {
  const results = [];
  for (const { name } of meowh.algorithms()) results.push(await measureLong(name));
  return [
    {
      title: 'One input of 1 MiB',
      note: '`hash(name, buffer)` beside the fastest peer that has the algorithm.',
      header: ['Algorithm', 'GB/s', 'Fastest peer', 'Peer GB/s', 'Ratio'],
      rows: results.map(({ row }) => row),
    },
    {
      title: 'Goals for 1 MiB',
      note: 'The same runs, against the yardstick of each goal.',
      header: ['Algorithm', 'Against', 'Ratio', 'Goal'],
      rows: results.flatMap(({ goals }) => goals),
    },
  ];
}

export function measureShort(): Table[] {
  const short = crypto.randomBytes(64);
  const rows = (Object.keys(SHORT_GOALS) as meowh.AlgorithmName[]).map((key) => {
    const name = NODE_NAMES[key] ?? '';
    const [ours, theirs, ourHasher, theirHasher] = race([
      () => hash(name, short),
      () => nodeHash(name, short),
      () => meowh.createHash(name).update(short).digest('hex'),
      () => crypto.createHash(name).update(short).digest('hex'),
    ]);
    return [
      labelOf(key),
      duration(ours),
      ratio(ours, theirs),
      goal(ours, theirs, SHORT_GOALS[key]),
      duration(ourHasher),
      ratio(ourHasher, theirHasher),
    ];
  });
  return [
    {
      title: 'One input of 64 bytes',
      note: "To hex, against node:crypto's functions of the same names.",
      header: ['Algorithm', '`hash`', 'Ratio', 'Goal', '`createHash`', 'Ratio'],
      rows,
    },
  ];
}

export function measureMany(): Table[] {
  const rows = (Object.keys(MANY_GOALS) as meowh.AlgorithmName[]).map((key) => {
    const name = NODE_NAMES[key] ?? '';
    const works = [
      () => hashMany(name, mixedInputs),
      () => mixedInputs.map((one) => nodeHash(name, one)),
    ] as const;
    assertSame(`node:crypto's ${name}`, works[0]().join(), works[1]().join());
    const [ours, theirs] = race(works);
    return [
      labelOf(key),
      speed(mixedSize, ours),
      speed(mixedSize, theirs),
      ratio(ours, theirs),
      goal(ours, theirs, MANY_GOALS[key]),
    ];
  });
  return [
    {
      title: 'Many inputs',
      note: '`hashMany` of 1,000 inputs of 4-28 KiB, against a `crypto.hash` loop.',
      header: ['Algorithm', 'GB/s', 'Peer GB/s', 'Ratio', 'Goal'],
      rows,
    },
  ];
}

/** The others are variants that run the same kernels. */
const KERNEL_SUBJECTS = [
  'meow',
  'meow5',
  'md5',
  'sha1',
  'sha256',
  'sha512',
  'sm3',
  'sha3',
  'k12',
  'blake',
  'blake2b',
  'blake2s',
  'blake3',
  'groestl',
  'groestl-512',
  'jh',
  'kupyna',
  'streebog',
  'whirlpool',
  'tiger',
  'panama',
  'poly1305_aes',
];

export function measureKernels(): Table[] {
  const rows = KERNEL_SUBJECTS.map((subject) => {
    const name = subject.split('-')[0] as meowh.AlgorithmName;
    const kernels =
      meowh
        .algorithms()
        .find((info) => info.name === name)
        ?.kernels.filter(({ usable }) => usable) ?? [];
    const times = race(
      kernels.map(({ name: kernel, lanes }) => {
        const options = { ...OPTIONS[name], kernel };
        return lanes === 1
          ? () => hash(subject, input, options)
          : () => hashMany(subject, mixedInputs, options);
      }),
    );
    const cell = (inLanes: boolean): string =>
      kernels
        .flatMap(({ name: kernel, lanes }, i) =>
          lanes > 1 === inLanes
            ? [`${kernel} ${speed(inLanes ? mixedSize : MIB, times[i] ?? 0)}`]
            : [],
        )
        .join(', ');
    return [subject, cell(false), cell(true)];
  });
  return [
    {
      title: 'Each kernel',
      note: 'GB/s with the `kernel` option, in order of preference.',
      header: ['Algorithm', 'One input of 1 MiB', 'Many inputs'],
      rows,
    },
  ];
}
