// Swapped columns: "NAME DIGEST", "NAME: DIGEST" or "NAME = DIGEST".
import type { Named } from '../../core/algorithms/names';
import { trimSpaces } from '../../text/byte-text';
import { decodeDigest } from '../digest-text';
import { splitTagged, startsWithDigest } from './gnu';
import type { Layout } from './layout';

/** Shorter runs of hex digits at the end of a line are often not digests. */
const MIN_DIGITS = 32;

/** Files are often named after a digest, so the usual order wins wherever it fits. */
function fitsUsualOrder(line: string, untagged: Named | undefined): boolean {
  if (startsWithDigest(line) && !/^\d{8,14}[ \t]/.test(line)) return true;
  const [firstWord = ''] = line.replace(/^[ \t]*\\?/, '').split(/[ \t]/, 1);
  return untagged
    ? decodeDigest(firstWord).bytes?.length === untagged.size
    : /^\d{8}$/.test(firstWord);
}

export const nameFirst: Layout =
  ({ naming }) =>
  (line, isOwn) => {
    const text = trimSpaces(line);
    const gap = Math.max(text.lastIndexOf(' '), text.lastIndexOf('\t'));
    const digest = text.slice(gap + 1);
    if (gap < 0 || digest.length < MIN_DIGITS || !/^[\da-f]+$/i.test(digest)) return undefined;
    if (splitTagged(text.replace(/^[ \t]*\\?/, ''))) return undefined;
    if (!isOwn && fitsUsualOrder(line, naming.untagged)) return undefined;
    const front = trimSpaces(text.slice(0, gap));
    const exact = trimSpaces(front.replace(/(:|[ \t]=)$/, ''));
    const name = exact.replace(/^[ \t]+/, '');
    if (name === '') return undefined;
    // What looks like an indent or a separator may be part of the name.
    return [front === name ? { name, digest } : { name, digest, spellings: [exact, name, front] }];
  };
