// Lists the files under a folder in the byte order of their paths. All paths are byte text.
import { codeOf } from '../../core/errors';
import { fromByteText } from '../../text/byte-text';
import type { FoundFile } from '../files/paths';
import { archiveAround } from './archive';
import { DISK } from './disk';
import type { Storage } from './storage';

export interface WalkRules {
  /** Gets a path relative to the top. That of a folder ends in a slash. */
  excludes?: ((relative: string) => boolean) | undefined;
  /** Gets the whole path of a file, or of a link to one. */
  leavesOut?: ((path: string, isLink: boolean) => boolean) | undefined;
  unreadable?(path: string | Buffer, thrown: unknown): void;
  brokenLink?(path: string | Buffer, thrown: unknown): void;
  linkedFolder?(path: string | Buffer): void;
}

interface Walk {
  top: string;
  rules: WalkRules;
  storage: Storage;
}

/** A link that leads nowhere is no file. Any other failure may hide one. */
const DANGLING = ['ENOENT', 'ELOOP', 'ENOTDIR'];

function storageOf(top: string): Storage {
  return archiveAround(top) ?? DISK;
}

function leadsToFile({ top, rules, storage }: Walk, relative: string): boolean {
  const path = fromByteText(top + relative);
  let target;
  try {
    target = storage.follow(top + relative);
  } catch (thrown) {
    rules[DANGLING.includes(codeOf(thrown) ?? '') ? 'brokenLink' : 'unreadable']?.(path, thrown);
    return false;
  }
  if (target === 'folder' && !rules.excludes?.(`${relative}/`)) rules.linkedFolder?.(path);
  return target === 'file';
}

/** The names in a folder, last first. Those of folders end in a slash, so whole paths sort right. */
function readFolder(walk: Walk, folder: string): string[] {
  const { top, rules, storage } = walk;
  let entries;
  try {
    entries = storage.list(top + folder);
  } catch (thrown) {
    rules.unreadable?.(fromByteText(top + folder), thrown);
    return [];
  }
  const names: string[] = [];
  for (const { name: bare, kind } of entries) {
    const name = kind === 'folder' ? `${bare}/` : bare;
    if (rules.excludes?.(folder + name)) continue;
    const isLink = kind === 'link';
    const isFile = isLink ? leadsToFile(walk, folder + name) : kind === 'file';
    if (isFile ? !rules.leavesOut?.(top + folder + name, isLink) : kind === 'folder')
      names.push(name);
  }
  return names.sort().reverse();
}

/**
 * Yields paths relative to `top`, which ends in a slash, and undefined after reading each folder,
 * where the caller may pause. Links to folders are not followed, so there can be no loop, and no
 * folder stays open. FIFOs, sockets and devices are left out, as reading them may never end.
 */
export function* walkFolder(
  top: string,
  rules: WalkRules,
  storage = storageOf(top),
): Generator<string | undefined> {
  const walk = { top, rules, storage };
  const stack = [{ folder: '', names: readFolder(walk, '') }];
  for (let level; (level = stack.at(-1));) {
    const name = level.names.pop();
    if (name === undefined) stack.pop();
    else if (!name.endsWith('/')) yield level.folder + name;
    else {
      const folder = level.folder + name;
      stack.push({ folder, names: readFolder(walk, folder) });
      yield undefined;
    }
  }
}

/** As `walkFolder`, but yields files that are ready to be hashed. */
export function* findFiles(top: string, rules: WalkRules): Generator<FoundFile | undefined> {
  const storage = storageOf(top);
  for (const relative of walkFolder(top, rules, storage))
    yield relative === undefined ? undefined : storage.fileAt(top + relative);
}

export function withSlash(folder: string): string {
  return folder.endsWith('/') ? folder : `${folder}/`;
}
