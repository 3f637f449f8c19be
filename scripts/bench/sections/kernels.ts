import { type AlgorithmInfo, capabilities, hash, hashMany } from 'meowh';
import { OPTIONS } from '../digest-peers';
import { mixedInputs, noise } from '../fixtures';
import type { Row, Section, Work } from '../rows';
import { isSmokeRun, KIB, MIB } from '../sizes';
import { distinctAlgorithms } from '../subjects';

/** Each has the same table of kernels as an algorithm with a row here. */
const SHARING_KERNELS = [
  'crc64xz',
  'hmac',
  'keccak',
  'kt256',
  'm14',
  'panama_be',
  'shake128',
  'shake256',
];
/** These sizes run code of their own. */
const FURTHER_SIZES: Record<string, string[]> = { groestl: ['groestl-512'] };
/** Goals for the AES-NI kernel against the portable one. */
const AESNI_GOALS: Record<string, number> = { echo: 3 };
/** Some kernels differ only in work that these rows do not measure. */
const NO_BETTER_CHOICE = 0.95;

const input = noise(isSmokeRun ? 16 * KIB : MIB);
const inputs = mixedInputs.slice(0, 256);
const chosen = capabilities();

function rowOf({ name, kernels }: AlgorithmInfo, subject: string, inLanes: boolean): Row[] {
  const usual = (inLanes ? chosen.laneKernels[name] : undefined) ?? chosen.kernels[name];
  const others = kernels.filter(
    (kernel) => kernel.usable && kernel.lanes > 1 === inLanes && kernel.name !== usual,
  );
  if (others.length === 0) return [];
  const workOf = (kernel: string): Work => {
    const options = { ...OPTIONS[name], kernel };
    return inLanes ? () => hashMany(subject, inputs, options) : () => hash(subject, input, options);
  };
  return [
    {
      label: `${subject}${inLanes ? ', many inputs' : ''}: \`${usual}\``,
      ratiosOnly: true,
      work: workOf(usual),
      peers: others.map((kernel) => ({
        name: `\`${kernel.name}\``,
        work: workOf(kernel.name),
        goal: (usual === 'aesni' ? AESNI_GOALS[name] : undefined) ?? NO_BETTER_CHOICE,
      })),
    },
  ];
}

export const section: Section = {
  secondsPerRace: 0.15,
  rows: distinctAlgorithms()
    .filter(({ name }) => !SHARING_KERNELS.includes(name))
    .flatMap((info) =>
      [info.name, ...(FURTHER_SIZES[info.name] ?? [])].flatMap((subject) => [
        ...rowOf(info, subject, false),
        ...rowOf(info, subject, true),
      ]),
    ),
};
