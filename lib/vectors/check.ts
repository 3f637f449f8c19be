// Runs one case on every kernel of its algorithm.
import { resolveName } from '../core/algorithms/names';
import type { KernelInfo } from '../core/backend';
import { hash, type HashOptions } from '../core/hash';
import { hashMany } from '../core/hash-many';
import { answer, suitsLanes } from './answer';
import { PATTERN_PERIOD, type Question, type VectorCase } from './case';

/** Two of the largest blocks, so that all lanes run side by side before the first one ends. */
const SHORTEST_LANE_MESSAGE = 2 * 168;

interface Mismatch {
  kernel: string;
  expected: Buffer;
  actual: Buffer;
  message: string;
}

/** The kernels of a case's algorithm, or of the hash inside it. */
export function kernelsOf({ algorithm, options }: VectorCase): {
  base: string;
  kernels: KernelInfo[];
} {
  const named = resolveName(algorithm);
  const inner = named.algorithm.wrapsHash ? (named.hash ?? resolveName(options['hash'])) : named;
  return { base: inner.algorithm.name, kernels: inner.algorithm.kernels };
}

function holds({ expected, relation }: VectorCase, actual: Buffer): boolean {
  // A digest of another length always differs, so it would make a check that cannot fail.
  if (relation === 'different')
    return (
      actual.length >= expected.length && !expected.equals(actual.subarray(0, expected.length))
    );
  return expected.equals(relation === 'prefix' ? actual.subarray(0, expected.length) : actual);
}

function optionsOf(vector: VectorCase, kernel: string): HashOptions<string, 'buffer'> {
  return { ...vector.options, kernel, encoding: 'buffer' };
}

/** Hashes the case's message, in every lane of a lane kernel, and compares with the case's digest. */
function checkMessage(vector: VectorCase, kernel: KernelInfo): Mismatch | undefined {
  const { algorithm, expected, monteCarlo, relation } = vector;
  const step = (question: Question): Buffer => answer(algorithm, question, kernel, 1)[0] as Buffer;
  const digests = monteCarlo
    ? [monteCarlo(kernel.name, step)]
    : answer(algorithm, vector, kernel, kernel.lanes);
  const actual = digests.find((digest) => !holds(vector, digest));
  const message = relation === 'different' ? 'the digest should differ' : 'wrong digest';
  return actual && { kernel: kernel.name, expected, actual, message };
}

/** A short message that differs from those of the other lanes in its length and in every byte. */
function laneMessage(lane: number): Buffer {
  const [start, length] = [13 * lane, SHORTEST_LANE_MESSAGE + 11 * lane];
  return Buffer.alloc(start + length, PATTERN_PERIOD).subarray(start);
}

/**
 * Copies of one message cannot show that lanes are mixed up, so this gives each lane its own.
 * No file has their digests under the case's options. They come from the portable kernel, which
 * has no lanes and must pass the same case. `references` keeps them for the case's other kernels.
 */
function checkLanesApart(
  vector: VectorCase,
  { name: kernel, lanes }: KernelInfo,
  references: Buffer[],
): Mismatch | undefined {
  if (lanes === 1) return undefined;
  const { algorithm } = vector;
  const portable = optionsOf(vector, 'portable');
  const messages = Array.from({ length: lanes }, (_, lane) => laneMessage(lane));
  for (const [lane, actual] of hashMany(algorithm, messages, optionsOf(vector, kernel)).entries()) {
    const expected = (references[lane] ??= hash(algorithm, laneMessage(lane), portable));
    if (actual.equals(expected)) continue;
    const message = `lane ${lane} disagrees with the portable kernel when each lane has its own message`;
    return { kernel, expected, actual, message };
  }
  return undefined;
}

/**
 * The kernels that can run a case. A message of gigabytes tests the counting of its length, which
 * all kernels share, so it runs on the best one alone.
 */
export function kernelsFor(vector: VectorCase, kernels: KernelInfo[]): KernelInfo[] {
  const fit = kernels.filter(({ usable, lanes }) => usable && (lanes === 1 || suitsLanes(vector)));
  return vector.repeatTo === undefined ? fit : fit.slice(0, 1);
}

/** Returns the first wrong digest of each kernel that gives one. */
export function findMismatches(vector: VectorCase, kernels: KernelInfo[]): Mismatch[] {
  const references: Buffer[] = [];
  return kernels.flatMap(
    (kernel) => checkMessage(vector, kernel) ?? checkLanesApart(vector, kernel, references) ?? [],
  );
}
