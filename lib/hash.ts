import { addon, native } from './addon';
import { resolveName } from './algorithms/names';
import { configure } from './algorithms/spec';
import type { AlgorithmOptions, AnyName } from './algorithms/types';
import { isIterable, MAX_OUTPUT_SIZE, NO_OPTIONS, toOptions } from './checks';
import { invalidArgument, localError, rangeError } from './errors';
import {
  checkInputEncoding,
  type Input,
  type InputEncoding,
  isBinary,
  toBytes,
  toMessage,
} from './input';
import {
  allocate,
  checkEncoding,
  collect,
  encode,
  type Encoded,
  type Encoding,
  MAX_HEX_SIZE,
} from './output';

export type HashOptions<
  Name extends string = string,
  E extends Encoding = Encoding,
> = AlgorithmOptions<Name> & {
  /** How the digest is returned. The default is hex. */
  encoding?: E | undefined;
  /** How a string input becomes bytes. The default is UTF-8. */
  inputEncoding?: InputEncoding | undefined;
};

const CALL_OPTIONS = ['encoding', 'inputEncoding'];

/** Inputs for one native call: enough to fill the lanes, and few enough to bound its memory. */
const INPUTS_PER_CALL = 4096;
const MAX_MANY_INPUTS = 2 ** 24;
const MAX_MANY_OUTPUT_SIZE = 4 * MAX_OUTPUT_SIZE;

/** Returns the digest of `input`. */
export function hash<Name extends AnyName, E extends Encoding = 'hex'>(
  algorithm: Name,
  input: Input,
  options?: HashOptions<Name, E>,
): Encoded<E>;
export function hash<Name extends AnyName, E extends Encoding>(
  algorithm: Name,
  input: Input,
  encoding: E,
): Encoded<E>;
export function hash(name: unknown, input: unknown, options?: unknown): string | Buffer {
  if (options === undefined || options === 'hex') {
    const { algorithm, size } = resolveName(name);
    if (size <= MAX_HEX_SIZE && !algorithm.wrapsHash) {
      try {
        return addon.hash(toMessage(input), undefined, algorithm.index, size) as string;
      } catch (thrown) {
        throw localError(thrown);
      }
    }
  }
  const given = toOptions(options);
  const { size, spec } = configure(
    name,
    typeof options === 'string' ? NO_OPTIONS : given,
    CALL_OPTIONS,
  );
  const encoding = checkEncoding(given['encoding'], 'hex');
  const message = toMessage(input, checkInputEncoding(given['inputEncoding']));
  return collect(size, encoding, (target) => addon.hash(message, target, ...spec));
}

function checkManySize(count: number, size: number): void {
  if (count <= MAX_MANY_INPUTS && count * size <= MAX_MANY_OUTPUT_SIZE) return;
  throw rangeError(
    'ERR_MEOWH_LIMIT_EXCEEDED',
    `${count} digests of ${size} bytes are too many; one call gives up to ${MAX_MANY_INPUTS}, in up to ${MAX_MANY_OUTPUT_SIZE} bytes`,
  );
}

/** Returns what `inputs.map((input) => hash(algorithm, input, options))` would, on vector lanes. */
export function hashMany<Name extends AnyName, E extends Encoding = 'hex'>(
  algorithm: Name,
  inputs: Iterable<Input>,
  options?: HashOptions<Name, E>,
): Encoded<E>[];
export function hashMany<Name extends AnyName, E extends Encoding>(
  algorithm: Name,
  inputs: Iterable<Input>,
  encoding: E,
): Encoded<E>[];
export function hashMany(name: unknown, inputs: unknown, options?: unknown): (string | Buffer)[] {
  const given = toOptions(options);
  const { size, spec } = configure(name, given, CALL_OPTIONS);
  const encoding = checkEncoding(given['encoding'], 'hex');
  const inputEncoding = checkInputEncoding(given['inputEncoding']);
  if (!isIterable(inputs) || isBinary(inputs))
    throw invalidArgument('inputs', inputs, 'an array or another iterable of inputs');

  const digests: (string | Buffer)[] = [];
  const perCall = Math.min(INPUTS_PER_CALL, Math.floor(MAX_OUTPUT_SIZE / size));
  // A generator may fill one buffer again and again, so what it yields is copied.
  const mayReuse = !Array.isArray(inputs);
  if (Array.isArray(inputs)) checkManySize(inputs.length, size);
  let messages: Uint8Array[] = [];
  const flush = (): void => {
    const output = allocate(size * messages.length);
    native(() => addon.hashMany(messages, output, ...spec));
    for (let i = 0; i < messages.length; i++)
      digests.push(encode(output, encoding, i * size, size));
    messages = [];
  };
  for (const input of inputs) {
    const index = digests.length + messages.length;
    checkManySize(index + 1, size);
    const bytes = toBytes(
      input,
      inputEncoding,
      ArrayBuffer.isView(input) ? 'An input' : `inputs[${index}]`,
    );
    messages.push(mayReuse && typeof input !== 'string' ? Buffer.from(bytes) : bytes);
    if (messages.length === perCall) flush();
  }
  // Even with no input left, this call checks the key and the other options.
  flush();
  return digests;
}
