// When -a asks for a cryptographic algorithm, a weaker line alone must not pass a file. A file's
// strong line may come anywhere in the list, so the OK of a weak one is held back until then.
import { posix } from 'node:path';
import { resolveName } from '../../../core/algorithms/names';
import { isCryptographic } from '../../output/verdicts';
import { NameTable } from '../name-table';

/** Below this many bytes, even a cryptographic algorithm does not stand in for a longer one. */
const MIN_STRONG_SIZE = 16;
const VOUCHED = -1;

/** "./a" and "a" are one file. "link/../a" may be another. */
function keyOf(name: string): string {
  return /(^|\/)\.?\//.test(name) && !name.includes('..') ? posix.normalize(name) : name;
}

/** Names are byte text. */
export class WeakLines {
  /** For each file, VOUCHED, or the place in `#held` of the last OK that is held back. */
  readonly #files = new NameTable();
  /** Each has the place of the OK before it. Files with the same algorithms share these. */
  readonly #held = [{ algorithm: '', before: 0 }];
  readonly #places = new Map<string, number>();
  readonly #weakAlgorithms = new Set<string>();
  readonly #minSize: number;

  constructor(private readonly asked: string) {
    this.#minSize = Math.min(resolveName(asked).size, MIN_STRONG_SIZE);
  }

  /** Takes the outcome of a line, and returns the algorithms of this file's OKs that are now due. */
  add(name: string, algorithm: string, matched: boolean): string[] {
    const key = keyOf(name);
    const place = this.#files.get(key) ?? 0;
    const own = matched ? [algorithm] : [];
    if (place === VOUCHED) return own;
    if (isCryptographic(algorithm) && resolveName(algorithm).size >= this.#minSize) {
      // A file that fails here has had its verdict, and needs no second one at the end.
      this.#files.set(key, VOUCHED);
      return [...this.#heldAt(place), ...own];
    }
    if (matched) {
      const step = `${place} ${algorithm}`;
      const next = this.#places.get(step) ?? this.#held.push({ algorithm, before: place }) - 1;
      this.#places.set(step, next);
      this.#files.set(key, next);
      this.#weakAlgorithms.add(algorithm);
    }
    return [];
  }

  /** The files that only weak lines vouch for, each with the algorithm of the first. */
  *unvouched(): Generator<[name: string, algorithm: string | undefined]> {
    if (this.#weakAlgorithms.size === 0) return;
    for (const [name, place] of this.#files.entries())
      if (place !== VOUCHED) yield [name, this.#heldAt(place)[0]];
  }

  #heldAt(place: number): string[] {
    const algorithms = [];
    for (let ok = this.#held[place]; ok?.algorithm; ok = this.#held[ok.before])
      algorithms.push(ok.algorithm);
    return algorithms.reverse();
  }

  get reason(): string {
    const weak = [...this.#weakAlgorithms].join(' or ');
    return `${this.asked} was asked for, but only a weaker digest (${weak}) vouches for the file`;
  }
}
