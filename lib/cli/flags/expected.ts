// Reads the digest of --expect, and finds its algorithm.
import { findName, nameOf, resolveName } from '../../core/algorithms/names';
import { readExpected } from '../../core/expected';
import { digestsInValue } from '../../core/http/values';
import { looksLikeParts, splitPartCount, unquoted } from '../../core/parts/counts';
import { usualAlgorithms } from '../../lists/candidates';
import { decodeDigest } from '../../lists/digest-text';
import type { Flags } from './table';
import { UsageError } from './usage-error';

const MAX_CHECKSUM_SIZE = 8;

/** With --part-size, the digest ends in a hyphen and the count of the parts. */
export function splitExpected(flags: Flags): { digest: string; partCount: number | undefined } {
  const digest = unquoted(flags.expect ?? '');
  if (flags['part-size'] === undefined) {
    if (!looksLikeParts(digest)) return { digest, partCount: undefined };
    throw new UsageError('--expect has a count of parts; give their size with --part-size');
  }
  const split = splitPartCount(digest);
  if (split) return split;
  throw new UsageError(
    'with --part-size, --expect is DIGEST-COUNT; an ETag without a count is of the whole file',
  );
}

/** The algorithm that the digest names itself. Of several, the longest counts, as in a browser. */
export function labelOf(digest: string): string | undefined {
  const labels = digest.split(/\s+/).flatMap((token) => {
    const [, oci, sri] = /^(?:([\w+./-]+):|([a-z\d]+)-)/i.exec(token) ?? [];
    return findName(oci ?? sri ?? '') ?? [];
  });
  const inHeader = Array.from(digestsInValue(digest, '--expect').keys(), (name) =>
    resolveName(name),
  );
  const [longest] = (inHeader.length !== 0 ? inHeader : labels).sort((a, b) => b.size - a.size);
  return longest && nameOf(longest);
}

export function candidatesFor(digest: string): readonly string[] {
  const candidates = usualAlgorithms(decodeDigest(digest).bytes?.length ?? 0);
  if (candidates.length !== 0) return candidates;
  throw new UsageError(
    `--expect is '${digest}', which is not hex or base64 of a usual size; if it is whole, name its algorithm with -a`,
  );
}

export function allowedDigests(digest: string, algorithm: string): Uint8Array[] {
  const { size } = resolveName(algorithm);
  const isDecimal =
    size <= MAX_CHECKSUM_SIZE &&
    /^\d+$/.test(digest) &&
    (digest.length !== 2 * size || algorithm === 'cksum');
  const subject = { algorithmName: algorithm, digestSize: size };
  return readExpected(isDecimal ? BigInt(digest) : digest, '--expect', subject);
}
