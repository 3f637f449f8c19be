// Knows the lists that this run writes or checks, under whatever name a folder has for them.
import { type BigIntStats, fstatSync, readlinkSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { fromByteText } from '../../text/byte-text';

function identify(file: string | number): BigIntStats | undefined {
  try {
    const options = { bigint: true } as const;
    const stats =
      typeof file === 'number' ? fstatSync(file, options) : statSync(fromByteText(file), options);
    return stats.isFile() && stats.ino !== 0n ? stats : undefined;
  } catch {
    return undefined;
  }
}

/** Only Linux tells the name behind a descriptor. */
function nameBehind(descriptor: number): string | undefined {
  try {
    return basename(readlinkSync(`/proc/self/fd/${descriptor}`, 'latin1'));
  } catch {
    return undefined;
  }
}

/**
 * Takes descriptors, and paths in byte text, and returns a test for a path. Examining every file
 * would double the time for small ones, so where it can, the test looks at the name first.
 */
export function sameFileTest(
  files: (string | number)[],
): (path: string, mayBeLink: boolean) => boolean {
  const known = files.flatMap((file) => {
    const stats = identify(file);
    if (!stats) return [];
    const name = typeof file === 'number' ? nameBehind(file) : basename(file);
    // Elsewhere, the folder may spell the name in another case or normal form.
    return [{ stats, name: stats.nlink === 1n && process.platform === 'linux' ? name : undefined }];
  });
  return (path, mayBeLink) => {
    if (!known.some(({ name }) => mayBeLink || name === undefined || path.endsWith(name)))
      return false;
    const found = identify(path);
    return known.some(({ stats }) => stats.ino === found?.ino && stats.dev === found.dev);
  };
}
