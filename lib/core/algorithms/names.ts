// This module resolves any spelling of an algorithm's name to its registry row and its size.
import { callBackend } from '../backend';
import { checkInteger, listOf } from '../checks';
import { invalidArgument, rangeError, show } from '../errors';
import { backend } from '../host';
import { MAX_OUTPUT_SIZE } from './generated';
import { type Algorithm, algorithmAt, allowsBits, nameTable } from './registry';
import { squash } from './squash';
import { suggestionsFor } from './suggestions';

export interface Named {
  algorithm: Algorithm;
  /** The digest's size in bytes: the size in the name, or else the default. */
  size: number;
  /** Whether the name gave the size. */
  sized: boolean;
  /** The hash in a name such as hmac-sha256. */
  hash?: Named;
}

const MAX_NAME_LENGTH = 64;
const MAX_REMEMBERED = 1024;
const remembered = new Map<unknown, Named>();
let latest: { name: unknown; named: Named } | undefined;

function findRow(name: string): Algorithm | undefined {
  const wanted = squash(name);
  const index = nameTable().findIndex((names) => names.some((known) => squash(known) === wanted));
  return index < 0 ? undefined : algorithmAt(index);
}

/** Returns the size in bytes. */
export function checkBits(algorithm: Algorithm, bits: unknown): number {
  if (typeof bits !== 'number') throw invalidArgument('bits', bits, algorithm.allowedBits);
  if (allowsBits(algorithm, bits)) return bits / 8;
  return callBackend(() => backend.refuseBits(algorithm.index, String(bits)));
}

export function checkLength(length: unknown, min = 1): number {
  return checkInteger('length', length, min, MAX_OUTPUT_SIZE, 'ERR_MEOWH_INVALID_SIZE');
}

/** OpenSSL also names each hash after the signature schemes that use it. */
function withoutOpenSslAffixes(name: string): string {
  return name
    .replace(/^(rsa-|ssl3-|id-rsassa-pkcs1-v1_5-with-)|withrsa(encryption)?$/g, '')
    .replace(/^sha1-2$/, 'sha1')
    .replace(/^sha-?2[-_]/, 'sha');
}

function parse(name: string): Named | undefined {
  const algorithm = findRow(name);
  if (algorithm) return { algorithm, size: algorithm.sizes.default / 8, sized: false };

  const [, inner] = /^hmac[-_/(](?!hmac)(.+?)\)?$/.exec(name) ?? [];
  if (inner !== undefined) {
    const hash = parse(inner);
    return hash && { ...resolveName('hmac'), size: hash.size, sized: hash.sized, hash };
  }
  // A size after a digit needs a separator, or a slip such as blake38 would be 8 bits of BLAKE3.
  const [, stem, bits] =
    /^(.+)[-_/ ](\d+)$/.exec(name) ?? /^(sha3|sha512|.+\D)(\d{3,})$/.exec(name) ?? [];
  const family = stem === undefined ? undefined : findRow(stem);
  return family && { algorithm: family, size: checkBits(family, Number(bits)), sized: true };
}

function adviceFor(name: string): string {
  const suggestions = name.length <= MAX_NAME_LENGTH ? suggestionsFor(name) : [];
  return suggestions.length === 0
    ? 'algorithms() and meowsum --list give the names'
    : `did you mean ${listOf(suggestions.map(show), 'or')}?`;
}

function resolveNewName(name: unknown): Named {
  if (typeof name !== 'string')
    throw invalidArgument('The algorithm', name, "a name such as 'sha256'");
  const named =
    name.length <= MAX_NAME_LENGTH ? parse(withoutOpenSslAffixes(name.toLowerCase())) : undefined;
  if (!named) {
    throw rangeError(
      'ERR_MEOWH_UNKNOWN_ALGORITHM',
      `No algorithm is named ${show(name)}; ${adviceFor(name)}`,
    );
  }
  if (remembered.size < MAX_REMEMBERED) remembered.set(name, named);
  return named;
}

export function resolveName(name: unknown): Named {
  // Loops ask for one name again and again, and even a Map lookup costs 6% of a short checksum.
  if (latest === undefined || latest.name !== name)
    latest = { name, named: remembered.get(name) ?? resolveNewName(name) };
  return latest.named;
}

/** Like resolveName, but undefined for an unknown name or size, and without the cost of an error. */
export function findName(name: string): Named | undefined {
  try {
    const known =
      remembered.has(name) ||
      (name.length <= MAX_NAME_LENGTH && parse(withoutOpenSslAffixes(name.toLowerCase())));
    return known ? resolveName(name) : undefined;
  } catch {
    return undefined;
  }
}

/** Whether the bare name stands for several functions, which the digest's size tells apart. */
export function leavesSizeOpen({ options, nameImpliesSize }: Algorithm): boolean {
  return options.includes('bits') && !nameImpliesSize;
}

/** Returns a name for this algorithm and size, from which `resolveName` finds both again. */
export function canonicalName(algorithm: Algorithm, size: number, hash?: Algorithm): string {
  if (hash) return `${algorithm.name}-${canonicalName(hash, size)}`;
  const usual = 8 * size === algorithm.sizes.default;
  const implied = usual && !leavesSizeOpen(algorithm);
  return implied ? algorithm.name : `${algorithm.name}-${8 * size}`;
}

export function nameOf({ algorithm, size, hash }: Named): string {
  return canonicalName(algorithm, size, hash?.algorithm);
}
