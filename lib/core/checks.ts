import { type ErrorCode, invalidArgument, rangeError, show, typeError } from './errors';

/** These are options as the caller gave them, before any check. */
export type RawOptions = Readonly<Record<string, unknown>>;

export const NO_OPTIONS: RawOptions = Object.freeze({});

export function checkInteger(
  name: string,
  value: unknown,
  min: number,
  max = Number.MAX_SAFE_INTEGER,
  code: ErrorCode = 'ERR_MEOWH_OUT_OF_RANGE',
): number {
  if (Number.isInteger(value) && (value as number) >= min && (value as number) <= max)
    return value as number;
  const expected = `an integer from ${min} to ${max}`;
  if (typeof value !== 'number') throw invalidArgument(name, value, expected);
  throw rangeError(code, `${name} is ${value}; it must be ${expected}`);
}

/** A whole number of up to `bits` bits, which may be too large for a number to hold exactly. */
export function checkUnsigned(name: string, value: unknown, bits: number): bigint {
  const exact = typeof value === 'bigint' || Number.isSafeInteger(value);
  if (exact && (value as number) >= 0 && (value as number) < 2 ** bits)
    return BigInt(value as number);
  const expected = `a bigint or a safe integer from 0 to 2^${bits}-1`;
  if (typeof value !== 'bigint' && typeof value !== 'number')
    throw invalidArgument(name, value, expected);
  throw rangeError('ERR_MEOWH_OUT_OF_RANGE', `${name} is ${show(value)}; it must be ${expected}`);
}

export function checkConcurrency(value: unknown): number {
  return value === undefined ? 1 : checkInteger('concurrency', value, 1, 1024);
}

export function checkBoolean(name: string, value: unknown): boolean {
  if (value === undefined || typeof value === 'boolean') return value === true;
  throw invalidArgument(name, value, 'true or false');
}

export function checkChoice<Choice>(
  name: string,
  value: unknown,
  choices: readonly Choice[],
  code: ErrorCode = 'ERR_MEOWH_INVALID_OPTION',
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  const make = typeof value === typeof choices[0] ? rangeError : typeError;
  throw make(code, `${name} is ${show(value)}; it must be ${listOf(choices.map(show), 'or')}`);
}

export function listOf(items: readonly string[], conjunction: string): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export function hasMethod(value: unknown, name: string): boolean {
  return typeof (value as Record<string, unknown> | null | undefined)?.[name] === 'function';
}

/** Reads a field that a library keeps under a symbol, where nothing public tells the same. */
export function privateField(owner: object, name: string): unknown {
  const key = Object.getOwnPropertySymbols(owner).find(({ description }) => description === name);
  return key && (owner as Record<symbol, unknown>)[key];
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    typeof (value as Partial<Iterable<unknown>>)[Symbol.iterator] === 'function'
  );
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return (
    typeof (value as Partial<AsyncIterable<unknown>> | null | undefined)?.[Symbol.asyncIterator] ===
    'function'
  );
}

export function iteratorOf(
  items: AsyncIterable<unknown> | Iterable<unknown>,
): AsyncIterator<unknown> | Iterator<unknown> {
  return isAsyncIterable(items) ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
}

/** A string stands for `{ encoding }`. A buffer or a Map here would hide a key, so it is refused. */
export function toOptions(options: unknown): RawOptions {
  if (options === undefined) return NO_OPTIONS;
  if (typeof options === 'string') return { encoding: options };
  if (
    typeof options === 'object' &&
    options !== null &&
    !(Symbol.iterator in options) &&
    !('byteLength' in options)
  ) {
    return options as RawOptions;
  }
  throw invalidArgument('options', options, 'an object or the name of an encoding');
}

export function unsupportedOption(owner: string, name: string, known: readonly string[]): Error {
  const allowed = known.length === 0 ? 'none' : listOf(known, 'and');
  return typeError(
    'ERR_MEOWH_UNSUPPORTED_OPTION',
    `${owner} has no option ${show(name)}; it takes ${allowed}`,
  );
}

/** An undefined option counts as absent, except `expected`: that must never mean "check nothing". */
export function isGiven(options: RawOptions, name: string): boolean {
  return name === 'expected' || options[name] !== undefined;
}

export function refuseUnknownOptions(
  owner: string,
  options: RawOptions,
  known: readonly string[],
): void {
  for (const name in options) {
    if (!known.includes(name) && isGiven(options, name))
      throw unsupportedOption(owner, name, known);
  }
}
