// Comments after "#". In Gentoo's DIGESTS files, "# SHA512 HASH" heads the lines of an algorithm.
import { findName } from '../../core/algorithms/names';
import { splitLine, startsWithDigest } from './gnu';
import type { Layout } from './layout';

export const comments: Layout = () => {
  let announced: string | undefined;
  return (line) => {
    if (/^[ \t]*#/.test(line)) {
      const [, word] = /^# ([A-Z\d_-]+) HASH *$/.exec(line) ?? [];
      announced = word !== undefined && findName(word) ? word : undefined;
      return [];
    }
    if (announced === undefined || !startsWithDigest(line)) return undefined;
    const finding = splitLine(line);
    return ['digest' in finding ? { ...finding, tag: finding.tag ?? announced } : finding];
  };
};
