// A digest of parts, such as S3's ETag, is followed by a hyphen and their count.
import type { Progress } from '../core/jobs/types';
import { hashParts } from '../node/files/hash-parts';
import type { FileResult, FilesOptions, FileSource } from '../node/jobs/types';
import type { Line } from '../text/lines';
import type { Item } from './items';
import { STANDARD_INPUT } from './standard-input';

const IN_PLAIN_LINE = /(?<=^\\?[\w+/=]+)-(\d{1,15})(?= )/;
const IN_TAGGED_LINE = /(?<=\) = [\w+/=]+)-(\d{1,15})$/;

/** The file has another number of parts than its digest. */
export interface Misfit {
  partCounts: { listed: number; actual: number };
}

export function splitPartCount(text: string): { digest: string; partCount: number } | undefined {
  const [, digest, count] = /^(.+)-(\d{1,15})$/.exec(text) ?? [];
  return digest === undefined ? undefined : { digest, partCount: Number(count) };
}

/** A shorter run of hex digits, with a hyphen and a number, could well be base64url. */
export function looksLikeParts(text: string): boolean {
  return /^[\da-f]{32,}-\d+$/i.test(text);
}

/** Lets the usual reader take a list of such digests, by keeping the counts aside. */
export class PartCounts {
  /** By the line's number. */
  readonly #counts = new Map<number, number>();

  constructor(private readonly partSize: number) {}

  readonly takeCount = ({ number, text }: Line): Line => {
    // A tag such as SHA3-256 would pass for a digest and a count.
    const pattern = /^\\?[\w/-]+ \(/.test(text) ? IN_TAGGED_LINE : IN_PLAIN_LINE;
    const [, count] = pattern.exec(text) ?? [];
    if (count !== undefined) this.#counts.set(number, Number(count));
    return { number, text: text.replace(pattern, '') };
  };

  requireCounts(items: Item[]): Item[] {
    const reason = 'the digest has no count of parts';
    return items.map((item) =>
      item.kind !== 'entry' || this.#counts.has(item.line)
        ? item
        : { kind: 'malformed', line: item.line, reason, mayBeEntry: true },
    );
  }

  misfit(line: number, size: number): Misfit | undefined {
    const [listed = 0, actual] = [this.#counts.get(line), Math.ceil(size / this.partSize)];
    return listed === actual ? undefined : { partCounts: { listed, actual } };
  }

  /** As `hashFiles`. One read serves all the lines that name standard input. */
  async *hash(
    algorithms: string[],
    files: FileSource[],
    options: FilesOptions<string[], 'buffer'>,
  ): AsyncGenerator<FileResult<FileSource, Record<string, Buffer>>, void> {
    let before = 0;
    const onProgress = ({ bytes }: Progress): void =>
      options.onProgress?.({ bytes: before + bytes, total: undefined });
    let result: FileResult<FileSource, Record<string, Buffer>> | undefined;
    for (const path of files) {
      const start = path === STANDARD_INPUT ? 'current' : 0;
      const reading = { ...options, onProgress, start, partSize: this.partSize } as const;
      if (!result || path !== STANDARD_INPUT) {
        result = await hashParts(algorithms, path, reading).then(
          ({ size, combined }) => ({ path, size, digest: combined }),
          (error: NodeJS.ErrnoException) => ({ path, error }),
        );
        before += result.size ?? 0;
      }
      yield result;
    }
  }
}
