// A digest of parts, such as S3's ETag, is followed by a hyphen and their count.

const MIB = 2 ** 20;

/** How a message was cut into parts. */
export interface Cut {
  size: number;
  partSize: number;
}

/** An ETag has quotes around it. */
export function unquoted(text: string): string {
  return text.trim().replace(/^"([^"]*)"$/, '$1');
}

export function splitPartCount(text: string): { digest: string; partCount: number } | undefined {
  const [, digest, count] = /^(.+)-(\d{1,15})$/.exec(unquoted(text)) ?? [];
  return digest === undefined ? undefined : { digest, partCount: Number(count) };
}

/** Other text with a hyphen and a number at its end could well be base64url. */
export function looksLikeParts(text: string): boolean {
  return /^([\da-f]{32,}|[a-z\d+/]+={1,2})-\d+$/i.test(unquoted(text));
}

/** S3 stores an empty multipart upload as one empty part, where we count none. */
export function isOneEmptyPart({ size }: Cut, count: number | undefined): boolean {
  return size === 0 && count === 1;
}

/** Says which sizes of part cut `size` bytes into `count` parts. */
function describeFittingSizes(size: number, count: number): string {
  const least = Math.max(Math.ceil(size / count), 1);
  const most = count === 1 ? Infinity : Math.ceil(size / (count - 1)) - 1;
  if (size === 0 || count === 0 || most < least)
    return `no part size cuts ${size} bytes into ${count}`;
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  const usual = Math.ceil(least / MIB);
  return `that takes a part size ${range} bytes${usual * MIB <= most ? `, such as ${usual} MiB` : ''}`;
}

/** A wrong size of part would otherwise look like a changed file. It gives nothing if the count fits. */
export function describeMisfit(cut: Cut, count: number): string | undefined {
  const { size, partSize } = cut;
  const actual = Math.ceil(size / partSize);
  if (actual === count || isOneEmptyPart(cut, count)) return undefined;
  return `the digest has a count of ${count}, but parts of ${partSize} bytes make ${actual}; ${describeFittingSizes(size, count)}`;
}
