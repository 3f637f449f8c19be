// Runs one case on every kernel of its algorithm.
import type { KernelInfo } from '../addon';
import { resolveName } from '../algorithms/names';
import { hash, type HashOptions } from '../hash';
import { hashMany } from '../hash-many';
import type { VectorCase } from './case';

const MONTE_CARLO_STEPS = 1000;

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

/** Returns the digest that this kernel gave, if it is wrong. */
export function findWrongDigest(
  vector: VectorCase,
  { name: kernel, lanes }: KernelInfo,
): Buffer | undefined {
  const { algorithm, message, monteCarlo } = vector;
  const options = { ...vector.options, kernel, encoding: 'buffer' } as HashOptions<
    string,
    'buffer'
  >;
  const digestsOf = (input: Buffer, copies: number): Buffer[] =>
    lanes === 1
      ? [hash(algorithm, input, options)]
      : hashMany(algorithm, Array<Buffer>(copies).fill(input), options);
  if (!monteCarlo) return digestsOf(message, lanes).find((actual) => !holds(vector, actual));

  let latest = Array<Buffer>(monteCarlo).fill(message);
  for (let step = 0; step < MONTE_CARLO_STEPS; step++)
    latest = [...latest.slice(1), ...digestsOf(Buffer.concat(latest), 1)];
  return latest.slice(-1).find((actual) => !holds(vector, actual));
}
