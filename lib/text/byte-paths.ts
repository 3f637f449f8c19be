// Questions to the file system about a path in byte text.
import { realpathSync, statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { fromByteText, toByteText } from './byte-text';

export function realPath(path: string): string {
  return toByteText(realpathSync.native(fromByteText(path), 'buffer'));
}

/** The absolute path that the system would open for `path`, with `start` as the working folder. */
export function pathFrom(start: string, path: string): string {
  // `resolve` would take "link/.." for ".", which only Windows does.
  if (process.platform === 'win32') return resolve(start, path);
  return isAbsolute(path) || path === '' ? path : `${start}/${path}`;
}

export function isFolder(path: string): boolean {
  try {
    return statSync(fromByteText(path)).isDirectory();
  } catch {
    // Whoever opens it reports the failure.
    return false;
  }
}
