import { addon, native } from '../addon';
import { checkChoice, checkInteger } from '../checks';
import { invalidArgument, invalidThis } from '../errors';
import type { Input } from '../input';
import { equalInConstantTime, toDigest } from '../output';

export const ELEMENT_BITS = [32, 64, 128, 256, 512] as const;
export type ElementBits = (typeof ELEMENT_BITS)[number];
export type MeowElement<R extends ElementBits> = R extends 32 ? number : bigint;

// A string of one character a byte costs a tenth of what a buffer does. The key is an enumerable
// symbol so that deep equality, as in jest and node:assert, compares it.
const BYTES = Symbol('bytes');
const DIGEST_BITS = 512;

function textOf(digest: unknown): string {
  const text = (digest as Partial<MeowDigest> | null | undefined)?.[BYTES];
  if (text === undefined) throw invalidThis('a MeowDigest');
  return text;
}

function checkElementBits(bits: unknown): ElementBits {
  return checkChoice('elementBits', bits, ELEMENT_BITS);
}

function wordAt(text: string, at: number): number {
  const low = text.charCodeAt(at) | (text.charCodeAt(at + 1) << 8);
  return low + 65536 * (text.charCodeAt(at + 2) | (text.charCodeAt(at + 3) << 8));
}

function elementOf(text: string, bits: ElementBits, index: number): number | bigint {
  const start = (index * bits) / 8;
  if (bits === 32) return wordAt(text, start);
  let element = 0n;
  for (let at = start + bits / 8 - 4; at >= start; at -= 4)
    element = (element << 32n) | BigInt(wordAt(text, at));
  return element;
}

function hexOf(digest: unknown): string {
  return Buffer.from(textOf(digest), 'latin1').toString('hex');
}

function bytesOf(digest: unknown): Buffer {
  return Buffer.alloc(DIGEST_BITS / 8, textOf(digest), 'latin1');
}

/** The 64 bytes of a Meow 0.1 digest, seen as little-endian elements of R bits. Immutable. */
export class MeowDigest<R extends ElementBits = ElementBits> {
  /** Undefined past the last element, as for an array. `as` and `at` throw there. */
  readonly [index: number]: MeowElement<R>;
  declare readonly [BYTES]: string;
  declare readonly elementBits: R;
  readonly #width: number;

  /** Digests come from `meowHash`. These arguments are no part of the public API. */
  constructor(bytes: string, elementBits: R, width: number) {
    if (typeof bytes !== 'string' || bytes.length !== DIGEST_BITS / 8)
      throw invalidArgument('bytes', bytes, 'a result of meowHash');
    this[BYTES] = bytes;
    this.elementBits = elementBits;
    this.#width = width;
  }

  /** The number of elements. */
  get length(): number {
    return (8 * textOf(this).length) / this.elementBits;
  }

  /** A copy of the digest, in memory order. */
  get bytes(): Buffer {
    return bytesOf(this);
  }

  /** The name of the kernel that computed this digest. */
  get kernel(): string {
    return native(() => addon.meowKernel(MeowDigest.#widthOf(this)));
  }

  /** The element at `index`, when the digest is cut into elements of `bits`. */
  as<Bits extends ElementBits>(bits: Bits, index = 0): MeowElement<Bits> {
    const count = DIGEST_BITS / checkElementBits(bits);
    return elementOf(
      textOf(this),
      bits,
      checkInteger('index', index, 0, count - 1),
    ) as MeowElement<Bits>;
  }

  at(index: number): MeowElement<R> {
    textOf(this);
    return this.as(this.elementBits, index);
  }

  /** The same digest with elements of another size. */
  to<Bits extends ElementBits>(bits: Bits): MeowDigest<Bits> {
    return new MeowDigest(textOf(this), checkElementBits(bits) as Bits, MeowDigest.#widthOf(this));
  }

  hex(): string {
    return hexOf(this);
  }

  /** Compares all 64 bytes with another digest, with bytes, or with hex. */
  equals(other: MeowDigest | Input): boolean {
    return equalInConstantTime(
      bytesOf(this),
      other instanceof MeowDigest ? bytesOf(other) : toDigest(other),
    );
  }

  toString(): string {
    return hexOf(this);
  }

  toJSON(): string {
    return hexOf(this);
  }

  [Symbol.iterator](): IterableIterator<MeowElement<R>> {
    textOf(this);
    return Array.from({ length: this.length }, (_, index) => this.at(index)).values();
  }

  static #widthOf(digest: MeowDigest): number {
    if (!(#width in Object(digest))) throw invalidThis('a MeowDigest');
    return digest.#width;
  }
}

// Elements are worked out when they are read, which keeps bigints out of the hashing call.
for (let index = 0; index < DIGEST_BITS / 32; index++) {
  Object.defineProperty(MeowDigest.prototype, index, {
    get(this: MeowDigest): number | bigint | undefined {
      const text = textOf(this);
      return index < this.length ? elementOf(text, this.elementBits, index) : undefined;
    },
  });
}

Object.defineProperty(MeowDigest.prototype, Symbol.for('nodejs.util.inspect.custom'), {
  value(this: MeowDigest): string {
    return BYTES in Object(this) ? `MeowDigest<${this.elementBits}> ${this.hex()}` : 'MeowDigest';
  },
});
