// The tags and styles that other tools give each algorithm's checksum lines.
import { type Named, nameOf, resolveName } from '../core/algorithms/names';
import { checkBoolean, refuseUnknownOptions, toOptions } from '../core/checks';
import { invalidArgument } from '../core/errors';
import type { Bytes } from '../core/host';
import { toBytes } from '../core/input';
import { toByteText } from '../text/byte-text';
import { type LineStyle, writeLine } from '../text/checksum-line';

/** How other tools write an algorithm's lines. */
export interface Styles {
  /** The default is our name in capitals. */
  tag?: string;
  /** Where a plain line is not "DIGEST  NAME": POSIX cksum's, or one whose digest has a prefix. */
  plain?: 'posix' | 'prefixed';
}

const FOREIGN_STYLES: Partial<Record<string, Styles>> = {
  'blake2b-512': { tag: 'BLAKE2b' },
  'blake2s-256': { tag: 'BLAKE2s' },
  cksum: { plain: 'posix' },
  ripemd160: { tag: 'RMD160' },
  'streebog-256': { tag: 'GOST12-256' },
  'streebog-512': { tag: 'GOST12-512' },
  // xxhsum would take a bare digest of this size for XXH64.
  'xxh3-64': { tag: 'XXH3', plain: 'prefixed' },
  'xxh3-128': { tag: 'XXH128' },
};

export function stylesOf(named: Named): Styles {
  return FOREIGN_STYLES[nameOf(named)] ?? {};
}

export function tagOf(algorithm: string): string {
  const named = resolveName(algorithm);
  return (
    stylesOf(named).tag ??
    nameOf(named)
      .toUpperCase()
      .replace(
        /(?<=BLAKE2)X?[BS]/,
        (letters) => letters.slice(0, -1) + letters.slice(-1).toLowerCase(),
      )
  );
}

/** One line of a checksum list, with its ending. `digest` is in hex or base64. */
export function formatChecksumLine(
  path: string | Uint8Array,
  digest: string,
  style?: LineStyle,
): Bytes {
  const given = toOptions(style);
  refuseUnknownOptions('formatChecksumLine', given, ['tag', 'binary', 'zero']);
  if (typeof digest !== 'string' || !/^[\w+/=-]+$/.test(digest))
    throw invalidArgument('digest', digest, 'hex or base64');
  const line = writeLine(toByteText(toBytes(path, undefined, 'The path')), digest, {
    tag: given['tag'] === undefined ? undefined : tagOf(given['tag'] as string),
    binary: checkBoolean('binary', given['binary']),
    zero: checkBoolean('zero', given['zero']),
  });
  return Buffer.from(line, 'latin1');
}
