// When -a asks for a cryptographic algorithm, a weaker line alone must not pass a file. A file's
// strong line may come anywhere in the list, so the OK of a weak one is held back until then.
import { posix } from 'node:path';
import { resolveName } from '../../../core/algorithms/names';
import { isCryptographic } from '../../output/verdicts';
import { NameTable } from './name-table';

/** Below this many bytes, even a cryptographic algorithm does not stand in for a longer one. */
const MIN_STRONG_SIZE = 16;
const VOUCHED = -1;

/** "./a" and "a" are one file. "link/../a" may be another. */
function keyOf(name: string): string {
  return /(^|\/)\.?\//.test(name) && !name.includes('..') ? posix.normalize(name) : name;
}

/** Names are byte text. */
export class WeakLines {
  /** For each file, how many OKs are held back, or VOUCHED. */
  readonly #files = new NameTable();
  readonly #weakAlgorithms = new Set<string>();
  readonly #minSize: number;

  constructor(private readonly asked: string) {
    this.#minSize = Math.min(resolveName(asked).size, MIN_STRONG_SIZE);
  }

  /** Takes the outcome of a line, and returns how many OKs of this file are now due. */
  add(name: string, algorithm: string, matched: boolean): number {
    const key = keyOf(name);
    const held = this.#files.get(key) ?? 0;
    if (held === VOUCHED) return matched ? 1 : 0;
    if (isCryptographic(algorithm) && resolveName(algorithm).size >= this.#minSize) {
      // A file that fails here has had its verdict, and needs no second one at the end.
      this.#files.set(key, VOUCHED);
      return held + (matched ? 1 : 0);
    }
    if (matched) {
      this.#files.set(key, held + 1);
      this.#weakAlgorithms.add(algorithm);
    }
    return 0;
  }

  /** The files that only weak lines vouch for. */
  *unvouched(): Generator<string> {
    if (this.#weakAlgorithms.size === 0) return;
    for (const [name, held] of this.#files.entries()) if (held !== VOUCHED) yield name;
  }

  get reason(): string {
    const weak = [...this.#weakAlgorithms].join(' or ');
    return `${this.asked} was asked for, but only a weaker digest (${weak}) vouches for the file`;
  }
}
