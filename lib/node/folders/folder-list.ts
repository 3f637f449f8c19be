import type { RawOptions } from '../../core/checks';
import { hash } from '../../core/hash';
import type { AnyDigests } from '../../core/jobs/plan';
import type { Algorithms } from '../../core/jobs/types';
import { type AnyDigest, type AnyEncoding, encode } from '../../core/output';
import { fromByteText } from '../../text/byte-text';
import { ListDigest } from './list-digest';
import type { DirectoryDigest, DirectoryEntry } from './types';

type HexDigests = Record<string, string>;

/** A folder's list under each algorithm, and its totals. Paths are relative, and byte text. */
export class FolderList {
  readonly names: string[];
  readonly #lists: ListDigest[];
  readonly #entries: DirectoryEntry<AnyDigests>[] | undefined;
  /** The walk is ahead of the hashing, so its links wait here for the files that come before them. */
  readonly #links: { relative: string; size: number; digests: HexDigests }[] = [];
  #files = 0;
  #size = 0;

  constructor(
    private readonly algorithms: Algorithms,
    private readonly parameters: RawOptions,
    private readonly encoding: unknown,
    keepsEntries: boolean,
  ) {
    this.names = [...new Set([algorithms].flat())];
    this.#lists = this.names.map((name) => new ListDigest(name, { ...parameters, encoding }));
    this.#entries = keepsEntries ? [] : undefined;
  }

  expectLink(relative: string, text: string): void {
    const bytes = Buffer.from(text, 'latin1');
    const digests = this.names.map((name) => [name, hash(name, bytes, this.parameters)] as const);
    this.#links.push({ relative, size: bytes.length, digests: Object.fromEntries(digests) });
  }

  /** Returns whether it is time to call `flush`. */
  add(relative: string, size: number, digests: HexDigests): boolean {
    if (this.#links.length !== 0) this.#addLinks(relative);
    return this.#addLine(relative, size, digests, false);
  }

  async flush(): Promise<void> {
    for (const list of this.#lists) await list.flush();
  }

  async end(): Promise<DirectoryDigest<AnyDigests>> {
    this.#addLinks();
    const digests: AnyDigest[] = [];
    for (const list of this.#lists) digests.push(await list.end());
    const totals = { digest: this.#shaped(digests), files: this.#files, size: this.#size };
    return this.#entries ? { ...totals, entries: this.#entries } : totals;
  }

  discard(): void {
    for (const list of this.#lists) list.discard();
  }

  #addLinks(before?: string): void {
    const later = this.#links.findIndex(
      ({ relative }) => before !== undefined && relative > before,
    );
    for (const { relative, size, digests } of this.#links.splice(0, later < 0 ? Infinity : later))
      this.#addLine(relative, size, digests, true);
  }

  #addLine(relative: string, size: number, digests: HexDigests, isLink: boolean): boolean {
    let isDue = false;
    for (const list of this.#lists)
      isDue = list.add(relative, digests[list.algorithm] ?? '', isLink) || isDue;
    this.#files++;
    this.#size += size;
    this.#entries?.push({ path: fromByteText(relative), size, digest: this.#encoded(digests) });
    return isDue;
  }

  #encoded(digests: HexDigests): AnyDigests {
    const encoding = (this.encoding ?? 'hex') as AnyEncoding;
    const recode = (hex = ''): AnyDigest =>
      encoding === 'hex' ? hex : encode(Buffer.from(hex, 'hex'), encoding);
    return this.#shaped(this.names.map((name) => recode(digests[name])));
  }

  /** One digest, or one under each name, as the caller named the algorithms. */
  #shaped(digests: AnyDigest[]): AnyDigests {
    if (typeof this.algorithms === 'string') return digests[0] as AnyDigest;
    return Object.fromEntries(this.names.map((name, i) => [name, digests[i] as AnyDigest]));
  }
}
