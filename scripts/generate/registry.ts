// The registry, straight from the addon: the library cannot be built until its sources are generated.
import { join } from 'node:path';
import type { NumberOption } from '../../lib/core/algorithms/generated';
import type { Backend, NativeHasherInfo, RegistryRow } from '../../lib/core/backend';
import { root } from '../setup/steps.mjs';

export interface Limits {
  byteOptions: string[];
  numberOptions: NumberOption[];
  maxOutputSize: number;
  maxOptionSize: number;
}

const loaded = { exports: {} };
process.dlopen(loaded, join(root, 'build/Release/meowh.node'));
const addon = loaded.exports as Backend;

export const limits = JSON.parse(addon.describeLimits()) as Limits;

export const rows = addon
  .algorithmNames()
  .split('\n')
  .map((_, index) => JSON.parse(addon.describeAlgorithm(index)) as RegistryRow);

/** Zero for an algorithm whose block is that of another. */
export function blockSizeOf(row: RegistryRow, size: number): number {
  if (row.wrapsHash) return 0;
  const owner = {};
  const handle = addon.createHasher(owner, rows.indexOf(row), size);
  const { blockSize } = JSON.parse(addon.describeHasher(handle)) as NativeHasherInfo;
  addon.releaseHasher(handle);
  return blockSize;
}
