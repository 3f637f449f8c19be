// The names that only GNU cksum has for algorithms. Each says more about a list than ours does.

export interface CksumName {
  /** Our name for it, or for its usual size. */
  algorithm: string;
  /** Its plain lines are those of POSIX cksum. */
  isDecimal?: true;
  /** The functions that it stands for. A digest's size tells them apart. */
  byBits?: ReadonlyMap<string, string>;
}

const SHA2 = new Map(['224', '256', '384', '512'].map((bits) => [bits, `sha${bits}`]));

export const CKSUM_NAMES: ReadonlyMap<unknown, CksumName> = new Map<unknown, CksumName>([
  ['crc32b', { algorithm: 'crc32', isDecimal: true }],
  ['sha2', { algorithm: 'sha256', byBits: SHA2 }],
]);
