// The algorithms to try on a digest that nothing names.
import type { AlgorithmOptions } from '../core/algorithms/types';
import { hash } from '../core/hash';

/** By the digest's size in bytes. Meow leads its size, as it is what meowsum writes by default. */
const USUAL: Partial<Record<number, readonly string[]>> = {
  4: ['crc32', 'crc32c', 'xxh32'],
  8: ['xxh64', 'xxh3-64', 'crc64nvme', 'crc64xz'],
  16: ['md5', 'xxh3-128', 'meow5'],
  20: ['sha1', 'ripemd160'],
  28: ['sha224', 'sha3-224'],
  32: ['sha256', 'blake3', 'sha3-256', 'blake2s-256', 'blake2b-256'],
  48: ['sha384', 'sha3-384'],
  64: ['meow', 'sha512', 'blake2b-512', 'sha3-512'],
};

export function usualAlgorithms(size: number): readonly string[] {
  return USUAL[size] ?? [];
}

/**
 * Leaves out the candidates that refuse a key or another parameter. If all do, the first stays, so
 * that its refusal is reported.
 */
export function suitedTo(candidates: readonly string[], parameters: AlgorithmOptions): string[] {
  const suited = candidates.filter((name) => {
    try {
      hash(name, '', parameters);
      return true;
    } catch {
      return false;
    }
  });
  return suited.length === 0 ? candidates.slice(0, 1) : suited;
}
