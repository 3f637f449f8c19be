// This module reads expected digests, in each spelling that people publish them in.
import { findName, nameOf } from './algorithms/names';
import { callBackend } from './backend';
import { checkUnsigned } from './checks';
import { invalidArgument, rangeError, show } from './errors';
import { backend } from './host';
import { digestsInValue } from './http/values';
import { checkInputEncoding, decodeText, isBinary, toBytes, viewOf } from './input';
import { encode, MAX_BIGINT_SIZE } from './output';
import { looksLikeParts, unquoted } from './parts/counts';
import { fromBase64 } from './strict-base64';

/** The digest that an expected one is compared with. */
export interface Subject {
  readonly algorithmName: string;
  readonly digestSize: number;
}

const HEX = /^(?:[\da-f]{2})*$/i;
/**
 * Matches a labelled digest: Subresource Integrity (`sha256-BASE64`, with any options) or OCI
 * (`sha256:HEX`).
 */
const LABELLED = /^(?:([a-z\d]+)-([\w+/-]+={0,2})(?:\?.*)?|([\w+./-]+):([\da-f]+))$/i;
/** Real base64 of this length or more is too unlikely to consist of hex digits alone. */
const MIN_SURE_HEX_LENGTH = 32;

function fromHex(text: string): Uint8Array | undefined {
  return HEX.test(text) ? decodeText(text, 'hex', 'The digest') : undefined;
}

function readPlain(text: string, size: number): Uint8Array | undefined {
  const hex = fromHex(text);
  if (hex && (hex.length === size || text.length >= MIN_SURE_HEX_LENGTH)) return hex;
  const bytes = fromBase64(text);
  // When the decoded size is not the digest's, only these signs tell base64 from mistyped hex.
  return bytes && (bytes.length === size || /[+/=]/.test(text)) ? bytes : hex;
}

function labelOf(name: string): string | undefined {
  const named = findName(name);
  return named && nameOf(named);
}

function readToken(token: string): { label: string; bytes: Uint8Array | undefined }[] {
  const [, sriLabel, base64 = '', ociLabel, hex] = LABELLED.exec(token) ?? [];
  const label = labelOf(sriLabel ?? ociLabel ?? '');
  if (label === undefined) return [];
  return [{ label, bytes: hex === undefined ? fromBase64(base64) : fromHex(hex) }];
}

/**
 * Returns the digests in `text` that are labelled with the subject's algorithm, provided that
 * `text` has labels at all.
 */
function readLabelled(text: string, name: string, subject: Subject): Uint8Array[] | undefined {
  const inHeader = Array.from(digestsInValue(text, name), ([algorithm, bytes]) => ({
    label: labelOf(algorithm),
    bytes,
  }));
  const entries = inHeader.length !== 0 ? inHeader : text.split(/\s+/).flatMap(readToken);
  if (entries.length === 0) return undefined;
  const wanted = labelOf(subject.algorithmName) ?? subject.algorithmName;
  const own = entries.filter(({ label }) => label === wanted);
  if (own.length === 0) {
    const labels = [...new Set(entries.map(({ label }) => label))].join(', ');
    throw rangeError(
      'ERR_MEOWH_INVALID_OPTION',
      `${name} is a digest of ${labels}, but the algorithm is ${wanted}`,
    );
  }
  return own.map(({ bytes }) => {
    if (bytes) return bytes;
    throw rangeError(
      'ERR_MEOWH_MALFORMED_INPUT',
      `${name} is not valid base64 or hex after "${wanted}"`,
    );
  });
}

/**
 * Returns the digests that `value` allows, whatever their lengths. `name` is for error messages.
 */
export function readDigests(
  value: unknown,
  name: string,
  subject: Subject,
  encoding?: unknown,
): Uint8Array[] {
  if (isBinary(value)) return [viewOf(value, name)];
  if (
    (typeof value === 'number' || typeof value === 'bigint') &&
    subject.digestSize <= MAX_BIGINT_SIZE
  ) {
    const hex = checkUnsigned(name, value, 8 * subject.digestSize).toString(16);
    return [decodeText(hex.padStart(2 * subject.digestSize, '0'), 'hex', name)];
  }
  if (typeof value !== 'string') throw invalidArgument(name, value, 'a digest, as text or bytes');
  const given = checkInputEncoding(encoding);
  if (given) return [toBytes(value, given, name)];
  const text = unquoted(value);
  const plain = readPlain(text, subject.digestSize);
  if (looksLikeParts(text) && plain?.length !== subject.digestSize)
    throw rangeError(
      'ERR_MEOWH_MALFORMED_INPUT',
      `${name} is ${show(value)}, a digest of parts, which hashParts checks`,
    );
  if (plain && (plain.length === subject.digestSize || !text.includes('-'))) return [plain];
  const digests = readLabelled(text, name, subject) ?? (plain && [plain]);
  if (digests) return digests;
  throw rangeError(
    'ERR_MEOWH_MALFORMED_INPUT',
    `${name} is ${show(value)}, which is not valid hex or base64 of ${subject.digestSize} bytes, nor of the form sha256-BASE64 or sha256:HEX, nor the value of a digest header`,
  );
}

/**
 * Returns copies of the digests that the option `expected` allows. One that can never match is
 * refused.
 */
export function readExpected(value: unknown, name: string, subject: Subject): Uint8Array[] {
  return readDigests(value, name, subject).map((digest) => {
    if (digest.length === subject.digestSize && digest.length !== 0) return new Uint8Array(digest);
    throw rangeError(
      'ERR_MEOWH_INVALID_LENGTH',
      digest.length === 0
        ? `${name} is empty`
        : `${name} has ${digest.length} bytes; the digest has ${subject.digestSize}`,
    );
  });
}

export function equalInConstantTime(a: Uint8Array, b: Uint8Array): boolean {
  return callBackend(() => backend.equalBytes(a, b));
}

export function matchesAny(allowed: Uint8Array[], digest: Uint8Array): boolean {
  return allowed.some((candidate) => equalInConstantTime(candidate, digest));
}

/** What an ERR_MEOWH_VERIFICATION_FAILED holds. */
export interface VerificationError extends Error {
  code: 'ERR_MEOWH_VERIFICATION_FAILED';
  /** The name of the algorithm whose digest differs. */
  algorithm: string;
  /** The option `expected`, as it was given. */
  expected: unknown;
  /** What the call would have returned. Absent under a key, where it would let anyone forge. */
  actual?: unknown;
}

export interface Mismatch {
  /** What was hashed, as the start of a sentence, such as "The stream". */
  what: string;
  algorithm: string;
  expected: unknown;
  allowed: Uint8Array[];
  /** What is known to be wrong, which says more than the digests would. */
  cause?: string | undefined;
  /** This is undefined for a keyed digest, which must not be revealed. */
  found: { digest: Uint8Array; result: unknown } | undefined;
}

export function mismatchError({
  what,
  algorithm,
  expected,
  allowed,
  cause,
  found,
}: Mismatch): VerificationError {
  const hexOf = (bytes: Uint8Array): string => encode(bytes.subarray(0, 128), 'hex') as string;
  const detail = found
    ? `: it has ${hexOf(found.digest)}, not ${allowed.slice(0, 4).map(hexOf).join(' or ')}`
    : '';
  return Object.assign(
    new Error(
      `${what} does not have the expected ${algorithm} digest${cause ? `: ${cause}` : detail}`,
    ),
    { code: 'ERR_MEOWH_VERIFICATION_FAILED' as const, algorithm, expected },
    found && { actual: found.result },
  );
}
