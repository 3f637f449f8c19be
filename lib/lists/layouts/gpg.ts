// What gpg --print-md and --print-mds write: "NAME: ", perhaps "TAG = ", and groups of hex digits
// that wrap onto further lines. After a long name, even the first group is on the next line.
import { startsWithDigest } from './gnu';
import { type Layout, malformed, type OpenRecord, padded } from './layout';

/** Longer than any digest that gpg writes, with its spaces. */
const MAX_DIGEST_TEXT = 400;
const GROUPS = /^(?:([a-z][\w-]*) *= *)?([\da-f]{2,8}(?:[ \t]+[\da-f]{2,8})*)$/i;
/** Fewer groups at the start are more likely a date or a checksum of another layout. */
const MIN_FIRST_GROUPS = 2;
const MIN_NAMELESS_GROUPS = 4;

function readGroups(text: string): { tag: string | undefined; groups: string[] } | undefined {
  const [, tag, digits] = (text.length <= MAX_DIGEST_TEXT && GROUPS.exec(text.trim())) || [];
  return digits === undefined ? undefined : { tag, groups: digits.split(/[ \t]+/) };
}

function openRecord(name: string | undefined): OpenRecord {
  let tag: string | undefined;
  let digest = '';
  let width = 0;
  return {
    take(line) {
      const next = readGroups(line);
      if (!next || digest.length > MAX_DIGEST_TEXT) return false;
      const { groups } = next;
      const fewest = name === undefined ? MIN_NAMELESS_GROUPS : MIN_FIRST_GROUPS;
      if (digest === '' ? groups.length < fewest : next.tag !== undefined) return false;
      width ||= groups[0]?.length ?? 0;
      if (groups.some((group) => group.length !== width)) return false;
      tag ??= next.tag;
      digest += groups.join('');
      return true;
    },
    close: () => [
      digest === ''
        ? malformed('no digest found')
        : { tag, digest, ...(name !== undefined && padded(name)) },
    ],
  };
}

export const gpg: Layout = () => (line, isOwn) => {
  const colon = line.lastIndexOf(':');
  const rest = line.slice(colon + 1);
  const name = colon > 0 ? line.slice(0, colon) : undefined;
  if (name === undefined ? !readGroups(rest) : !isOwn && startsWithDigest(line)) return undefined;
  const record = openRecord(name);
  return (name !== undefined && rest.trim() === '') || record.take(rest) ? record : undefined;
};
