// The folders of the file system, as they really are. All paths are byte text.
import {
  type BigIntStats,
  type Dirent,
  lstatSync,
  readdirSync,
  type Stats,
  statSync,
} from 'node:fs';
import { fromByteText, toByteText } from '../../text/byte-text';
import { withoutArchives } from '../files/asar';
import { FoundFile } from '../files/paths';
import type { Kind, Storage } from './storage';

function kindOf(entry: Dirent<string | Buffer> | Stats): Kind {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'folder';
  return entry.isSymbolicLink() ? 'link' : 'other';
}

function readEntries(folder: string | Buffer): Dirent<string | Buffer>[] {
  try {
    return readdirSync(folder, { withFileTypes: true, encoding: 'latin1' });
  } catch {
    // On a file system that gives no types, Node looks them up by name, which must then be exact.
    return readdirSync(folder, { withFileTypes: true, encoding: 'buffer' });
  }
}

/** Undefined for a path that cannot be examined, which whoever reads it then reports. */
export function examine(look: typeof statSync, path: string): BigIntStats | undefined {
  try {
    return look(fromByteText(path), { bigint: true });
  } catch {
    return undefined;
  }
}

/**
 * On Windows, a listing calls every reparse point a link, even a mounted volume or a folder of
 * OneDrive. Only lstat tells those from symbolic links and junctions.
 */
function isReallyFolder(link: string): boolean {
  // Unless it is known to be a link, a folder must not be left out.
  const own = examine(lstatSync, link) ?? examine(statSync, link);
  if (!own?.isDirectory()) return false;
  // A volume that is mounted inside itself stays a link, or the walk would not end.
  return !Array.from(link.matchAll(/[/\\]/g)).some(({ index }) => {
    const above = examine(statSync, link.slice(0, index + 1));
    return own.ino !== 0n && above?.ino === own.ino && above.dev === own.dev;
  });
}

/** An Electron archive is a file here, so that a folder has the same digest as in Node. */
export const DISK: Storage = {
  list: (folder) =>
    withoutArchives(() =>
      readEntries(fromByteText(folder)).map((entry) => {
        const name = typeof entry.name === 'string' ? entry.name : toByteText(entry.name);
        const kind = kindOf(entry);
        return { name, kind: kind === 'link' && isReallyFolder(folder + name) ? 'folder' : kind };
      }),
    ),
  follow: (link) => kindOf(withoutArchives(() => statSync(fromByteText(link)))),
  fileAt: (path) => new FoundFile(fromByteText(path)),
};
