// The kinds of value that a flag may take.
import { closeSync, openSync, readSync } from 'node:fs';
import { nameTable } from '../../core/algorithms/registry';
import { checkConcurrency, listOf } from '../../core/checks';
import { decodeText } from '../../core/input';
import { fromByteText, toByteText } from '../../text/byte-text';
import { UsageError } from './usage-error';

export interface Value<Read = unknown> {
  /** Stands for the value in the help. */
  placeholder: string;
  /** What a shell offers for it. */
  completion?: 'files' | 'folders' | (() => readonly string[]);
  /** `text` is byte text, and `flag` has its dashes. */
  read(text: string, flag: string): Read;
}

/** One byte over what any algorithm takes, so that a longer file is refused rather than cut. */
const MAX_KEY_FILE_SIZE = 16 * 1024 * 1024 + 1;

function refuse(flag: string, text: string, expected: string): never {
  throw new UsageError(`${flag} is '${text}'; it must be ${expected}`);
}

export function anyText(placeholder: string): Value<string> {
  return { placeholder, read: (text) => text };
}

export function oneOf<Word extends string>(placeholder: string, words: Word[]): Value<Word> {
  return {
    placeholder,
    completion: () => words,
    read: (text, flag) =>
      words.find((word) => word === text) ?? refuse(flag, text, listOf(words, 'or')),
  };
}

export const FILE: Value<string> = { ...anyText('FILE'), completion: 'files' };
export const DIR: Value<string> = { ...anyText('DIR'), completion: 'folders' };
export const ALGORITHM: Value<string> = {
  ...anyText('ALGORITHM'),
  completion: () => nameTable().map(([name = '']) => name),
};

export const COUNT: Value<number> = {
  placeholder: 'N',
  read: (text, flag) =>
    /^\d{1,10}$/.test(text) ? Number(text) : refuse(flag, text, 'a whole number'),
};

export const JOBS: Value<number> = {
  ...COUNT,
  read: (text, flag) => checkConcurrency(COUNT.read(text, flag)),
};

/** A count of bytes, which may end in K, M or G for powers of 1,024. */
export const SIZE: Value<number> = {
  placeholder: 'SIZE',
  read(text, flag) {
    const [, digits, unit = ''] = /^(\d+)(?:([KMG])(?:iB)?)?$/i.exec(text) ?? [];
    const size = Number(digits) * 1024 ** ['', 'K', 'M', 'G'].indexOf(unit.toUpperCase());
    if (Number.isSafeInteger(size) && size !== 0) return size;
    return refuse(flag, text, 'a number of bytes above 0, or one such as 512K, 8M or 1G');
  },
};

/** Text, or bytes after "hex:" or "base64:". */
export const BYTES: Value<Uint8Array> = {
  placeholder: 'VALUE',
  read(text, flag) {
    const [, encoding, encoded = ''] = /^(hex|base64):([^]*)$/.exec(text) ?? [];
    return encoding === undefined
      ? Buffer.from(text, 'latin1')
      : decodeText(encoded, encoding as 'hex' | 'base64', flag);
  },
};

export const SEED: Value<bigint | Uint8Array> = {
  placeholder: 'SEED',
  read(text, flag) {
    if (/^[\da-f]{256}$/i.test(text)) return Buffer.from(text, 'hex');
    if (/^(\d+|0x[\da-f]+)$/i.test(text)) return BigInt(text);
    if (/^(hex|base64):/.test(text)) return BYTES.read(text, flag);
    return refuse(flag, text, 'a whole number, or 128 bytes in hex for meow5');
  },
};

/** Several algorithms would take an empty key for none. */
function requireKey(key: Uint8Array, complaint: string): Uint8Array {
  if (key.length === 0) throw new UsageError(complaint);
  return key;
}

export const KEY_FILE: Value<Uint8Array> = {
  ...FILE,
  read(path) {
    const descriptor = openSync(fromByteText(path), 'r');
    const key = Buffer.alloc(MAX_KEY_FILE_SIZE);
    let size = 0;
    try {
      for (let count = 1; count !== 0 && size < key.length; size += count)
        count = readSync(descriptor, key, size, key.length - size, null);
    } finally {
      closeSync(descriptor);
    }
    return requireKey(key.subarray(0, size), `the key file ${path} is empty`);
  },
};

export const KEY_VARIABLE: Value<Uint8Array> = {
  placeholder: 'NAME',
  read(name) {
    const key = BYTES.read(toByteText(process.env[name] ?? ''), 'the key');
    return requireKey(key, `the variable ${name} is not set, or is empty`);
  },
};
