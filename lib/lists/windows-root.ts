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

/** If the root's own name is a folder here, its files may belong in there, and be namesakes here. */
function mayLieBelowHere(root: string, paths: string[]): boolean {
  const name = root.split('\\').at(-2) ?? '';
  const isExplained =
    name === basename(process.cwd()) ||
    paths.some((path) => path.startsWith(`${root}${name}\\`)) ||
    (paths.length > 1 && paths.every((path) => findUnder(root, path)));
  return !isExplained && !isAbsent(`${name}/`);
}

function inDoubt(reason: string): Error {
  const message = `Cannot tell which file this is: ${reason}. Make the list's paths relative`;
  return error('ERR_MEOWH_INVALID_LIST', message);
}

/** Serves one list. */
export class WindowsRoots {
  readonly #byDrive = new Map<string, { root: string; isDoubtful: boolean }>();

  /** For each path, the file here, undefined if it is missing, or an error if that cannot be told. */
  locate(paths: string[]): Map<string, string | Error | undefined> {
    this.#settleRoots(paths);
    const files = paths.map((path) => {
      const root = this.#byDrive.get(driveOf(path))?.root;
      return [path, root === undefined ? undefined : findUnder(root, path)] as const;
    });
    const owners = new Map(files.map(([path, file]) => [file, path.toLowerCase()]));
    return new Map(
      files.map(([path, file]) => [path, this.#doubtAbout(path, file, owners) ?? file]),
    );
  }

  /** The first paths of a drive that exist settle its root. */
  #settleRoots(all: string[]): void {
    for (const drive of new Set(all.map(driveOf))) {
      if (this.#byDrive.has(drive)) continue;
      const paths = all.filter((path) => driveOf(path) === drive).slice(0, MAX_SURVEYED);
      const roots = commonFolders(paths);
      const counts = roots.map((root) => paths.filter((path) => findUnder(root, path)).length);
      const root = roots[counts.indexOf(Math.max(1, ...counts))];
      if (root !== undefined)
        this.#byDrive.set(drive, { root, isDoubtful: mayLieBelowHere(root, paths) });
    }
  }

  /** For each file here, `owners` has the path that stands for it, in lower case. */
  #doubtAbout(
    path: string,
    file: string | undefined,
    owners: ReadonlyMap<unknown, string>,
  ): Error | undefined {
    const { root, isDoubtful } = this.#byDrive.get(driveOf(path)) ?? {};
    if (isDoubtful)
      return inDoubt(`${root} may be the working folder, or the one of its name in it`);
    if (file !== undefined)
      return owners.get(file) === path.toLowerCase()
        ? undefined
        : inDoubt(`${file} fits two paths`);
    if (root !== undefined && !path.startsWith(root)) return inDoubt(`it lies outside ${root}`);
    const endings = commonFolders([path]).map((folder) => findUnder(folder, path));
    const rival = endings.find((ending) => ending !== undefined && !owners.has(ending));
    return rival === undefined ? undefined : inDoubt(`${rival} fits it, but not the other paths`);
  }
}
