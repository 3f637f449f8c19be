// The values of HTTP's digest headers. They come from strangers, so every step here takes linear time.
import { rangeError, show } from '../errors';
import { decodeText } from '../input';
import { fromBase64 } from '../strict-base64';

/** As long as all of a request's headers may be on many servers. */
const MAX_VALUE_LENGTH = 8192;

/** Our name and size for each label, in lower case and without hyphens. No stranger can ask for more. */
export const LABELS: ReadonlyMap<string, readonly [algorithm: string, size: number]> = new Map([
  ['md5', ['md5', 16]],
  ['sha', ['sha1', 20]],
  ['sha1', ['sha1', 20]],
  ['sha224', ['sha224', 28]],
  ['sha256', ['sha256', 32]],
  ['sha384', ['sha384', 48]],
  ['sha512', ['sha512', 64]],
  ['sha3256', ['sha3-256', 32]],
  ['sha3512', ['sha3-512', 64]],
  ['blake3', ['blake3', 32]],
  ['adler', ['adler32', 4]],
  ['adler32', ['adler32', 4]],
  ['unixcksum', ['cksum', 4]],
  ['crc32', ['crc32', 4]],
  ['crc32c', ['crc32c', 4]],
  ['crc64nvme', ['crc64nvme', 8]],
  ['xxhash64', ['xxh64', 8]],
  ['xxhash3', ['xxh3', 8]],
  ['xxhash128', ['xxh128', 16]],
]);

function lookUp(label: string): ReturnType<typeof LABELS.get> {
  return LABELS.get(label.toLowerCase().replace(/[-_]/g, ''));
}

export type Claim = [algorithm: string, digest: Uint8Array];
type Decode = (text: string, algorithm: string) => Uint8Array | undefined;

/** How one header writes each member of its list. */
export interface Syntax {
  /** Its groups are the label and the value. */
  member: RegExp;
  decode: Decode;
  example: string;
}

const fromByteSequence: Decode = (text) =>
  fromBase64(/^:([^:]*):(?:;[^]*)?$/.exec(text)?.[1] ?? '');

/** RFC 3230's registry has cksum in decimal, and two other checksums in hex without leading zeros. */
const fromInstanceDigest: Decode = (text, algorithm) => {
  let hex = ['adler32', 'crc32c'].includes(algorithm) && /^[\da-f]{1,8}$/i.test(text) && text;
  if (algorithm === 'cksum' && /^\d+$/.test(text))
    hex = Number(text) < 2 ** 32 && Number(text).toString(16);
  return hex ? decodeText(hex.padStart(8, '0'), 'hex', 'The digest') : fromBase64(text);
};

const WITH_EQUALS = /^([a-z*][\w.*-]*)=([^]+)$/i;

export const SYNTAXES = {
  'content-digest': { member: WITH_EQUALS, decode: fromByteSequence, example: 'sha-256=:BASE64:' },
  digest: { member: WITH_EQUALS, decode: fromInstanceDigest, example: 'SHA-256=BASE64' },
  'x-goog-hash': { member: WITH_EQUALS, decode: fromBase64, example: 'crc32c=BASE64' },
  'upload-checksum': { member: /^([\w.-]+) (\S+)$/, decode: fromBase64, example: 'sha1 BASE64' },
} satisfies Record<string, Syntax>;

/** Takes a member of any of those headers. */
const ANY_SYNTAX: Syntax = {
  member: /^([a-z*][\w.*-]*)[= ]([^]+)$/i,
  decode: (text, algorithm) =>
    (text.startsWith(':') ? fromByteSequence : fromInstanceDigest)(text, algorithm),
  example: 'sha-256=:BASE64:',
};

/** A comma inside quotes parts nothing, and an empty member counts for nothing. */
export function membersOf(value: string, name: string): string[] {
  if (value.length > MAX_VALUE_LENGTH) {
    const message = `${name} has ${value.length} characters; the limit is ${MAX_VALUE_LENGTH}`;
    throw rangeError('ERR_MEOWH_LIMIT_EXCEEDED', message);
  }
  const members = Array.from(value.matchAll(/(?:[^,"]|"(?:[^"\\]|\\[^])*(?:"|(\\?$)))+/g));
  if (members.some(([, unclosed]) => unclosed !== undefined))
    throw malformed(name, value, 'closed by a quote');
  const texts = members.map(([member]) => member.trim()).filter((text) => text !== '');
  if (texts.length === 0) throw malformed(name, value, 'a digest');
  return texts;
}

function malformed(name: string, text: string, expected: string): Error {
  return rangeError(
    'ERR_MEOWH_MALFORMED_INPUT',
    `${name} has ${show(text)}, which is not ${expected}`,
  );
}

/** Gives nothing for an algorithm that is not known. `name` is for error messages. */
export function claimOf(
  label: string,
  text: string,
  name: string,
  decode: Decode = fromBase64,
): Claim[] {
  const [algorithm, size] = lookUp(label) ?? [];
  if (algorithm === undefined) return [];
  const digest = decode(text, algorithm);
  if (digest && digest.length === size) return [[algorithm, digest]];
  throw malformed(
    name,
    text,
    `a digest of ${algorithm}, with ${size} bytes, in that header's form`,
  );
}

export function claimsOf(
  value: string,
  name: string,
  { member, decode, example }: Syntax,
): Claim[] {
  return membersOf(value, name).flatMap((text) => {
    const [, label, encoded = ''] = member.exec(text) ?? [];
    if (label === undefined) throw malformed(name, text, `of the form ${example}`);
    return claimOf(label, encoded, name, decode);
  });
}

/** Gives each algorithm's one digest. Two that differ cannot both be true. */
export function agreed(claims: Claim[], name: string): Map<string, Uint8Array> {
  const digests = new Map<string, Uint8Array>();
  for (const [algorithm, digest] of claims) {
    if (digests.get(algorithm)?.some((byte, i) => byte !== digest[i]))
      throw rangeError('ERR_MEOWH_MALFORMED_INPUT', `Two ${algorithm} digests in ${name} differ`);
    digests.set(algorithm, digest);
  }
  return digests;
}

/** The digests of a text that is the value of one of these headers. Any other text has none. */
export function digestsInValue(text: string, name: string): Map<string, Uint8Array> {
  const labels = text.matchAll(/(?:^|,[ \t]*)([\w-]{1,16})[= ]/g);
  const isValue = Array.from(labels).some(([, label = '']) => lookUp(label));
  return agreed(isValue ? claimsOf(text, name, ANY_SYNTAX) : [], name);
}
