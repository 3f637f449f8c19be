// What the lines of a checksum list come to.

/** A line of a checksum list that gives the digest of a file. */
export interface ChecksumEntry {
  kind: 'entry';
  line: number;
  /** A Buffer if the name is not UTF-8. */
  path: string | Buffer;
  algorithm: string;
  /** In lower-case hex. */
  digest: string;
  /** The file's bytes, where the list gives them. */
  size?: number;
  /** Where nothing names the algorithm, the usual ones of the digest's size. */
  candidates?: readonly string[];
}

/** A line of a checksum list that gives no digest to check. */
export interface ListRemark {
  /** An unreadable line, a digest that the algorithm cannot give, or the start of a PGP wrapper. */
  kind: 'malformed' | 'wrong-length' | 'signed';
  line: number;
  reason: string;
  /** The malformed line looks like an entry, so some file may have gone unchecked. */
  mayBeEntry?: true;
}

/** What `parseChecksumList` yields for a line. */
export type ListItem = ChecksumEntry | ListRemark;

/** What only the files can settle about an entry. Names are byte text. */
export interface Doubts {
  /** The names that the line may mean. The likeliest comes first. */
  spellings?: readonly string[] | undefined;
  /** What the line is instead, if no file has its name. */
  unlessAbsent?: 'comment' | 'title' | undefined;
}

export type Entry = ChecksumEntry & Doubts;
/** `about` is the file of a line whose algorithm is unknown. */
export type Remark = ListRemark & { about?: string | undefined };
export type Item = Entry | Remark;

/** What an entry in doubt comes to without its file. */
export function withoutFile({ line, unlessAbsent }: Entry): ListRemark[] {
  const reason = 'it may be a title or a comment, or an entry whose file is gone';
  return unlessAbsent === 'title' ? [{ kind: 'malformed', line, reason }] : [];
}

export function withoutDoubts(entry: Entry): ChecksumEntry {
  if (!entry.spellings && !entry.unlessAbsent) return entry;
  const plain = { ...entry };
  delete plain.spellings;
  delete plain.unlessAbsent;
  return plain;
}
