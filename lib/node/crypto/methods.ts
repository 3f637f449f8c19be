// This module finds what Node calls a digest method: an algorithm, and its length by Node's rules.
import { canonicalName, type Named, resolveName } from '../../core/algorithms/names';
import { type Algorithm, allAlgorithms } from '../../core/algorithms/registry';
import { configure, type Configured } from '../../core/algorithms/spec';
import type { RawOptions } from '../../core/checks';
import { startEngine } from '../../core/hasher/create';
import { MAX_HEX_SIZE } from '../../core/output';
import { Composed, type Composition, findComposition } from './composed';
import { DeferredHmac, startNativeHmac } from './deferred-hmac';
import { type Digester, EngineDigester, GatheringDigester } from './digester';
import { fixedLength, invalidDigest, unsupportedDigest } from './errors';
import { OPENSSL_NAMES } from './openssl-names';

export type Method = {
  readonly name: string;
  /** The digest's size in bytes, unless `outputLength` gives another. */
  readonly size: number;
  readonly xof: boolean;
  /** An HMAC over it without a key, once one has been made. */
  hmac?: Configured;
} & ({ named: Named; composition?: never } | { named?: never; composition: Composition });

/** OpenSSL's defaults, which are half of the length that gives SHAKE its full strength. */
const SHAKE_SIZES: Partial<Record<string, number>> = { shake128: 16, shake256: 32 };
const MAX_REMEMBERED = 1024;
const remembered = new Map<string, Method>();

function findNewMethod(name: string, refuse: (cause: Error) => Error): Method {
  const composition = findComposition(name);
  if (composition) return { name, size: composition.size, xof: false, composition };
  try {
    const named = resolveName(name);
    const size = (named.sized ? undefined : SHAKE_SIZES[named.algorithm.name]) ?? named.size;
    return { name, size, xof: named.algorithm.xof, named };
  } catch (thrown) {
    throw refuse(thrown as Error);
  }
}

export function findMethod(name: string, refuse = unsupportedDigest): Method {
  let method = remembered.get(name);
  if (method) return method;
  method = findNewMethod(name, refuse);
  if (remembered.size < MAX_REMEMBERED) remembered.set(name, method);
  return method;
}

export function outputSize({ name, size, xof }: Method, outputLength: number | undefined): number {
  if (outputLength === undefined || outputLength === size || xof) return outputLength ?? size;
  throw fixedLength(name, size, outputLength);
}

/** The other options are the stream's, or else are ignored, as Node ignores them. */
function algorithmOptions({ options }: Algorithm, given: unknown): RawOptions | undefined {
  if (typeof given !== 'object' || given === null) return undefined;
  const own = options
    .filter((option) => option !== 'bits' && option !== 'length')
    .map((option) => [option, (given as RawOptions)[option]] as const)
    .filter(([, value]) => value !== undefined);
  return own.length === 0 ? undefined : Object.fromEntries(own);
}

export function startHash(method: Method, size: number, given: unknown): Digester {
  if (method.composition) return new Composed(method.composition);
  const { name, named, xof } = method;
  const { algorithm } = named;
  const options = algorithmOptions(algorithm, given);
  if (algorithm.needsLength && options?.['totalLength'] === undefined) {
    const configureFor = (totalLength: number): Configured =>
      configure(name, { ...options, totalLength });
    // A bad option is refused now, and not at the end.
    startEngine(configureFor(0)).release();
    return new GatheringDigester(configureFor);
  }
  // An engine of the very size needs no squeezing, and may hash a short message in one call.
  const ownSize = xof && size > 0 && size <= MAX_HEX_SIZE ? size : named.size;
  const configured: Configured =
    options || algorithm.wrapsHash
      ? configure(name, options ?? {})
      : { algorithm, size: ownSize, spec: [algorithm.index, ownSize] };
  return new EngineDigester(startEngine(configured));
}

export function findHmacMethod(name: string): Method {
  return findMethod(name, invalidDigest);
}

/** Only the back end knows which hashes HMAC takes, and it looks once it has a key. */
function checkHmac(name: string): Configured {
  const keyless = configure('hmac', { hash: name });
  startNativeHmac(keyless, '').release();
  return keyless;
}

export function startHmac(method: Method, key: Uint8Array | string): Digester {
  if (method.composition) return Composed.hmac(method.composition, key);
  try {
    return DeferredHmac.start((method.hmac ??= checkHmac(method.name)), key);
  } catch (thrown) {
    throw unsupportedDigest(thrown as Error);
  }
}

function namesOf(algorithm: Algorithm): string[] {
  const sizes = algorithm.sizes.choices ?? [];
  return [algorithm.name, ...sizes.map((bits) => canonicalName(algorithm, bits / 8))];
}

/** Returns the names that `createHash` takes without options: Node's but for keccak-kmac, and meowh's. */
export function getHashes(): string[] {
  const unkeyed = allAlgorithms().filter(({ mac }) => !mac);
  return [...new Set([...OPENSSL_NAMES, ...unkeyed.flatMap(namesOf)])].sort();
}
