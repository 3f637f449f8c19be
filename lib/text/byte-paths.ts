// Questions to the file system about a path in byte text.
import { realpathSync, statSync } from 'node:fs';
import { fromByteText, toByteText } from './byte-text';

export function realPath(path: string): string {
  return toByteText(realpathSync.native(fromByteText(path), 'buffer'));
}

export function isFolder(path: string): boolean {
  try {
    return statSync(fromByteText(path)).isDirectory();
  } catch {
    // Whoever opens it reports the failure.
    return false;
  }
}
