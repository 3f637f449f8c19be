import { hasMethod, isIterable } from '../checks';
import { invalidArgument } from '../errors';
import { encode } from '../output';
import { splitPartCount } from '../parts/counts';
import { agreed, type Claim, claimOf, claimsOf, LABELS, membersOf, SYNTAXES } from './values';

/** The `headers` of Node's request or response, or a `Headers`. */
export type HttpHeaders =
  | { get(name: string): unknown }
  | { readonly [name: string]: string | number | readonly string[] | undefined };

/** Takes a name in lower case. The lines of a repeated header are joined by commas. */
type LookUp = (name: string) => string | undefined;

/** A request in place of its headers would seem to have no digest, and so turn the check off. */
function fieldsOf(headers: unknown): [unknown, unknown][] {
  if (hasMethod(headers, 'get') && isIterable(headers))
    return Array.from(headers as Map<unknown, unknown>);
  const isObject = typeof headers === 'object' && headers !== null;
  const isPlain =
    isObject && Object.getPrototypeOf(Object.getPrototypeOf(headers) ?? Object.prototype) === null;
  if (isPlain && typeof (headers as { headers?: unknown }).headers !== 'object')
    return Object.entries(headers);
  throw invalidArgument('headers', headers, 'the headers of a request or a response');
}

function lookUpIn(headers: unknown): LookUp {
  const fields = new Map<string, unknown[]>();
  for (const [key, value] of fieldsOf(headers)) {
    const name = String(key).toLowerCase();
    fields.set(name, (fields.get(name) ?? []).concat(value ?? []));
  }
  return (name) => {
    const lines = fields.get(name) ?? [];
    if (lines.every((line) => typeof line === 'string' || typeof line === 'number'))
      return lines.length === 0 ? undefined : lines.join(', ');
    throw invalidArgument(`The header ${name}`, lines, 'a string, or a list of them');
  };
}

function isRange(header: LookUp): boolean {
  if (/^\s*multipart\/byteranges/i.test(header('content-type') ?? '')) return true;
  const range = header('content-range');
  const [, last, length] = /^bytes 0-(\d+)\/(\d+)$/i.exec(range ?? '') ?? [];
  return range !== undefined && Number(last) + 1 !== Number(length);
}

/** The names of the headers whose digests are those of this very body. */
function headersOfBody(header: LookUp): string[] {
  const encoding = header('content-encoding') ?? '';
  // S3's clients give the digests of what is inside these frames.
  if (/aws-chunked/i.test(encoding) || header('x-amz-content-sha256')?.startsWith('STREAMING-'))
    return ['content-digest'];
  const names = ['content-digest', 'content-md5', 'upload-checksum'];
  if (isRange(header)) return names;
  const isUnzipped = header('x-goog-stored-content-encoding') === 'gzip' && encoding !== 'gzip';
  const isOfParts =
    header('x-amz-checksum-type')?.toUpperCase() === 'COMPOSITE' ||
    header('x-amz-mp-object-size') !== undefined;
  const ofS3 = isOfParts ? [] : Array.from(LABELS.keys(), (label) => `x-amz-checksum-${label}`);
  return [...names, 'digest', ...(isUnzipped ? [] : ['x-goog-hash']), ...ofS3];
}

function claimsIn(name: string, value: string): Claim[] {
  if (Object.hasOwn(SYNTAXES, name))
    return claimsOf(value, name, SYNTAXES[name as keyof typeof SYNTAXES]);
  // The other headers end in the name of their algorithm.
  const label = name.slice(name.lastIndexOf('-') + 1);
  return membersOf(value, name).flatMap((text) => {
    const composite = name === 'content-md5' ? undefined : splitPartCount(text);
    const claims = claimOf(label, composite?.digest ?? text, name);
    return composite ? [] : claims;
  });
}

/**
 * Gives the digests that HTTP headers claim for their body, in hex and by algorithm. There may be
 * none. It throws for a malformed value, and for two that disagree.
 *
 * @example
 * const expected = digestsFromHeaders(request.headers);
 * const names = Object.keys(expected);
 * if (names.length > 0) await hashStream(names, request, { expected });
 */
export function digestsFromHeaders(headers: HttpHeaders): Record<string, string> {
  const header = lookUpIn(headers);
  const claims = headersOfBody(header).flatMap((name) => {
    const value = header(name);
    return value === undefined ? [] : claimsIn(name, value);
  });
  const digests = Array.from(
    agreed(claims, 'the headers'),
    ([algorithm, digest]) => [algorithm, encode(digest, 'hex') as string] as const,
  );
  return Object.fromEntries(digests);
}
