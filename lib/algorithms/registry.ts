// The native registry, read a row at a time as algorithms are first used.
import { addon, BYTE_OPTIONS, native, type RegistryRow } from '../addon';
import type { AlgorithmName, OptionName } from './types';

export interface Algorithm extends RegistryRow {
  index: number;
  name: AlgorithmName;
  aliases: string[];
  options: OptionName[];
}

/** For each algorithm, its name and then its aliases. */
export const NAME_TABLE = addon
  .algorithmNames()
  .split('\n')
  .map((line) => line.trim().split(' '));

const rows: (Algorithm | undefined)[] = [];

function optionsOf(row: RegistryRow): OptionName[] {
  const has: [OptionName, boolean][] = [
    ['hash', row.wrapsHash],
    ['bits', !row.xof && !row.wrapsHash && row.bitChoices.length !== 1],
    ['length', row.xof],
    ...BYTE_OPTIONS.map((name): [OptionName, boolean] => [name, name in row.lengths]),
    ['rounds', row.roundChoices.length !== 0],
    ['totalLength', row.needsLength],
  ];
  return has.filter(([, present]) => present).map(([name]) => name);
}

function readRow(index: number): Algorithm {
  const row = native(() => addon.describeAlgorithm(index));
  const [name, ...aliases] = NAME_TABLE[index] as [AlgorithmName, ...string[]];
  return { ...row, index, name, aliases, options: optionsOf(row) };
}

export function algorithmAt(index: number): Algorithm {
  return (rows[index] ??= readRow(index));
}

export function allAlgorithms(): Algorithm[] {
  return NAME_TABLE.map((_, index) => algorithmAt(index));
}

export function allowsBits(algorithm: Algorithm, bits: number): boolean {
  if (bits % 8 !== 0) return false;
  if (algorithm.xof) return bits > 0;
  if (algorithm.bitChoices.length !== 0) return algorithm.bitChoices.includes(bits);
  return bits >= algorithm.minBits && bits <= algorithm.maxBits && bits !== algorithm.exceptBits;
}
