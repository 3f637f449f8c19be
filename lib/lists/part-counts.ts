// Lists whose digests are of parts, and end in their count.
import type { Progress } from '../core/jobs/types';
import { describeMisfit } from '../core/parts/counts';
import { hashParts } from '../node/files/hash-parts';
import type { FileResult, FilesOptions, FileSource } from '../node/jobs/types';
import type { Line } from '../text/lines';
import type { Item } from './items';
import { STANDARD_INPUT } from './standard-input';

const IN_PLAIN_LINE = /(?<=^\\?[\w+/=]+)-(\d{1,15})(?= )/;
const IN_TAGGED_LINE = /(?<=\) = [\w+/=]+)-(\d{1,15})$/;

/** Says that the file has another number of parts than its digest. */
export interface Misfit {
  misfit: string;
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
    const misfit = describeMisfit({ size, partSize: this.partSize }, this.#counts.get(line) ?? 0);
    if (size === 0 && this.#counts.get(line) === 1) return { misfit: 'an empty file has no parts' };
    return misfit === undefined ? undefined : { misfit };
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
