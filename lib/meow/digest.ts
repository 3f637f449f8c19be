import { resolveName } from '../algorithms/names';
import { checkChoice, checkInteger } from '../checks';
import { invalidArgument, invalidThis } from '../errors';
import type { Input } from '../input';
import { equalInConstantTime, toDigest } from '../output';

export const ELEMENT_BITS = [32, 64, 128, 256, 512] as const;
export type ElementBits = (typeof ELEMENT_BITS)[number];
export type MeowElement<R extends ElementBits> = R extends 32 ? number : bigint;

// Sixteen small integers cost a tenth of what a buffer does. The key is an enumerable symbol so
// that deep equality, as in jest and node:assert, compares them.
const WORDS = Symbol('words');
const DIGEST_BITS = 512;

function wordsOf(digest: unknown): readonly number[] {
  const words = (digest as Partial<MeowDigest> | null | undefined)?.[WORDS];
  if (words === undefined) throw invalidThis('a MeowDigest');
  return words;
}

function checkElementBits(bits: unknown): ElementBits {
  return checkChoice('elementBits', bits, ELEMENT_BITS);
}

function elementOf(words: readonly number[], bits: ElementBits, index: number): number | bigint {
  const parts = words
    .slice((index * bits) / 32, ((index + 1) * bits) / 32)
    .map((word) => word >>> 0);
  return bits === 32
    ? (parts[0] as number)
    : parts.reduceRight((sum, part) => (sum << 32n) | BigInt(part), 0n);
}

function bytesOf(digest: unknown): Buffer {
  return Buffer.from(Int32Array.from(wordsOf(digest)).buffer);
}

/** The 64 bytes of a Meow 0.1 digest, seen as little-endian elements of R bits. Immutable. */
export class MeowDigest<R extends ElementBits = ElementBits> {
  /** Undefined past the last element, as for an array. `as` and `at` throw there. */
  readonly [index: number]: MeowElement<R>;
  declare readonly [WORDS]: readonly number[];
  declare readonly elementBits: R;
  readonly #kernelRow: number;

  /** Digests come from `meowHash`. */
  constructor(words: readonly number[], elementBits: R, kernelRow: number) {
    if (!Array.isArray(words) || words.length !== 16)
      throw invalidArgument('words', words, 'a result of meowHash');
    this[WORDS] = words;
    this.elementBits = elementBits;
    this.#kernelRow = kernelRow;
  }

  /** The number of elements. */
  get length(): number {
    return (32 * wordsOf(this).length) / this.elementBits;
  }

  /** A copy of the digest, in memory order. */
  get bytes(): Buffer {
    return bytesOf(this);
  }

  /** The name of the kernel that computed this digest. */
  get kernel(): string {
    return resolveName('meow').algorithm.kernels[MeowDigest.#kernelRowOf(this)]?.name ?? '';
  }

  /** The element at `index`, when the digest is cut into elements of `bits`. */
  as<Bits extends ElementBits>(bits: Bits, index = 0): MeowElement<Bits> {
    const count = DIGEST_BITS / checkElementBits(bits);
    return elementOf(
      wordsOf(this),
      bits,
      checkInteger('index', index, 0, count - 1),
    ) as MeowElement<Bits>;
  }

  at(index: number): MeowElement<R> {
    wordsOf(this);
    return this.as(this.elementBits, index);
  }

  /** The same digest with elements of another size. */
  to<Bits extends ElementBits>(bits: Bits): MeowDigest<Bits> {
    return new MeowDigest(
      wordsOf(this),
      checkElementBits(bits) as Bits,
      MeowDigest.#kernelRowOf(this),
    );
  }

  hex(): string {
    return bytesOf(this).toString('hex');
  }

  /** Compares all 64 bytes with another digest, with bytes, or with hex. */
  equals(other: MeowDigest | Input): boolean {
    return equalInConstantTime(
      bytesOf(this),
      other instanceof MeowDigest ? bytesOf(other) : toDigest(other),
    );
  }

  toString(): string {
    return bytesOf(this).toString('hex');
  }

  toJSON(): string {
    return bytesOf(this).toString('hex');
  }

  [Symbol.iterator](): IterableIterator<MeowElement<R>> {
    wordsOf(this);
    return Array.from({ length: this.length }, (_, index) => this.at(index)).values();
  }

  static #kernelRowOf(digest: MeowDigest): number {
    if (!(#kernelRow in Object(digest))) throw invalidThis('a MeowDigest');
    return digest.#kernelRow;
  }
}

// Elements are worked out when they are read, which keeps bigints out of the hashing call.
for (let index = 0; index < DIGEST_BITS / 32; index++) {
  Object.defineProperty(MeowDigest.prototype, index, {
    get(this: MeowDigest): number | bigint | undefined {
      const words = wordsOf(this);
      return index < this.length ? elementOf(words, this.elementBits, index) : undefined;
    },
  });
}

Object.defineProperty(MeowDigest.prototype, Symbol.for('nodejs.util.inspect.custom'), {
  value(this: MeowDigest): string {
    return WORDS in Object(this) ? `MeowDigest<${this.elementBits}> ${this.hex()}` : 'MeowDigest';
  },
});
