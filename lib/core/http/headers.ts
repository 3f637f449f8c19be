import { hasMethod } from '../checks';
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

function lookUpIn(headers: unknown): LookUp {
  const toText = (name: string, value: unknown): string | undefined => {
    const lines = [value ?? []].flat(2) as unknown[];
    if (lines.every((line) => typeof line === 'string' || typeof line === 'number'))
      return lines.length === 0 ? undefined : lines.join(', ');
    throw invalidArgument(`The header ${name}`, value, 'a string, or a list of them');
  };
  if (hasMethod(headers, 'get')) return (name) => toText(name, (headers as Headers).get(name));
  // A request in place of its headers would seem to have no digest, and so turn the check off.
  const isRecord = Object.prototype.toString.call(headers) === '[object Object]';
  if (!isRecord || typeof (headers as { headers?: unknown }).headers === 'object')
    throw invalidArgument('headers', headers, 'the headers of a request or a response');
  const fields = Object.entries(headers as object) as [string, unknown][];
  return (name) =>
    toText(
      name,
      fields.flatMap(([key, value]) => (key.toLowerCase() === name ? [value ?? []] : [])),
    );
}

function isRange(header: LookUp): boolean {
  if (/^\s*multipart\/byteranges/i.test(header('content-type') ?? '')) return true;
  const range = header('content-range');
  const [, last, length] = /^bytes 0-(\d+)\/(\d+)$/i.exec(range ?? '') ?? [];
  return range !== undefined && Number(last) + 1 !== Number(length);
}

/** The headers that hold the digest of a whole object, if the body is that very object. */
function headersOfWhole(header: LookUp): string[] {
  if (isRange(header)) return [];
  const encoding = header('content-encoding') ?? 'identity';
  const isUnzipped = header('x-goog-stored-content-encoding') === 'gzip' && encoding !== 'gzip';
  const isFramed =
    /aws-chunked/i.test(encoding) || header('x-amz-content-sha256')?.startsWith('STREAMING-');
  const isComposite = header('x-amz-checksum-type')?.toUpperCase() === 'COMPOSITE';
  const ofS3 = isFramed || isComposite ? [] : [...LABELS.keys()];
  return [
    'digest',
    ...(isUnzipped ? [] : ['x-goog-hash']),
    ...ofS3.map((label) => `x-amz-checksum-${label}`),
  ];
}

function claimsIn(name: string, value: string): Claim[] {
  if (Object.hasOwn(SYNTAXES, name))
    return claimsOf(value, name, SYNTAXES[name as keyof typeof SYNTAXES]);
  // The other headers end in the name of their algorithm.
  const label = name.slice(name.lastIndexOf('-') + 1);
  const members = membersOf(value, name);
  return (members.length === 0 ? [''] : members).flatMap((text) =>
    name !== 'content-md5' && splitPartCount(text) ? [] : claimOf(label, text, name),
  );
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
  const names = ['content-digest', 'content-md5', 'upload-checksum', ...headersOfWhole(header)];
  const claims = names.flatMap((name) => {
    const value = header(name);
    return value === undefined ? [] : claimsIn(name, value);
  });
  const digests = Array.from(
    agreed(claims, 'the headers'),
    ([algorithm, digest]) => [algorithm, encode(digest, 'hex') as string] as const,
  );
  return Object.fromEntries(digests);
}
