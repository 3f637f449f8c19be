import { checkOrder } from '../../core/algorithms/swapped';
import { type RawOptions, toOptions } from '../../core/checks';
import { invalidArgument } from '../../core/errors';
import { type AnyDigests, Plan } from '../../core/jobs/plan';
import type { Algorithms, Digests, SuggestedNames } from '../../core/jobs/types';
import type { AnyDigest, Encoding, NumberEncoding } from '../../core/output';
import { toByteText } from '../../text/byte-text';
import { Walked } from '../files/path-batches';
import { locate } from '../files/paths';
import { systemError } from '../jobs/errors';
import type { FilesOptions } from '../jobs/types';
import { readExclude } from './exclude';
import { hashFoundFiles } from './found-files';
import { ListDigest } from './list-digest';
import { findFiles, type WalkRules, withSlash } from './walk';

/** The options of `hashDirectory`: those of `hashFiles`, and `exclude`. */
export type DirectoryOptions<
  A extends Algorithms = Algorithms,
  E extends Encoding | NumberEncoding = Encoding,
> = FilesOptions<A, E> & {
  /** Patterns as in .gitignore, relative to the folder. An excluded folder is never entered. */
  exclude?: string | readonly string[] | undefined;
};

/** The result of `hashDirectory`. */
export interface DirectoryDigest<Digest = string> {
  /** The digest of the folder's checksum list. */
  digest: Digest;
  /** How many files the list has. */
  files: number;
  /** The bytes of all those files together. */
  size: number;
}

function topOf(folder: unknown): string {
  const { path } = locate(folder);
  if (path === undefined) throw invalidArgument('The folder', folder, 'a path or a file: URL');
  // With a slash added, an empty path would be the root.
  if (path.length === 0) throw systemError('ENOENT', 'scandir', path);
  return withSlash(toByteText(path));
}

function checkPlan(algorithms: unknown, options: RawOptions): void {
  const plan = new Plan(algorithms, options, ['concurrency', 'exclude']);
  try {
    // The list is one message, and a file is another.
    plan.checkMessageCount(2);
  } finally {
    plan.release();
  }
}

/** `hashDirectory`, with further rules for the walk. */
export async function digestFolder(
  algorithms: unknown,
  folder: unknown,
  options: RawOptions,
  rules: WalkRules,
): Promise<DirectoryDigest<AnyDigests>> {
  checkPlan(algorithms, options);
  const { exclude, encoding, signal, onProgress, concurrency, ...parameters } = options;
  const top = topOf(folder);
  const allRules = { excludes: readExclude(exclude), ...rules };
  const names = [...new Set([algorithms as Algorithms].flat())];
  const lists = names.map((name) => new ListDigest(name, { ...parameters, encoding }));
  let [files, size] = [0, 0];
  try {
    const paths = new Walked((walker) => findFiles(top, allRules, walker));
    const reading = { ...parameters, signal, onProgress, concurrency } as FilesOptions<
      string[],
      'hex'
    >;
    for await (const result of hashFoundFiles(names, paths, reading)) {
      if (result.error) throw result.error;
      const relative = toByteText(result.path).slice(top.length);
      for (const list of lists)
        if (list.add(relative, result.digest[list.algorithm] ?? '')) await list.flush();
      files++;
      size += result.size;
    }
    const digests: Record<string, AnyDigest> = {};
    for (const list of lists) digests[list.algorithm] = await list.end();
    const digest = typeof algorithms === 'string' ? (digests[algorithms] as AnyDigest) : digests;
    return { digest, files, size };
  } finally {
    for (const list of lists) list.discard();
  }
}

/**
 * Gives one digest for the names and contents of all the files under a folder. It is the digest of
 * their checksum list, so it is the same on every system. An unreadable file fails the call.
 *
 * @example
 * const { digest, files, size } = await hashDirectory('sha256', 'src', { exclude: ['*.log'] });
 */
export function hashDirectory<
  const A extends Algorithms,
  E extends Encoding | NumberEncoding = 'hex',
>(
  algorithms: A | SuggestedNames,
  folder: string | Uint8Array | URL,
  options?: DirectoryOptions<A, E>,
): Promise<DirectoryDigest<Digests<A, E>>>;
/** Gives one digest for all the files under a folder, in this encoding. */
export function hashDirectory<const A extends Algorithms, E extends Encoding | NumberEncoding>(
  algorithms: A | SuggestedNames,
  folder: string | Uint8Array | URL,
  encoding: E,
): Promise<DirectoryDigest<Digests<A, E>>>;
export async function hashDirectory(
  algorithms: unknown,
  folder: unknown,
  options?: unknown,
): Promise<DirectoryDigest<AnyDigests>> {
  checkOrder('hashDirectory', algorithms, folder, 'folder');
  return digestFolder(algorithms, folder, toOptions(options), {});
}
