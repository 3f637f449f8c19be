// Get-FileHash always writes whole paths. This finds the folder of the other machine that the
// working folder stands for. Where that is in doubt, a file fails rather than counts as missing.
import { basename } from 'node:path';
import { error } from '../core/errors';
import { findForms, isAbsent } from './file-finder';

const MAX_DEPTH = 64;
/** How many paths are looked for under each possible root. */
const MAX_SURVEYED = 1000;

export function isWindowsAbsolute(path: string): boolean {
  return /^([a-z]:\\|\\\\)/i.test(path);
}

const driveOf = (path: string): string => path.slice(0, 2);

/** The folders that hold all of the paths, from the top down. Each ends in a backslash. */
function commonFolders(paths: string[]): string[] {
  const segments = (paths[0] ?? '').split('\\').slice(0, -1).slice(0, MAX_DEPTH);
  return segments
    .map((_, i) => `${segments.slice(0, i + 1).join('\\')}\\`)
    .filter((folder) => /[^\\]/.test(folder) && paths.every((path) => path.startsWith(folder)));
}

function findUnder(root: string, path: string): string | undefined {
  return path.startsWith(root) ? findForms(path.slice(root.length).split('\\')) : undefined;
}

/** If the root's own name is a folder here, its files belong in there, and those here are namesakes. */
function liesBelowHere(root: string, paths: string[]): boolean {
  const name = root.split('\\').at(-2) ?? '';
  const isExplained =
    name === basename(process.cwd()) || paths.some((path) => path.startsWith(`${root}${name}\\`));
  return !isExplained && !isAbsent(`${name}/`);
}

/** Serves one list. */
export class WindowsRoots {
  readonly #byDrive = new Map<string, { root: string | undefined; possible: string[] }>();

  /** Give it the list's paths before asking for any of them. The first that exist settle a root. */
  survey(all: string[]): void {
    for (const drive of new Set(all.map(driveOf))) {
      if (this.#byDrive.get(drive)?.root !== undefined) continue;
      const paths = all.filter((path) => driveOf(path) === drive);
      const earlier = this.#byDrive.get(drive)?.possible;
      const possible = commonFolders(paths).filter((root) => earlier?.includes(root) ?? true);
      const counts = possible.map((root) =>
        liesBelowHere(root, paths)
          ? 0
          : paths.slice(0, MAX_SURVEYED).filter((path) => findUnder(root, path)).length,
      );
      const most = Math.max(0, ...counts);
      this.#byDrive.set(drive, {
        root: most === 0 ? undefined : possible[counts.indexOf(most)],
        possible,
      });
    }
  }

  /** The file here, undefined if it is missing, or an error if that cannot be told. */
  find(path: string): string | Error | undefined {
    const { root, possible = [] } = this.#byDrive.get(driveOf(path)) ?? {};
    if (root === undefined) return undefined;
    const found = findUnder(root, path);
    if (found !== undefined) return found;
    const rival = possible.map((other) => findUnder(other, path)).find(Boolean);
    if (rival === undefined && path.startsWith(root)) return undefined;
    const doubt = rival === undefined ? 'this path lies outside it' : `this one fits only ${rival}`;
    const message = `The list's other paths put the working folder at ${root}, but ${doubt}. Make the paths relative`;
    return error('ERR_MEOWH_INVALID_LIST', message);
  }
}
