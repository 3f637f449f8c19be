// From -a, -l and --hash to the library's names, which carry all three.
import { checkBits, nameOf, resolveName } from '../../core/algorithms/names';
import { CKSUM_NAMES } from '../../lists/cksum-names';
import type { Flags } from './table';
import { UsageError } from './usage-error';
import { COUNT } from './values';

function fromCksumName(name: string, { length = '' }: Flags): string {
  if (name === 'crc') return 'cksum';
  const { algorithm = name, byBits } = CKSUM_NAMES.get(name) ?? {};
  const ours = byBits ? byBits.get(length) : algorithm;
  if (ours !== undefined) return ours;
  throw new UsageError('-a sha2 needs -l 224, 256, 384 or 512; or say -a sha256');
}

function readAlgorithm(given: string, flags: Flags): string {
  const isBareHmac = resolveName(given).algorithm.wrapsHash && !resolveName(given).hash;
  if (flags.hash !== undefined && !isBareHmac) throw new UsageError('--hash goes with -a hmac');
  if (flags.hash === undefined && isBareHmac)
    throw new UsageError('hmac needs its hash, as in -a hmac-sha256');
  const name = isBareHmac ? `hmac-${flags.hash ?? ''}` : given;
  const named = resolveName(name);
  // As for b2sum, 0 means the default.
  const bits = COUNT.read(flags.length ?? '0', '--length');
  if (bits === 0) return name;
  const base = (named.hash ?? named).algorithm;
  const size = checkBits(base, bits);
  if (named.sized && size !== named.size)
    throw new UsageError(`-l is ${bits}, but ${given} has ${8 * named.size} bits`);
  const canonical = nameOf({ ...named, size });
  return canonical.endsWith(`-${bits}`) ? canonical : `${canonical}-${bits}`;
}

/** Empty without -a. */
export function readAlgorithms(flags: Flags): string[] {
  const names = flags.algorithm?.flatMap((list) => list.split(',')) ?? [];
  if (names.length === 0 && (flags.length ?? flags.hash) !== undefined)
    throw new UsageError('-l and --hash need -a');
  return [...new Set(names.map((name) => readAlgorithm(fromCksumName(name, flags), flags)))];
}
