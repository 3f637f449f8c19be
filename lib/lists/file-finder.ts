// Finds a listed file whose name was written on another system, or may be read in several ways.
import { lstatSync } from 'node:fs';
import { codeOf } from '../core/errors';

/** Backslashes, and the letters that may have several Unicode normal forms. */
const MAY_DIFFER = /[\\\x80-\uffff]/;
/** Longer than any system allows. */
const MAX_PATH_LENGTH = 32768;

/** A file that cannot be examined is not absent, so that no other file is read in its place. */
export function isAbsent(path: string | Buffer): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) === undefined;
  } catch (thrown) {
    return codeOf(thrown) === 'ENAMETOOLONG' || codeOf(thrown) === 'ENOTDIR';
  }
}

/** Each folder on the way may have a normal form of its own. */
export function findForms(segments: string[]): string | undefined {
  let path = '';
  for (const [i, segment] of segments.entries()) {
    const ending = i < segments.length - 1 ? '/' : '';
    const forms = new Set([segment, segment.normalize('NFC'), segment.normalize('NFD')]);
    const form = [...forms].find((one) => !isAbsent(path + one + ending));
    if (form === undefined) return undefined;
    path += form + ending;
  }
  return path;
}

/** Whether `path` does not exist as it is spelled, and might in another spelling. */
export function mayBeForeign(path: unknown): path is string {
  return (
    typeof path === 'string' &&
    MAY_DIFFER.test(path) &&
    path.length <= MAX_PATH_LENGTH &&
    isAbsent(path)
  );
}

export function otherSpelling(path: string): string | undefined {
  return findForms(path.split('/')) ?? findForms(path.split(/[\\/]/));
}
