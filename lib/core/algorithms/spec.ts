// This module turns a name and options into the arguments that native/calls/spec.h reads.
import type { Settings, Spec } from '../backend';
import {
  checkChoice,
  checkInteger,
  checkUnsigned,
  isGiven,
  NO_OPTIONS,
  type RawOptions,
  unsupportedOption,
} from '../checks';
import { invalidArgument, rangeError, show, typeError } from '../errors';
import { host } from '../host';
import { isPlainBytes, toBytes } from '../input';
import {
  BYTE_OPTIONS,
  NUMBER_OPTIONS,
  type NumberOption,
  OPTION_NAMES,
  optionValues,
} from './generated';
import { checkBits, checkLength, type Named, resolveName } from './names';
import { type Algorithm, algorithmAt } from './registry';
import type { OptionName } from './types';

export const KEY_FIELD = BYTE_OPTIONS.indexOf('key');
const FIRST_NUMBER_FIELD = BYTE_OPTIONS.length;
const HASH_FIELD = FIRST_NUMBER_FIELD + NUMBER_OPTIONS.length;
const ROUNDS_FIELD = HASH_FIELD + 1;
const TOTAL_LENGTH_FIELD = HASH_FIELD + 2;
const KERNEL_FIELD = HASH_FIELD + 3;
const ANY_KERNEL_FIELD = HASH_FIELD + 4;

/** Up to this length, the back end encodes an option's text itself. */
const MAX_NATIVE_TEXT_LENGTH = 1024;

export interface Configured {
  algorithm: Algorithm;
  /** The digest's size in bytes. */
  size: number;
  spec: Spec;
}

/** Text is encoded outside the host's shared pool, where other buffers could see a key. */
function optionBytes(name: string, value: unknown): Uint8Array | string {
  if (isPlainBytes(value)) return value;
  if (typeof value !== 'string') return toBytes(value, undefined, name);
  if (value.length <= MAX_NATIVE_TEXT_LENGTH) return value;
  const room = host.bytesOver(new ArrayBuffer(3 * value.length));
  return room.subarray(0, host.writeUtf8(value, room, 0));
}

/** A small seed stays a number, since making a bigint takes longer than a short hash. */
function checkSeed(seed: unknown, bits: number): number | bigint {
  const isSmall = typeof seed === 'number' && seed >>> 0 === seed && bits >= 32;
  return isSmall ? seed : checkUnsigned('seed', seed, bits);
}

function addSetting(
  settings: Settings,
  algorithm: Algorithm,
  name: OptionName,
  value: unknown,
): void {
  const numberIndex = (NUMBER_OPTIONS as readonly string[]).indexOf(name);
  if (numberIndex >= 0) {
    const { min = 0, max } = algorithm.numbers[name as NumberOption] ?? {};
    settings.push(FIRST_NUMBER_FIELD + numberIndex, checkInteger(name, value, min, max));
  } else if (name === 'rounds') {
    settings.push(ROUNDS_FIELD, checkChoice(name, value, algorithm.roundChoices));
  } else if (name === 'totalLength') {
    settings.push(TOTAL_LENGTH_FIELD, checkInteger(name, value, 0));
  } else {
    const isInteger = name === 'seed' && algorithm.seedBits !== 0;
    settings.push(
      (BYTE_OPTIONS as readonly string[]).indexOf(name),
      isInteger ? checkSeed(value, algorithm.seedBits) : optionBytes(name, value),
    );
  }
}

/** Returns the field's number and value for one option that is neither the size nor the hash. */
export function toSetting(algorithm: Algorithm, name: OptionName, value: unknown): Settings {
  if (!algorithm.options.includes(name))
    throw unsupportedOption(algorithm.name, name, algorithm.options);
  const settings: Settings = [];
  addSetting(settings, algorithm, name, value);
  return settings;
}

function readHash({ algorithm, hash }: Named, option: unknown): Named {
  if (hash && option !== undefined) {
    throw typeError(
      'ERR_MEOWH_INVALID_OPTION',
      `hash is ${show(option)}, but the name gives the hash already`,
    );
  }
  if (hash || option !== undefined) return hash ?? resolveName(option);
  throw typeError(
    'ERR_MEOWH_MISSING_OPTION',
    `${algorithm.name} needs the option 'hash', such as 'sha256'`,
  );
}

function readSize(base: Named, name: 'bits' | 'length', value: unknown): number {
  const size = name === 'bits' ? checkBits(base.algorithm, value) : checkLength(value, 0);
  if (!base.sized || size === base.size) return size;
  throw rangeError(
    'ERR_MEOWH_INVALID_SIZE',
    `${name} is ${show(value)}, but the name asks for ${8 * base.size} bits`,
  );
}

function strayOption(algorithm: Algorithm, option: string, callOptions: readonly string[]): Error {
  return unsupportedOption(algorithm.name, option, [...algorithm.options, ...callOptions]);
}

/** `callOptions` are those that the calling function reads itself. Any other stray one is refused. */
export function configure(
  name: unknown,
  options: RawOptions,
  callOptions: readonly string[] = [],
  allowsLaneKernel = false,
): Configured {
  const named = resolveName(name);
  const { algorithm } = named;
  const spec: Spec = [algorithm.index, named.size];
  if (options === NO_OPTIONS && !algorithm.wrapsHash) return { algorithm, size: named.size, spec };

  for (const option in options) {
    const known =
      OPTION_NAMES.includes(option as OptionName) ||
      callOptions.includes(option) ||
      option === 'kernel';
    if (!known && isGiven(options, option)) throw strayOption(algorithm, option, callOptions);
  }
  // Every getter runs before any buffer is looked at, so that none can shrink a key unnoticed.
  const { hash, kernel } = options;
  const values = optionValues(options);
  const base = algorithm.wrapsHash ? readHash(named, hash) : named;
  spec[1] = base.size;
  if (base !== named) spec.push(HASH_FIELD, base.algorithm.index);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value === undefined) continue;
    const option = OPTION_NAMES[i] as OptionName;
    const isSize = option === 'bits' || option === 'length';
    if (!(isSize ? base : named).algorithm.options.includes(option))
      throw strayOption(algorithm, option, callOptions);
    if (isSize) spec[1] = readSize(base, option, value);
    else if (option !== 'hash') addSetting(spec, algorithm, option, value);
  }
  if (kernel !== undefined) {
    if (typeof kernel !== 'string' || !/^\w{1,32}$/.test(kernel))
      throw invalidArgument('kernel', kernel, "a name such as 'portable'");
    spec.push(allowsLaneKernel ? ANY_KERNEL_FIELD : KERNEL_FIELD, kernel);
  }
  return { algorithm, size: spec[1], spec };
}

/**
 * Turns the spec of a call that takes whole messages into that of a hasher for one of them. Only a
 * call on many messages may have named a lane kernel.
 */
export function forOneMessage(
  [index, size, ...settings]: Spec,
  length: number,
  ofMany: boolean,
): Spec {
  const fields = settings.map((item, i) =>
    ofMany && i % 2 === 0 && item === KERNEL_FIELD ? ANY_KERNEL_FIELD : item,
  );
  // A length among the settings comes later, and so replaces this one.
  const total = algorithmAt(index).needsLength ? [TOTAL_LENGTH_FIELD, length] : [];
  return [index, size, ...total, ...fields];
}
