// What rhash prints for several algorithms: "NAME  DIGEST  DIGEST ...", with nothing to name them.
import { trimSpaces } from '../../text/byte-text';
import { startsWithDigest } from './gnu';
import { type Finding, type Layout, malformed } from './layout';

/** Those of its algorithms that meowh has, by the number of hex digits. */
const ALGORITHMS: Partial<Record<number, readonly string[]>> = {
  8: ['crc32', 'crc32c'],
  32: ['md5', 'md4'],
  40: ['sha1', 'ripemd160'],
  48: ['tiger'],
  56: ['sha224', 'sha3-224'],
  64: ['sha256', 'sha3-256', 'blake2s-256', 'blake3', 'streebog-256'],
  96: ['sha384', 'sha3-384'],
  128: ['sha512', 'sha3-512', 'blake2b-512', 'whirlpool', 'streebog-512'],
};
const MAX_COLUMNS = 64;
/** Its tree hashes, AICH and TTH. */
const BASE32 = /^[a-z2-7]{32}([a-z2-7]{7})?$/i;

const isHex = (text: string): boolean => text.length in ALGORITHMS && /^[\da-f]+$/i.test(text);

export const rhash: Layout = () => {
  /** Two columns may have one size, so each column finds its own algorithm. */
  const columns = new Map<string, readonly string[]>();
  return (line, isOwn) => {
    if (!isOwn && startsWithDigest(line)) return undefined;
    const digests: string[] = [];
    let name = trimSpaces(line);
    for (let gap; digests.length < MAX_COLUMNS && (gap = name.lastIndexOf('  ')) > 0;) {
      const digest = name.slice(gap + 2);
      if (!isHex(digest) && !BASE32.test(digest)) break;
      digests.unshift(digest);
      name = name.slice(0, gap);
    }
    if (digests.length < 2 || !digests.some(isHex)) return undefined;
    return digests.map((digest, i): Finding => {
      if (!isHex(digest))
        return { ...malformed('a tree hash in base32 was not checked'), about: name };
      const key = `${i} ${digest.length}`;
      if (!columns.has(key))
        columns.set(key, Object.freeze([...(ALGORITHMS[digest.length] ?? [])]));
      return { name, digest, candidates: columns.get(key) };
    });
  };
};
// No other layout explains two digests in one line.
rhash.isLikely = () => true;
