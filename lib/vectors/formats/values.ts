// Turns the values of a case into bytes, options and lengths, by rules that all formats share.
import type { ByteOption } from '../../core/algorithms/generated';
import { findName, type Named } from '../../core/algorithms/names';
import type { RawOptions } from '../../core/checks';
import { decodeText } from '../../core/input';
import { NO_BYTES, type Question } from '../case';
import { MAX_MESSAGE_SIZE, MAX_REPEATED_SIZE } from '../limits';
import type { OutputRange } from '../monte-carlo';
import { invalidVector, quoted, skip, skipField, skipUnanswered } from './format';
import { isPlaceholder } from './placeholder';

/** `shown` is the name as the file spells it. */
export function findAlgorithm(name: string, shown = name, advice = ''): Named {
  const named = findName(name);
  if (named) return named;
  throw skip(`unknown algorithm ${quoted(shown)}${advice}`);
}

export function fromHex(name: string, text: unknown): Buffer {
  if (typeof text !== 'string') throw invalidVector(`${name} must be a string of hex digits`);
  return decodeText(text, 'hex', name);
}

export function readExpected(name: string, text: unknown): Buffer {
  if (isPlaceholder(text)) throw skipUnanswered();
  return fromHex(name, text);
}

export function readNumber(name: string, value: unknown): number {
  const isText = typeof value === 'string' || typeof value === 'number';
  if (isText && /^\d{1,15}$/.test(String(value))) return Number(value);
  throw invalidVector(`${name} must be a whole number`);
}

/** Applies a field that states how long another one is. */
export function checkStatedSize(name: string, value: unknown, what: string, actual: number): void {
  if (value === undefined || readNumber(name, value) === actual) return;
  throw invalidVector(`${name} is ${quoted(value)}, but ${what} has ${actual}`);
}

/** The bytes that hold `bits` bits. NIST writes the empty string as 00. */
export function readBits(names: [string, string], text: unknown, bits: number): Buffer {
  const bytes = bits === 0 && text === '00' ? NO_BYTES : fromHex(names[0], text);
  if (bytes.length === Math.ceil(bits / 8)) return bytes;
  throw invalidVector(`${names[1]} is ${bits}, but ${names[0]} has ${8 * bytes.length} bits`);
}

/** The last byte of `message` must be laid out as `hash` takes it. */
export function bitMessage(
  { algorithm }: Named,
  message: Buffer,
  bits: number,
): Pick<Question, 'message' | 'bitLength'> {
  if (bits % 8 === 0) return { message };
  if (algorithm.bitOrder === undefined) throw skip('bit-length message');
  return { message, bitLength: bits };
}

/** The message is `unit` again and again, up to `size` bytes. */
export function repeatedMessage(
  unit: Buffer,
  size: number,
): Pick<Question, 'message' | 'repeatTo'> {
  if (size === 0) return { message: NO_BYTES };
  if (unit.length === 0) throw invalidVector('an empty message cannot be repeated');
  if (size <= MAX_MESSAGE_SIZE) return { message: Buffer.alloc(size, unit) };
  if (size <= MAX_REPEATED_SIZE) return { message: unit, repeatTo: size };
  throw skip(`the message is over the limit of ${MAX_REPEATED_SIZE} bytes`);
}

/** A step of a Monte Carlo test reads the last 16 bits of its output. */
const MIN_CHAINED_BITS = 16;
const MAX_CHAINED_BITS = 65536;

export function readOutputRange(least: unknown, most: unknown): OutputRange {
  const min = readNumber('The minimum output length', least);
  const max = readNumber('The maximum output length', most);
  if (min > max) throw invalidVector(`no output has from ${min} to ${max} bits`);
  if (min >= MIN_CHAINED_BITS && max <= MAX_CHAINED_BITS) return { min, max };
  throw skip(`Monte Carlo outputs outside ${MIN_CHAINED_BITS} to ${MAX_CHAINED_BITS} bits`);
}

/** NIST's documents and its server disagree on SHAKE's test where the range is not whole bytes. */
export function readShakeRange(least: unknown, most: unknown): OutputRange {
  const range = readOutputRange(least, most);
  if (range.min % 8 === 0 && range.max % 8 === 0) return range;
  throw skip('bit-length output');
}

/** For each field of a format, the options that it may stand for. An algorithm's first one wins. */
export type ParameterFields = Readonly<Record<string, readonly ByteOption[]>>;

/**
 * Makes options of fields, and skips the case for any field that cannot become one. An empty value
 * of a known field means that the parameter is absent.
 */
export function readParameters<Value>(
  { algorithm }: Named,
  fields: Iterable<readonly [field: string, value: Value]>,
  known: ParameterFields,
  decode: (field: string, value: Value, option?: ByteOption) => Buffer = fromHex,
): RawOptions {
  const options: Record<string, Buffer> = {};
  for (const [field, value] of fields) {
    const key = field.toLowerCase();
    if (!Object.hasOwn(known, key)) throw skipField(field);
    const option = known[key]?.find((name) => algorithm.options.includes(name));
    const rule = option && algorithm.lengths[option];
    const bytes = decode(field, value, option);
    if (bytes.length === 0 && !rule?.required) continue;
    if (!option || !rule || option in options) throw skipField(field);
    if (bytes.length < rule.min || bytes.length > rule.max)
      throw skip(
        `the field ${field} has ${bytes.length} bytes, which ${algorithm.name} does not take`,
      );
    options[option] = bytes;
  }
  return options;
}
