// Decides the algorithm of each line of a list, or says why its digest fits none.
import {
  findName,
  leavesSizeOpen,
  type Named,
  nameOf,
  resolveName,
} from '../core/algorithms/names';
import { allowsBits } from '../core/algorithms/registry';
import { listOf } from '../core/checks';
import { looksLikeParts } from '../core/parts/counts';
import { usualAlgorithms } from './candidates';
import { CKSUM_NAMES } from './cksum-names';
import { decodeDigest, isDate } from './digest-text';
import type { Doubts } from './items';
import {
  damaged,
  type LineParts,
  malformed,
  type Naming,
  type Problem,
  unknownAlgorithm,
} from './layouts/layout';

interface Identified extends Pick<Doubts, 'unlessAbsent'> {
  algorithm: string;
  /** In lower-case hex. */
  digest: string;
  candidates?: readonly string[];
}

/** Shorter runs of hex digits are more often words. */
const MIN_PLAUSIBLE_HEX = 8;
/** Base64 without padding could be any word, unless it has this many bytes. */
const MIN_UNPADDED_SIZE = 48;
/** From this many bytes on, that is unlikely enough where the algorithm is named. */
const MIN_NAMED_UNPADDED_SIZE = 16;
const MIN_INFERRED_SIZE = 4;
const DEFAULT_ALGORITHM = 'meow';

/**
 * As b2sum does, take the size from the digest where each size is a function of its own. An XOF's
 * shorter output is a prefix, so there a cut digest would pass; and a short "sha512" is a mistake.
 */
function takesSizeFromDigest({ algorithm, sized }: Named, size: number): boolean {
  return (
    !sized &&
    leavesSizeOpen(algorithm) &&
    size >= MIN_INFERRED_SIZE &&
    allowsBits(algorithm, 8 * size)
  );
}

function likelyCause(named: Named | undefined, size: number | undefined, tagged: boolean): string {
  const usual = tagged || size === undefined ? [] : usualAlgorithms(size);
  const cause =
    usual.length === 0 || (size ?? 0) < 16
      ? 'it may be cut short or damaged'
      : `that is the size of ${listOf([...usual], 'or')}`;
  const isXof = !tagged && size !== undefined && named?.algorithm.options.includes('length');
  return isXof ? `${cause}; if it was made with another length, -l must give that` : cause;
}

export function readNaming(option: unknown, byListName: string | undefined): Naming {
  const cksumName = CKSUM_NAMES.get(option);
  const name = cksumName?.algorithm ?? option ?? byListName;
  const untagged = name === undefined ? undefined : resolveName(name);
  return { untagged, isChosen: Boolean(option), cksumName };
}

export class LineAlgorithms {
  /** What to try on untagged digests of each size. */
  readonly #guesses = new Map<number, readonly string[]>();
  #sawUntagged = false;

  constructor(private readonly naming: Naming) {}

  identify(parts: LineParts): Identified | Problem {
    const { tag, digest: text } = parts;
    const { bytes, isHex } = decodeDigest(text);
    if (looksLikeParts(text)) return damaged('it is a digest of parts, which needs their size');
    const tagged = tag !== undefined;
    let named = tagged ? findName(tag) : this.naming.untagged;
    if (tagged && !named) return unknownAlgorithm(parts);
    if (!tagged && !parts.candidates && this.#belongsToTitle(text))
      return malformed('no digest found');
    const size = bytes?.length ?? 0;
    const digest = bytes?.toString('hex') ?? '';
    const isSure = isHex || text.endsWith('=') || size >= MIN_UNPADDED_SIZE;
    const asNamed = named;
    if (bytes && !tagged) named &&= this.#sizedFor(named, size);
    if (named?.size === size && (tagged || !this.#guesses.size)) {
      const identified = { algorithm: nameOf(named), digest };
      const mayBeWord = !isSure && named !== asNamed && size < MIN_NAMED_UNPADDED_SIZE;
      if (mayBeWord) return { ...identified, unlessAbsent: 'title' };
      this.#sawUntagged ||= !tagged;
      return identified;
    }
    const candidates = bytes && isSure && !tagged ? (parts.candidates ?? this.#guess(size)) : [];
    if (candidates?.[0] !== undefined) return { algorithm: candidates[0], digest, candidates };
    const plausible = isHex
      ? tagged || text.length >= MIN_PLAUSIBLE_HEX
      : bytes && (tagged || text.endsWith('='));
    if (!plausible) return (tagged ? damaged : malformed)('no digest found');
    const found = bytes ? `${8 * size} bits` : `${text.length} hex digits`;
    const [guessedSize = 0] = this.#guesses.keys();
    const wanted = !named
      ? 'nothing names its algorithm, and no usual one has that size'
      : guessedSize
        ? `the list's first has ${8 * guessedSize}`
        : `${nameOf(named)} gives ${8 * named.size}`;
    const reason = `the digest has ${found}, but ${wanted}; ${likelyCause(named, bytes?.length, tagged)}`;
    return { kind: 'wrong-length', reason };
  }

  /** A rule of dashes is also base64, and a date is also hex. */
  #belongsToTitle(text: string): boolean {
    const isFirst = this.#guesses.size === 0 && !this.#sawUntagged;
    return /^[-_]{8,}$/.test(text) || (isFirst && this.naming.untagged?.size !== 4 && isDate(text));
  }

  #sizedFor(named: Named, size: number): Named {
    const sibling = this.naming.cksumName?.byBits?.get(String(8 * size));
    if (sibling !== undefined) return resolveName(sibling);
    return size !== named.size && takesSizeFromDigest(named, size) ? { ...named, size } : named;
  }

  /** As in xxhsum and shasum, each size may have an algorithm of its own. */
  #guess(size: number): readonly string[] | undefined {
    const { untagged, isChosen } = this.naming;
    if (!this.#guesses.has(size) && !this.#sawUntagged && !isChosen) {
      // `meowsum FILE > SHA256SUMS` writes the default algorithm, whatever the name says.
      const usual = usualAlgorithms(size).filter((one) => !untagged || one === DEFAULT_ALGORITHM);
      if (usual.length !== 0) this.#guesses.set(size, Object.freeze(usual));
    }
    return this.#guesses.get(size);
  }
}
