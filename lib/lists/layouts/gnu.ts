// The lines of GNU coreutils and of the tools that follow it: "DIGEST  NAME" and "TAG (NAME) = DIGEST".
import { findName } from '../../core/algorithms/names';
import {
  type Finding,
  type Layout,
  type LineParts,
  malformed,
  damaged,
  unknownAlgorithm,
} from './layout';

const TAG_START = /^([A-Za-z][\w/-]{0,40})[ \t]*\(/;
const TAG_END = /^\)[ \t]*=[ \t]*([\w+/-]+={0,2})[ \t]*$/;
const PLAIN = /^([\w+/-]+={0,2})(?:[ \t]{0,2}$|[ \t][ *]?([^]+)$)/;
const DIGEST_START = /^[ \t]*\\?(XXH3_)?([\da-f]{8,}|[\w+/-]{6,}={1,2}|[\w+/-]{64,})[ \t]/i;
const ONE_SPACE = /^\\?[\da-f]{16,} [^ *]/i;
const UNESCAPES: Record<string, string> = { '\\\\': '\\', '\\n': '\n', '\\r': '\r' };

/** Whatever name follows such a start, other layouts must leave the line alone. */
export function startsWithDigest(line: string): boolean {
  return DIGEST_START.test(line);
}

function unescapeName(name: string): string | undefined {
  const escapes = name.match(/\\[^]?/g) ?? [];
  return escapes.every((escape) => escape in UNESCAPES)
    ? name.replace(/\\[^]/g, (escape) => UNESCAPES[escape] ?? '')
    : undefined;
}

export function splitTagged(text: string): LineParts | undefined {
  const start = TAG_START.exec(text);
  // A name may hold anything, but a digest holds no bracket, so the last one closes the name.
  const close = text.lastIndexOf(')');
  const end = start && close > start[0].length ? TAG_END.exec(text.slice(close)) : null;
  return start && end
    ? { tag: start[1] ?? '', name: text.slice(start[0].length, close), digest: end[1] ?? '' }
    : undefined;
}

/** xxhsum marks a plain XXH3 digest with a prefix, and one whose bytes are reversed with a tag's ending. */
function withoutXxhsumMarks(parts: LineParts): LineParts {
  const [, prefixed] = /^XXH3_([\da-f]+)$/i.exec(parts.digest) ?? [];
  if (prefixed !== undefined) return { ...parts, tag: 'XXH3', digest: prefixed };
  const [, tag] = /^(XXH\d+)_LE$/.exec(parts.tag ?? '') ?? [];
  if (tag === undefined) return parts;
  return { ...parts, tag, digest: (parts.digest.match(/..?/g) ?? []).reverse().join('') };
}

export function splitLine(line: string): Finding {
  const trimmed = line.replace(/^[ \t]+/, '');
  const escaped = trimmed.startsWith('\\');
  const text = escaped ? trimmed.slice(1) : trimmed;
  let parts = splitTagged(text);
  if (parts) parts = withoutXxhsumMarks(parts);
  if (!parts || !findName(parts.tag ?? '')) {
    if (parts && !/^[\da-f]{8,}$/i.test(parts.tag ?? '')) return unknownAlgorithm(parts);
    const [, digest, name] = PLAIN.exec(text) ?? [];
    if (digest === undefined) return malformed('no digest found');
    parts = withoutXxhsumMarks({ digest, name });
  }
  if (!escaped || parts.name === undefined) return parts;
  const name = unescapeName(parts.name);
  if (name !== undefined) return { ...parts, name };
  return ((parts.tag ?? startsWithDigest(line)) ? damaged : malformed)(
    'unknown escape in the name',
  );
}

/** BagIt, in RFC 8493, writes three characters of a name in this way. Many of its tools leave "%". */
function fromBagIt(name: string): Pick<LineParts, 'name' | 'spellings'> {
  const decoded = name.replace(/%(0a|0d|25)/gi, decodeURIComponent);
  const lineEndsOnly = name.replace(/%0[ad]/gi, decodeURIComponent);
  return decoded === name ? {} : { name: decoded, spellings: [decoded, lineEndsOnly, name] };
}

/** This layout takes every line, so it comes last. */
export const gnu: Layout = ({ listName, sample }) => {
  // Where one space is the rule, a second one or a star may be the start of the name.
  let hasOneSpace = sample.some(({ text }) => ONE_SPACE.test(text));
  return (line) => {
    const parts = splitLine(line);
    if ('reason' in parts || parts.name === undefined) return [parts];
    if (listName.layout === 'bagit') return [{ ...parts, ...fromBagIt(parts.name) }];
    hasOneSpace ||= ONE_SPACE.test(line);
    const [, mark] = (hasOneSpace && /^\\?[\w+/=-]+ ([ *])/.exec(line)) || [];
    return [mark ? { ...parts, spellings: [mark + parts.name, parts.name] } : parts];
  };
};
