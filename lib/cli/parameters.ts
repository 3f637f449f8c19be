// From flags to the algorithms and options of the library.
import { closeSync, openSync, readSync } from 'node:fs';
import { checkBits, nameOf, resolveName } from '../core/algorithms/names';
import type { AlgorithmOptions } from '../core/algorithms/types';
import { codeOf } from '../core/errors';
import { hash } from '../core/hash';
import { decodeText } from '../core/input';
import { readConcurrency } from '../node/jobs/plan';
import { fromByteText, toByteText } from '../text/byte-text';
import { type Flags, readCount, readSize, UsageError } from './arguments';

export interface Parameters {
  /** Names that carry their sizes where `-l` gave one. Empty without `-a`. */
  algorithms: string[];
  options: Omit<AlgorithmOptions, 'bits' | 'length'> & { concurrency?: number | undefined };
}

/** One byte over what any algorithm takes, so that a longer file is refused rather than cut. */
const MAX_KEY_FILE_SIZE = 16 * 1024 * 1024 + 1;

/** Text, or bytes after "hex:" or "base64:". */
function readValue(name: string, byteText: string | undefined): Buffer | undefined {
  if (byteText === undefined) return undefined;
  const [, encoding, encoded = ''] = /^(hex|base64):([^]*)$/.exec(byteText) ?? [];
  return encoding === undefined
    ? Buffer.from(byteText, 'latin1')
    : decodeText(encoded, encoding as 'hex' | 'base64', name);
}

function readKeyFile(path: string): Buffer {
  const descriptor = openSync(fromByteText(path), 'r');
  const key = Buffer.alloc(MAX_KEY_FILE_SIZE);
  let size = 0;
  try {
    for (let count = 1; count !== 0 && size < key.length; size += count)
      count = readSync(descriptor, key, size, key.length - size, null);
  } finally {
    closeSync(descriptor);
  }
  return key.subarray(0, size);
}

function readKey({ 'key-file': file, 'key-env': variable }: Flags): Buffer | undefined {
  if (file !== undefined && variable !== undefined)
    throw new UsageError('give either --key-file or --key-env, not both');
  if (file === undefined && variable === undefined) return undefined;
  const key =
    file === undefined
      ? readValue('the key', toByteText(process.env[variable ?? ''] ?? ''))
      : readKeyFile(file);
  // Several algorithms would take an empty key for none.
  if (key?.length) return key;
  throw new UsageError(
    file === undefined
      ? `the variable ${variable ?? ''} is not set, or is empty`
      : `the key file ${file} is empty`,
  );
}

function readSeed(text: string | undefined): bigint | Buffer | undefined {
  if (text === undefined) return undefined;
  if (/^[\da-f]{256}$/i.test(text)) return Buffer.from(text, 'hex');
  if (/^(\d+|0x[\da-f]+)$/i.test(text)) return BigInt(text);
  if (/^(hex|base64):/.test(text)) return readValue('--seed', text);
  throw new UsageError(
    `--seed is '${text}'; it must be a whole number, or 128 bytes in hex for meow5`,
  );
}

/** Our name for what cksum calls `sha2`, with its size in -l, `crc` or `crc32b`. */
function fromCksumName(name: string, flags: Flags): string {
  if (name === 'crc') return 'cksum';
  if (name === 'crc32b') return 'crc32';
  if (name !== 'sha2') return name;
  if (['224', '256', '384', '512'].includes(flags.length ?? '')) return `sha${flags.length ?? ''}`;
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
  const bits = readCount('length', flags.length);
  if (!bits) return name;
  const base = (named.hash ?? named).algorithm;
  const size = checkBits(base, bits);
  if (named.sized && size !== named.size)
    throw new UsageError(`-l is ${bits}, but ${given} has ${8 * named.size} bits`);
  const canonical = nameOf({ ...named, size });
  return canonical.endsWith(`-${bits}`) ? canonical : `${canonical}-${bits}`;
}

export function asUsage<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (thrown) {
    if (codeOf(thrown) === 'ERR_MEOWH_INVALID_BACKEND') throw thrown;
    throw new UsageError((thrown as Error).message);
  }
}

export function readParameters(flags: Flags): Parameters {
  return asUsage(() => {
    const names = flags.algorithm?.flatMap((list) => list.split(',')) ?? [];
    if (names.length === 0 && (flags.length ?? flags.hash) !== undefined)
      throw new UsageError('-l and --hash need -a');
    const options = {
      key: readKey(flags),
      seed: readSeed(flags.seed),
      salt: readValue('--salt', flags.salt),
      personalization: readValue('--personalization', flags.personalization),
      nonce: readValue('--nonce', flags.nonce),
      customization: readValue('--customization', flags.customization),
      functionName: readValue('--function-name', flags['function-name']),
      context: readValue('--context', flags.context),
      domain: readCount('domain', flags.domain),
      chunkSize: readSize('chunk-size', flags['chunk-size']),
      rounds: readCount('rounds', flags.rounds) as 2 | 4 | undefined,
      concurrency: readConcurrency({ concurrency: readCount('jobs', flags.jobs) }),
    };
    return {
      algorithms: [
        ...new Set(names.map((name) => readAlgorithm(fromCksumName(name, flags), flags))),
      ],
      options,
    };
  });
}

/** Finds options that do not suit the algorithms before any file is read. */
export function checkParameters(algorithms: string[], options: Parameters['options']): void {
  for (const algorithm of algorithms)
    asUsage(() => hash(algorithm, '', { ...options, concurrency: undefined } as AlgorithmOptions));
}
