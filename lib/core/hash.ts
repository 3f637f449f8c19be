import { type Named, resolveName } from './algorithms/names';
import { configure } from './algorithms/spec';
import { checkOrder } from './algorithms/swapped';
import type { AlgorithmOptions, AnyName } from './algorithms/types';
import { type BitLengthOption, hashBits } from './bit-length';
import { checkConcurrency, NO_OPTIONS, toOptions } from './checks';
import { hashPlain } from './hash-plain';
import { backend } from './host';
import {
  checkInputEncoding,
  type Input,
  type InputEncoding,
  sizeOf,
  toMessage,
  toView,
} from './input';
import {
  type AnyDigest,
  checkEncoding,
  collect,
  collectBytes,
  type Encoded,
  type Encoding,
  type NumberEncoding,
} from './output';
import { isShortHmac, shortHmac } from './short-hmac';

/** The options of `hash` and `hashMany`: those of the algorithm, and these. */
export type HashOptions<
  Name extends string = string,
  E extends Encoding | NumberEncoding = Encoding,
> = AlgorithmOptions<Name> & {
  /** How the digest is returned. The default is hex. */
  encoding?: E | undefined;
  /** How a string input becomes bytes. The default is UTF-8. */
  inputEncoding?: InputEncoding | undefined;
  /** The most threads to use, counting the caller's. The default is 1. */
  concurrency?: number | undefined;
};

/** The options of `hash`. With one name, they take one line of a hover or an error. */
type OneCallOptions<Name extends string, E extends Encoding | NumberEncoding> = HashOptions<
  Name,
  E
> &
  BitLengthOption<Name>;

export const CALL_OPTIONS = ['encoding', 'inputEncoding', 'concurrency'];
const HASH_CALL_OPTIONS = [...CALL_OPTIONS, 'bitLength'];

/** A shorter message is hashed before another thread could be of help. */
const MIN_SHARED_SIZE = 2 ** 20;

/**
 * Returns the digest of `input`, in hex unless another encoding is asked for.
 *
 * @example
 * hash('sha256', 'abc');
 * hash('blake3', bytes, { length: 16, encoding: 'base64' });
 */
export function hash<Name extends AnyName, E extends Encoding | NumberEncoding = 'hex'>(
  algorithm: Name,
  input: Input,
  options?: OneCallOptions<Name, E>,
): Encoded<E>;
// Code that is generic in the name cannot tell whether it has `bitLength`, and needs this overload.
export function hash<Name extends AnyName, E extends Encoding | NumberEncoding = 'hex'>(
  algorithm: Name,
  input: Input,
  options?: HashOptions<Name, E> | (HashOptions<Name, E> & BitLengthOption<Name>),
): Encoded<E>;
export function hash<Name extends AnyName, E extends Encoding | NumberEncoding>(
  algorithm: Name,
  input: Input,
  encoding: E,
): Encoded<E>;
// Of more than three overloads, the compiler reports only the last, so this one keeps errors short.
export function hash<Name extends AnyName, E extends Encoding | NumberEncoding>(
  algorithm: Name,
  input: Input,
  optionsOrEncoding: OneCallOptions<Name, E> | E,
): Encoded<E>;
export function hash(name: unknown, input: unknown, options?: unknown): AnyDigest {
  if (options === undefined || typeof options === 'string') {
    const { algorithm, size } = resolveFirst(name, input);
    if (!algorithm.wrapsHash) {
      const encoding = checkEncoding(options, 'hex', algorithm.name, size);
      return hashPlain(toMessage(input), algorithm.index, size, encoding);
    }
  }
  return hashWithOptions(name, input, options);
}

/** The order of the arguments is checked only after a failure, to keep short calls short. */
function resolveFirst(name: unknown, input: unknown): Named {
  try {
    return resolveName(name);
  } catch (thrown) {
    checkOrder('hash', name, input, 'input');
    throw thrown;
  }
}

function hashWithOptions(name: unknown, input: unknown, options: unknown): AnyDigest {
  resolveFirst(name, input);
  const given = toOptions(options);
  const { encoding: wanted, bitLength } = given;
  const inputEncoding = checkInputEncoding(given['inputEncoding']);
  const threads = checkConcurrency(given['concurrency']);
  const configured = configure(
    name,
    typeof options === 'string' ? NO_OPTIONS : given,
    bitLength === undefined ? CALL_OPTIONS : HASH_CALL_OPTIONS,
  );
  const { algorithm, size, spec } = configured;
  const encoding = checkEncoding(wanted, 'hex', algorithm.name, size);
  if (bitLength !== undefined)
    return hashBits(configured, toView(input, inputEncoding), bitLength, encoding);
  // Only bytes can be shared among threads.
  const message = threads > 1 ? toView(input, inputEncoding) : toMessage(input, inputEncoding);
  if (threads > 1 && typeof message !== 'string' && sizeOf(message) >= MIN_SHARED_SIZE)
    return collectBytes(size, encoding, (output) =>
      backend.hashOnCores(output, threads, message, ...spec),
    );
  if (spec.length === 2) return hashPlain(message, algorithm.index, size, encoding);
  if (isShortHmac(configured, message)) return shortHmac(spec, message, encoding);
  return collect(size, encoding, (target) => backend.hash(message, target, ...spec));
}
