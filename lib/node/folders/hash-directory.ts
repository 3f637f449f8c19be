import { OPTION_NAMES } from '../../core/algorithms/generated';
import { checkOrder } from '../../core/algorithms/swapped';
import { checkBoolean, type RawOptions, toOptions } from '../../core/checks';
import { invalidArgument } from '../../core/errors';
import { type AnyDigests, Plan } from '../../core/jobs/plan';
import type { Algorithms, Digests, SuggestedNames } from '../../core/jobs/types';
import type { Encoding, NumberEncoding } from '../../core/output';
import { toByteText } from '../../text/byte-text';
import { readCache } from '../cache/digest-cache';
import { Walked } from '../files/path-batches';
import { locate } from '../files/paths';
import { systemError } from '../jobs/errors';
import type { FilesOptions } from '../jobs/types';
import { CHOICE_OPTIONS, readChoice } from './choice';
import { FolderList } from './folder-list';
import { hashFoundFiles, withoutCache } from './found-files';
import { withSlash } from './storage';
import type { DirectoryDigest, DirectoryOptions } from './types';
import { findFiles, type WalkRules } from './walk';

type HexOptions = FilesOptions<string[], 'hex'>;

const PARAMETERS = [...OPTION_NAMES, 'kernel'];

function topOf(folder: unknown): string {
  const { path } = locate(folder);
  if (path === undefined) throw invalidArgument('The folder', folder, 'a path or a file: URL');
  // With a slash added, an empty path would be the root.
  if (path.length === 0) throw systemError('ENOENT', 'scandir', path);
  return withSlash(toByteText(path));
}

function checkPlan(algorithms: unknown, options: RawOptions): void {
  const plan = new Plan(algorithms, options, [
    'concurrency',
    'cache',
    'entries',
    ...CHOICE_OPTIONS,
  ]);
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
  const { signal, onProgress, concurrency, cache } = options;
  const parameters = Object.fromEntries(PARAMETERS.map((name) => [name, options[name]]));
  const top = topOf(folder);
  const allRules = withoutCache({ ...readChoice(options), ...rules }, readCache(options));
  const keepsEntries = checkBoolean('entries', options['entries']);
  const list = new FolderList(
    algorithms as Algorithms,
    parameters,
    options['encoding'],
    keepsEntries,
  );
  try {
    allRules.linkText = (relative, text) => list.expectLink(relative, text);
    const paths = new Walked((walker) => findFiles(top, allRules, walker));
    const reading = { ...parameters, signal, onProgress, concurrency, cache };
    for await (const run of hashFoundFiles(list.names, paths, reading as HexOptions)) {
      for (const result of run) {
        if (result.error) throw result.error;
        const relative = toByteText(result.path).slice(top.length);
        if (list.add(relative, result.size, result.digest)) await list.flush();
      }
    }
    return await list.end();
  } finally {
    list.discard();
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
  options: DirectoryOptions<A, E> & { entries: true },
): Promise<Required<DirectoryDigest<Digests<A, E>>>>;
/** Gives one digest for the names and contents of all the files under a folder. */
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
// Of more than three overloads, the compiler reports only the last, so this one keeps errors short.
export function hashDirectory<const A extends Algorithms, E extends Encoding | NumberEncoding>(
  algorithms: A | SuggestedNames,
  folder: string | Uint8Array | URL,
  optionsOrEncoding: DirectoryOptions<A, E> | E,
): Promise<DirectoryDigest<Digests<A, E>>>;
export async function hashDirectory(
  algorithms: unknown,
  folder: unknown,
  options?: unknown,
): Promise<DirectoryDigest<AnyDigests>> {
  checkOrder('hashDirectory', algorithms, folder, 'folder');
  return digestFolder(algorithms, folder, toOptions(options), {});
}
