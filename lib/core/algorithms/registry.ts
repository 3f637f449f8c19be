// This module reads the back end's registry, one row at a time, as algorithms are first used.
import { callBackend, type RegistryRow } from '../backend';
import { backend } from '../host';

export interface Algorithm extends RegistryRow {
  index: number;
}

let names: string[][] | undefined;
const rows: (Algorithm | undefined)[] = [];

/** For each algorithm, its name and then its aliases. */
export function nameTable(): string[][] {
  return (names ??= backend
    .algorithmNames()
    .split('\n')
    .map((line) => line.trim().split(' ')));
}

export function algorithmAt(index: number): Algorithm {
  return (rows[index] ??= {
    ...(JSON.parse(callBackend(() => backend.describeAlgorithm(index))) as RegistryRow),
    index,
  });
}

export function allAlgorithms(): Algorithm[] {
  return nameTable().map((_, index) => algorithmAt(index));
}

/** The names of the algorithms that have some property, for an error message. */
export function namesWhere(has: (algorithm: Algorithm) => boolean): string[] {
  return allAlgorithms()
    .filter(has)
    .map(({ name }) => name);
}

export function allowsBits({ index }: Algorithm, bits: number): boolean {
  return backend.allowsBits(index, bits);
}

/**
 * Throws if `count` messages would share a one-time nonce. It must be the count of the caller's
 * whole call so far, since the back end sees only one batch at a time.
 */
export function checkMessageCount({ index }: Algorithm, count: number): void {
  callBackend(() => backend.checkMessageCount(index, count));
}
