import { addon, type KernelInfo, native, type Security } from './addon';
import { resolveName } from './algorithms/names';
import { type Algorithm, allAlgorithms } from './algorithms/registry';
import type { AlgorithmName, OptionName } from './algorithms/types';
import { MAX_OUTPUT_SIZE } from './checks';
import type { MeowWidth } from './meow/meow-hash';

export interface Capabilities {
  arch: string;
  /** What the CPU has and the operating system supports, whatever MEOWH_MAX_BACKEND says. */
  features: string[];
  /** The widths at which Meow runs on AES instructions, narrowest first. */
  meowWidths: MeowWidth[];
  /** The kernel chosen for each algorithm. `hmac` shows that of SHA-256, as it uses its hash's. */
  kernels: Record<AlgorithmName, string>;
  /** The kernel that `hashMany` and `hashFiles` use, where lanes are faster on this CPU. */
  laneKernels: Partial<Record<AlgorithmName, string>>;
}

/** Digest sizes in bits. */
export interface Sizes {
  default: number;
  min: number;
  max: number;
  /** Present where only some multiples of 8 between `min` and `max` are allowed. */
  choices?: number[];
}

export interface AlgorithmInfo {
  name: AlgorithmName;
  aliases: string[];
  /** All zero for `hmac`, whose size is that of its hash. For an XOF, `max` is one call's limit. */
  sizes: Sizes;
  options: OptionName[];
  xof: boolean;
  security: Security;
  standard: string;
  /** Best first; those with lanes come last. */
  kernels: KernelInfo[];
}

function sizesOf({ defaultBits, bitChoices, minBits, maxBits, exceptBits, xof }: Algorithm): Sizes {
  if (xof) return { default: defaultBits, min: 0, max: 8 * MAX_OUTPUT_SIZE };
  if (bitChoices.length === 0 && exceptBits === 0)
    return { default: defaultBits, min: minBits, max: maxBits };
  const inRange = Array.from({ length: maxBits / 8 }, (_, i) => 8 * (i + 1)).filter(
    (bits) => bits >= minBits && bits !== exceptBits,
  );
  const choices = [...bitChoices, ...inRange].sort((a, b) => a - b);
  return { default: defaultBits, min: Math.min(...choices), max: Math.max(...choices), choices };
}

/** Describes every algorithm, in the order of their names. */
export function algorithms(): AlgorithmInfo[] {
  return allAlgorithms().map((algorithm) => ({
    name: algorithm.name,
    aliases: [...algorithm.aliases],
    sizes: sizesOf(algorithm),
    options: [...algorithm.options],
    xof: algorithm.xof,
    security: algorithm.security,
    standard: algorithm.standard,
    kernels: Array.from(algorithm.kernels, (kernel) => ({ ...kernel })),
  }));
}

/** Says what this CPU offers, and which kernels meowh chose for it. */
export function capabilities(): Capabilities {
  const { features, meowWidths } = native(() => addon.describeCpu());
  const kernels: Partial<Capabilities['kernels']> = {};
  const laneKernels: Capabilities['laneKernels'] = {};
  for (const algorithm of allAlgorithms()) {
    const base = algorithm.wrapsHash ? resolveName('sha256').algorithm : algorithm;
    kernels[algorithm.name] = base.kernels.find((kernel) => kernel.usable)?.name;
    if (base.laneKernel !== undefined) laneKernels[algorithm.name] = base.laneKernel;
  }
  return {
    arch: process.arch,
    features: [...features],
    meowWidths: [...meowWidths].reverse() as MeowWidth[],
    kernels: kernels as Capabilities['kernels'],
    laneKernels,
  };
}
