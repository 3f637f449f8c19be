// What POSIX cksum prints, also with -a crc32b: "CRC SIZE NAME", both numbers in decimal.
import { stylesOf } from '../format';
import type { Layout, ListContext } from './layout';

const CANDIDATES = Object.freeze(['cksum', 'crc32']);

function isNamed({ naming: { untagged, cksumName } }: ListContext): boolean {
  return cksumName?.isDecimal ?? (untagged !== undefined && stylesOf(untagged).plain === 'posix');
}

export const posixCksum: Layout = (context) => {
  const named = isNamed(context);
  const candidates = named ? undefined : CANDIDATES;
  return (line, isOwn) => {
    // By itself, such a line could also be a digest and a name that starts with a number.
    if (!named && (!isOwn || (context.naming.untagged?.size ?? 4) !== 4)) return undefined;
    const [, crc, size, name = '-'] = /^(\d{1,10}) (\d{1,15})(?: ([^]+))?$/.exec(line) ?? [];
    if (crc === undefined) return undefined;
    return [
      { digest: Number(crc).toString(16).padStart(8, '0'), size: Number(size), name, candidates },
    ];
  };
};
posixCksum.isLikely = isNamed;
