// Inputs for the benchmark, each made at its first use. Files are kept in the temporary folder
// between runs, as making them is slow.
import { randomBytes } from 'node:crypto';
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { root } from '../setup/steps.mjs';
import { isSmokeRun, KIB, MIB, scaled } from './sizes';

export interface Tree {
  folder: string;
  paths: string[];
}

const folder = join(tmpdir(), isSmokeRun ? 'meowh-bench-smoke' : 'meowh-bench');

export function lazy<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

/** Random bytes. A long run of them repeats, which is quicker to make. */
export function noise(size: number): Buffer {
  return Buffer.alloc(size, randomBytes(Math.min(size, MIB + 1)));
}

/** 1,000 inputs of 4-28 KiB. */
export const mixedInputs = Array.from({ length: isSmokeRun ? 40 : 1000 }, (_, i) =>
  randomBytes(4 * KIB + ((i * 7919) % (24 * KIB))),
);
export const MIXED_SIZE = mixedInputs.reduce((sum, { length }) => sum + length, 0);

/** A place for what a row writes itself. */
export function scratchPath(name: string): string {
  mkdirSync(folder, { recursive: true });
  return join(folder, name);
}

function keptOnDisk(name: string, make: (path: string) => void): string {
  const path = join(folder, name);
  if (existsSync(`${path}.complete`)) return path;
  rmSync(path, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  make(path);
  writeFileSync(`${path}.complete`, '');
  return path;
}

/** `count` files of `minSize` to `maxSize` bytes, evenly spread, in folders of `perFolder`. */
export function tree(count: number, minSize: number, maxSize: number, perFolder = 500): () => Tree {
  const nameOf = (i: number): string => `${Math.floor(i / perFolder)}/${i}.bin`;
  return lazy(() => {
    const top = keptOnDisk(`${count}-files-of-${minSize}-to-${maxSize}`, (path) => {
      const bytes = randomBytes(count + maxSize);
      for (let i = 0; i < count; i++) {
        if (i % perFolder === 0) mkdirSync(dirname(join(path, nameOf(i))), { recursive: true });
        const size = minSize + ((i * 104_729) % (maxSize - minSize + 1));
        writeFileSync(join(path, nameOf(i)), bytes.subarray(i, i + size));
      }
    });
    return { folder: top, paths: Array.from({ length: count }, (_, i) => join(top, nameOf(i))) };
  });
}

export const LARGE_SIZE = scaled(1024 * MIB);
export const largeFile = lazy(() =>
  keptOnDisk('1-GiB', (path) => {
    for (let i = 0; i < 64; i++) appendFileSync(path, randomBytes(LARGE_SIZE / 64));
  }),
);

/** A real folder: the project's own dependencies. Its list has what `hashDirectory` takes. */
export const nodeModules = lazy((): Tree => {
  const top = join(root, 'node_modules', isSmokeRun ? 'eslint' : '');
  const paths = readdirSync(top, { recursive: true, encoding: 'utf8' })
    .sort()
    .map((name) => join(top, name))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  return { folder: top, paths };
});

export const MEDIUM_SIZE = scaled(4 * MIB);
export const mediumFiles = tree(64, MEDIUM_SIZE, MEDIUM_SIZE);
export const smallFiles = tree(scaled(20_000), 256, 32 * KIB);
