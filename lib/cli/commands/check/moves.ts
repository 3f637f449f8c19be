import { basename } from 'node:path';
import { resolveName } from '../../../core/algorithms/names';
import { splitPartCount } from '../../../core/parts/counts';
import { suitedTo } from '../../../lists/candidates';
import type { ChecksumEntry } from '../../../lists/items';
import { fromByteText, toByteText } from '../../../text/byte-text';
import type { Parameters } from '../../flags/table';
import type { Result } from '../hashing';

/** The digests of the files that are missing, by which an added file may be known again. */
export class Moves {
  readonly #algorithms = new Set<string>();
  /** By digest, in hex. The paths are byte text, and go by their last part. */
  readonly #missing = new Map<string, Map<string, string>>();

  constructor(private readonly parameters: Parameters) {}

  /** What to hash an added file with. It is empty if no file is missing. */
  get algorithms(): string[] {
    const usable = [...this.#algorithms].filter(
      (name) => !resolveName(name).algorithm.oneTimeNonce,
    );
    return suitedTo(usable, this.parameters);
  }

  addMissing({ path, digest, algorithm, candidates }: Omit<ChecksumEntry, 'kind'>): void {
    for (const name of candidates ?? [algorithm]) this.#algorithms.add(name);
    const name = toByteText(path);
    const twins = this.#missing.get(digest) ?? new Map<string, string>();
    this.#missing.set(digest, twins.set(basename(name), twins.get(basename(name)) ?? name));
  }

  /** Of several missing files with these bytes, one with the same last name is the likeliest. */
  sourceOf({ path, size, digest = {} }: Result): string | Buffer | undefined {
    const [twins] = Object.values(digest).flatMap(
      (hex) => this.#missing.get(splitPartCount(hex)?.digest ?? hex) ?? [],
    );
    // All empty files are alike, so only its name can tell one.
    const source =
      twins?.get(basename(toByteText(path))) ??
      (size === 0 ? undefined : twins?.values().next().value);
    return source === undefined ? undefined : fromByteText(source);
  }
}
