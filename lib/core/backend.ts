// A back end computes the digests. Its functions check their own arguments, but take only plain
// bytes.
import type { AlgorithmName, ByteOption, NumberOption, OptionName } from './algorithms/generated';
import { localError } from './errors';
import type { View } from './input-types';

/**
 * What a digest is good for. Inputs that collide can be made for a 'broken' algorithm, and a
 * 'non-cryptographic' one finds accidents, not tampering.
 */
export type Security = 'cryptographic' | 'broken' | 'non-cryptographic';

/** Digest sizes in bits. */
export interface Sizes {
  default: number;
  min: number;
  max: number;
  /** Present where only some multiples of 8 between `min` and `max` are allowed. */
  choices?: number[];
}

/** One implementation of an algorithm, for one set of CPU instructions. */
export interface KernelInfo {
  name: string;
  /** The number of lanes. Only the kernels of `hashMany` and `hashFiles` have more than one. */
  lanes: number;
  /** Whether this CPU, and MEOWH_MAX_BACKEND, allow it. */
  usable: boolean;
}

export interface LengthRule {
  min: number;
  max: number;
  usual: number;
  /** The allowed lengths are this far apart. */
  step: number;
  required: boolean;
}

export interface NumberRule {
  min: number;
  max: number;
  default: number;
}

/** A row as native/core/describe.cpp writes it. native/core/algorithm.h explains the properties. */
export interface RegistryRow {
  name: AlgorithmName;
  aliases: string[];
  standard: string;
  security: Security;
  sizes: Sizes;
  /** The same rule in words, for error messages. */
  allowedBits: string;
  options: OptionName[];
  roundChoices: number[];
  lengths: Partial<Record<ByteOption, LengthRule>>;
  numbers: Partial<Record<NumberOption, NumberRule>>;
  /** Zero unless the seed is a number. */
  seedBits: number;
  /** Zero where the block's size depends on that of the digest. */
  fixedBlockSize: number;
  alignment: number;
  xof: boolean;
  mac: boolean;
  wrapsHash: boolean;
  /** Whether `hashTuple` takes it. Other functions give it a tuple of one item. */
  takesItems: boolean;
  needsLength: boolean;
  oneTimeNonce: boolean;
  nameImpliesSize: boolean;
  /** Whether `combineChecksums` takes it. */
  combinable: boolean;
  bigEndian: boolean;
  /** Which bits of a partial last byte count. It is absent where messages are whole bytes. */
  bitOrder?: 'high' | 'low';
  kernels: KernelInfo[];
  laneKernel?: string;
}

export interface CpuInfo {
  features: string[];
  meowWidths: number[];
}

export interface NativeHasherInfo {
  algorithm: string;
  /** The hash inside HMAC, or else the algorithm again. */
  base: string;
  size: number;
  blockSize: number;
  kernel: string;
  keyed: boolean;
  lanes: number;
}

/**
 * Each option is passed as its field's number, followed by its value. Bytes may come as a short
 * string, which means its UTF-8.
 */
export type Settings = (number | bigint | string | Uint8Array)[];
export type Spec = [algorithm: number, size: number, ...settings: Settings];
/** `toMessage` turns a string into bytes if it is longer than the host's `maxTextLength`. */
export type Message = View | string;
/** Asks for a short digest to be returned as text: 0 is hex, 1 base64 and 2 base64url. */
export type TextForm = 0 | 1 | 2;
/** Where the digest is written, or the form in which it is returned. */
export type Target = Uint8Array | ArrayBuffer | TextForm;

export interface Backend {
  algorithmNames(): string;
  /** These three return the JSON of a RegistryRow, a CpuInfo and a NativeHasherInfo. */
  describeAlgorithm(algorithm: number): string;
  describeCpu(): string;
  describeHasher(handle: number): string;
  /** Returns the JSON of what `npm run generate` needs besides the rows. */
  describeLimits(): string;
  allowsBits(algorithm: number, bits: number): boolean;
  /** Throws the error for a size that is not allowed. `bits` is that size as text. */
  refuseBits(algorithm: number, bits: string): never;
  /** Throws unless the algorithm lets one call hash `count` messages. */
  checkMessageCount(algorithm: number, count: number): void;

  /** Returns the digest in hex. */
  meow(message: Message): string;
  meowWith(message: Message, width: number, seed: bigint): string;
  meowKernel(width: number): string;
  meow5ExpandSeed(message: Message, output: Uint8Array): void;
  pageOffset(bytes: View): number;

  hash(message: Message, target: Target, ...spec: Spec): string | undefined;
  /** The message lacks the last `unusedBits` bits, from 1 to 7, of its last byte. */
  hashBits(message: View, target: Target, unusedBits: number, ...spec: Spec): string | undefined;
  /** These three take no options, which lets the back end reuse a hasher. */
  hashPlain(message: Message, target: Target, algorithm: number, size: number): string | undefined;
  hashToHex(message: Message, algorithm: number, size: number): string;
  hashToNumber(message: Message, algorithm: number, size: number): number;
  /** `algorithm` is one that wraps `hash`, and takes no other option. */
  hashUnderKey(
    message: Message,
    target: Target,
    key: Uint8Array | string,
    algorithm: number,
    size: number,
    hash: number,
  ): string | undefined;
  hashTuple(items: View[], target: Target, ...spec: Spec): string | undefined;
  /** These four may use up to `threads` threads. A back end without threads ignores that. */
  hashOnCores(output: Uint8Array, threads: number, message: View, ...spec: Spec): void;
  hashMany(output: Uint8Array, threads: number, messages: View[], ...spec: Spec): void;
  /** The messages lie end to end, and `sizes` has a little-endian 32-bit number for each. */
  hashJoined(output: Uint8Array, threads: number, joined: View, sizes: View, ...spec: Spec): void;
  hashRecords(
    output: Uint8Array,
    threads: number,
    records: View,
    recordSize: number,
    ...spec: Spec
  ): void;
  /** The checksums and the output are digests, so they are big-endian. */
  combineChecksums(
    algorithm: number,
    first: Uint8Array,
    second: Uint8Array,
    secondLength: bigint,
    output: Uint8Array,
  ): void;
  wipeKeyTraces(): void;
  equalBytes(a: Uint8Array, b: Uint8Array): boolean;

  createHasher(owner: object, ...spec: Spec): number;
  cloneHasher(owner: object, handle: number): number;
  importState(owner: object, state: Uint8Array): number;
  releaseHasher(handle: number): void;
  sweepHashers(count: number): number;
  update(handle: number, message: Message): void;
  /** Gives each hasher its piece. They are of one algorithm. Only a back end without a pool has this. */
  updateInLanes?(handles: number[], pieces: View[]): void;
  digest(handle: number, target: Target): string | undefined;
  squeeze(handle: number, target: Target, size: number): string | undefined;
  restart(handle: number): void;
  configure(handle: number, ...settings: Settings): void;
  clearParameters(handle: number): void;
  exportState(handle: number, output: Uint8Array): number;
}

/**
 * Rethrows the back end's errors in the caller's realm. The hottest paths have their own try and
 * catch, to save this call.
 */
export function callBackend<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (thrown) {
    throw localError(thrown);
  }
}
