import { MAX_OUTPUT_SIZE } from './algorithms/generated';
import { algorithmAt, checkMessageCount } from './algorithms/registry';
import { configure } from './algorithms/spec';
import { checkOrder } from './algorithms/swapped';
import type { AnyName } from './algorithms/types';
import type { Spec } from './backend';
import { checkConcurrency, isIterable, toOptions } from './checks';
import { invalidArgument, rangeError } from './errors';
import { CALL_OPTIONS, type HashOptions } from './hash';
import {
  checkInputEncoding,
  detachedBuffer,
  type Input,
  type InputEncoding,
  isBinary,
  isPlainBytes,
  lengthOf,
  sizeOf,
  toBytes,
  toView,
  type View,
} from './input';
import { BatchHasher } from './message-batch';
import {
  allocate,
  type AnyDigest,
  type AnyEncoding,
  checkEncoding,
  type Encoded,
  encodeEach,
  type Encoding,
  MAX_MANY_OUTPUT_SIZE,
  type NumberEncoding,
} from './output';

/**
 * One native call takes this many inputs: enough to fill the lanes, but few enough to bound its
 * memory.
 */
const INPUTS_PER_CALL = 4096;
const MAX_MANY_INPUTS = 2 ** 24;

function checkManySize(count: number, size: number): void {
  if (count <= MAX_MANY_INPUTS && count * size <= MAX_MANY_OUTPUT_SIZE) return;
  throw rangeError(
    'ERR_MEOWH_LIMIT_EXCEEDED',
    `${count} digests of ${size} bytes are too many; one call gives up to ${MAX_MANY_INPUTS}, in up to ${MAX_MANY_OUTPUT_SIZE} bytes`,
  );
}

function hashAll(
  inputs: Iterable<unknown>,
  spec: Spec,
  encoding: AnyEncoding,
  inputEncoding: InputEncoding | undefined,
  threads: number,
): AnyDigest[] {
  const [algorithm, size] = [algorithmAt(spec[0]), spec[1]];
  const perCall = Math.min(INPUTS_PER_CALL, Math.floor(MAX_OUTPUT_SIZE / size));
  // A generator may fill one buffer again and again, so what it yields is copied.
  const mayReuse = !Array.isArray(inputs);
  const expected = Array.isArray(inputs) ? inputs.length : 0;
  checkManySize(expected, size);
  // Growing a large array would take longer than hashing short inputs.
  const digests = new Array<AnyDigest>(expected);
  let done = 0;
  let messages: View[] = [];
  let taken = 0;
  let output: Uint8Array | undefined;
  const batches = new BatchHasher(spec, threads);

  const flush = (): void => {
    checkMessageCount(algorithm, done + messages.length);
    // A getter of the array may have shrunk an input that came before it.
    if (messages.reduce((sum, bytes) => sum + sizeOf(bytes), 0) !== taken)
      throw detachedBuffer('An input');
    // The digests are copied out, so the next batch can use the same memory.
    if (!output || output.length < size * messages.length)
      output = allocate(size * messages.length);
    batches.hash(messages, taken, output);
    encodeEach(output, messages.length, size, encoding, digests, done);
    done += messages.length;
    [messages, taken] = [[], 0];
  };
  for (const input of inputs) {
    const index = done + messages.length;
    checkManySize(index + 1, size);
    const bytes = isPlainBytes(input) ? input : toView(input, inputEncoding, `inputs[${index}]`);
    const length = sizeOf(bytes);
    // An input this large is hashed below, before the generator runs again.
    const needsCopy = mayReuse && typeof input !== 'string' && length < MAX_OUTPUT_SIZE;
    messages.push(needsCopy ? new Uint8Array(toBytes(bytes)) : bytes);
    taken += length;
    if (messages.length === perCall || (mayReuse && taken >= MAX_OUTPUT_SIZE)) flush();
  }
  // Even with no input left, this call checks the key and the other options.
  flush();
  digests.length = done;
  return digests;
}

/**
 * Returns what `inputs.map((input) => hash(algorithm, input, options))` would, on vector lanes.
 *
 * @example const [first, second] = hashMany('md5', ['one', 'two']);
 */
export function hashMany<Name extends AnyName, E extends Encoding | NumberEncoding = 'hex'>(
  algorithm: Name,
  inputs: Iterable<Input>,
  options?: HashOptions<Name, E>,
): Encoded<E>[];
export function hashMany<Name extends AnyName, E extends Encoding | NumberEncoding>(
  algorithm: Name,
  inputs: Iterable<Input>,
  encoding: E,
): Encoded<E>[];
export function hashMany(name: unknown, inputs: unknown, options?: unknown): AnyDigest[] {
  checkOrder('hashMany', name, inputs, 'inputs');
  if (!isIterable(inputs) || isBinary(inputs))
    throw invalidArgument('inputs', inputs, 'an array or another iterable of inputs');
  const given = toOptions(options);
  const { encoding: wanted } = given;
  const inputEncoding = checkInputEncoding(given['inputEncoding']);
  const threads = checkConcurrency(given['concurrency']);
  const configured = configure(name, given, CALL_OPTIONS);
  const encoding = checkEncoding(wanted, 'hex', configured.algorithm.name, configured.size);
  // The iterable runs between native calls, and must not be able to change the key for some of them.
  const spec = configured.spec.map((item) =>
    typeof item === 'object' ? copyOf(item) : item,
  ) as Spec;
  try {
    return hashAll(inputs, spec, encoding, inputEncoding, threads);
  } finally {
    for (const item of spec) if (typeof item === 'object') item.fill(0);
  }
}

/**
 * The copy is made outside the JavaScript heap, where the garbage collector cannot move it and
 * leave more copies behind.
 */
function copyOf(bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(new ArrayBuffer(lengthOf(bytes)));
  // A bulk copy would leave the key in vector registers while the iterable runs.
  for (let i = 0; i < copy.length; i++) copy[i] = bytes[i] ?? 0;
  return copy;
}
