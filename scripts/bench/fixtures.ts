// Files for the benchmark. They are kept in the temporary folder between runs, as making them is slow.
import { randomBytes } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { KIB, MIB } from './table';

const folder = join(tmpdir(), 'meowh-bench');

function once(name: string, make: (path: string) => void): string {
  const path = join(folder, name);
  if (existsSync(`${path}.complete`)) return path;
  rmSync(path, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  make(path);
  writeFileSync(`${path}.complete`, '');
  return path;
}

export function largeFile(): string {
  return once('1-GiB', (path) => {
    for (let i = 0; i < 64; i++) appendFileSync(path, randomBytes(16 * MIB));
  });
}

/** `count` files of 256 bytes to `maxSize`, evenly spread, in folders of 500. */
export function tree(count: number, maxSize: number): { folder: string; paths: string[] } {
  const nameOf = (i: number): string => `${Math.floor(i / 500)}/${i}.bin`;
  const top = once(`${count}-files-to-${maxSize / KIB}-KiB`, (path) => {
    const noise = randomBytes(count + maxSize);
    for (let i = 0; i < count; i++) {
      if (i % 500 === 0) mkdirSync(dirname(join(path, nameOf(i))), { recursive: true });
      writeFileSync(
        join(path, nameOf(i)),
        noise.subarray(i, i + 256 + ((i * 7919) % (maxSize - 255))),
      );
    }
  });
  return { folder: top, paths: Array.from({ length: count }, (_, i) => join(top, nameOf(i))) };
}
