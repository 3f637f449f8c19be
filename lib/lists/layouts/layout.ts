// What the reader of one layout of checksum list offers. All strings are byte text.
import type { Named } from '../../core/algorithms/names';
import { trimSpaces } from '../../text/byte-text';
import type { Line } from '../../text/lines';
import type { CksumName } from '../cksum-names';
import type { Doubts } from '../items';
import type { ListName } from '../list-name';

export interface LineParts extends Omit<Doubts, 'unlessAbsent'> {
  /** 'entry' rules out the doubt that a comment's mark at the start would raise. */
  unlessAbsent?: Doubts['unlessAbsent'] | 'entry';
  /** The algorithm, where the line or its layout names one. */
  tag?: string | undefined;
  /** What to try where nothing names the algorithm. The first match decides for this very array. */
  candidates?: readonly string[] | undefined;
  digest: string;
  /** Absent for a lone digest. */
  name?: string | undefined;
  /** The file's bytes, where the list gives them. */
  size?: number | undefined;
}

/** Why a line gives no entry. A wrong length always fails the list. */
export interface Problem {
  kind: 'malformed' | 'wrong-length';
  reason: string;
  mayBeEntry?: true;
  /** The file of a line whose algorithm is unknown. */
  about?: string | undefined;
}

export type Finding = LineParts | Problem;

/** An entry that may go on in the next lines. */
export interface OpenRecord {
  /** Returns whether the line belongs to this record. */
  take(line: string): boolean;
  close(): Finding[];
}

/** What an option or the list's name says of the lines that have no tag. */
export interface Naming {
  untagged: Named | undefined;
  /** The option names it, so no other algorithm is tried. */
  isChosen: boolean;
  cksumName: CksumName | undefined;
}

/** What is known of a list before its lines are read. */
export interface ListContext {
  listName: ListName;
  naming: Naming;
  /** The first lines. */
  sample: readonly Line[];
}

/**
 * Gives undefined for a line of another layout, and no findings for a heading or a comment.
 * `isOwn` says that the list is known to have this layout, so that a line need not prove it.
 */
export type LineReader = (line: string, isOwn: boolean) => Finding[] | OpenRecord | undefined;

/** Makes the reader for one list. The reader may remember what the list's headings said. */
export interface Layout {
  (context: ListContext): LineReader;
  /** Whether it should win against a layout that reads as many lines. */
  isLikely?: (context: ListContext) => boolean;
}

/** For a layout that cannot tell a name's own spaces from padding. */
export function padded(exact: string): Pick<LineParts, 'name' | 'spellings'> {
  const name = trimSpaces(exact).replace(/^[ \t]+/, '');
  return name === exact ? { name } : { name, spellings: [exact, name] };
}

export function malformed(reason: string): Problem {
  return { kind: 'malformed', reason };
}

/** For a line that is surely meant as an entry. */
export function damaged(reason: string): Problem {
  return { kind: 'malformed', reason, mayBeEntry: true };
}

/** BSD's distinfo files give each file's size in the form of a digest. */
export function unknownAlgorithm({ tag = '', name }: LineParts): Problem {
  const problem = malformed(`unknown algorithm ${tag}`);
  if (tag === 'SIZE') return problem;
  return name === undefined ? damaged(problem.reason) : { ...problem, about: name };
}
