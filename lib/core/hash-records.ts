import { checkMessageCount } from './algorithms/registry';
import { configure } from './algorithms/spec';
import { checkOrder } from './algorithms/swapped';
import type { AlgorithmOptions, AnyName } from './algorithms/types';
import { callBackend } from './backend';
import { checkConcurrency, checkInteger, toOptions } from './checks';
import { rangeError, typeError } from './errors';
import { backend, type Bytes } from './host';
import { checkInputEncoding, type Input, type InputEncoding, sizeOf, toView } from './input';
import { allocate, MAX_MANY_OUTPUT_SIZE } from './output';

/** The options of `hashRecords`: those of the algorithm, and these. */
export type RecordsOptions<Name extends string = string> = AlgorithmOptions<Name> & {
  /** The size of each record in bytes. The last record may be shorter. */
  recordSize: number;
  /** The most threads to use, counting the caller's. The default is 1. */
  concurrency?: number | undefined;
  /** How a string input becomes bytes. The default is UTF-8. */
  inputEncoding?: InputEncoding | undefined;
};

const CALL_OPTIONS = ['recordSize', 'concurrency', 'inputEncoding'];

/**
 * Hashes each `recordSize` bytes of `input` by themselves, and returns the digests end to end.
 *
 * @example const parents = hashRecords('sha256', leaves, { recordSize: 64 });
 */
export function hashRecords<Name extends AnyName>(
  algorithm: Name,
  input: Input,
  options: RecordsOptions<Name>,
): Bytes;
export function hashRecords(name: unknown, input: unknown, options: unknown): Bytes {
  checkOrder('hashRecords', name, input, 'input');
  const given = toOptions(options);
  const { recordSize: wanted, concurrency, inputEncoding } = given;
  const { algorithm, size, spec } = configure(name, given, CALL_OPTIONS);
  if (wanted === undefined) {
    throw typeError(
      'ERR_MEOWH_MISSING_OPTION',
      "hashRecords needs the option 'recordSize', in bytes",
    );
  }
  const recordSize = checkInteger('recordSize', wanted, 1);
  const threads = checkConcurrency(concurrency);
  const records = toView(input, checkInputEncoding(inputEncoding));
  const count = Math.ceil(sizeOf(records) / recordSize);
  if (count * size > MAX_MANY_OUTPUT_SIZE) {
    throw rangeError(
      'ERR_MEOWH_LIMIT_EXCEEDED',
      `${count} digests of ${size} bytes are too many; one call gives up to ${MAX_MANY_OUTPUT_SIZE} bytes`,
    );
  }
  checkMessageCount(algorithm, count);
  const output = allocate(count * size);
  callBackend(() => backend.hashRecords(output, threads, records, recordSize, ...spec));
  return output;
}
