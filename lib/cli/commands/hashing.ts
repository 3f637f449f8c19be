// From files to their digests, whole or in parts.
import type { Progress } from '../../core/jobs/types';
import { hashStandardInput } from '../../lists/standard-input';
import { hashParts } from '../../node/files/hash-parts';
import type { Walked } from '../../node/files/path-batches';
import { type FoundFile, plainPath } from '../../node/files/paths';
import { hashFoundFiles } from '../../node/folders/found-files';
import { digestFolder } from '../../node/folders/hash-directory';
import type { WalkRules } from '../../node/folders/walk';
import type { FileResult, FileSource, FilesOptions } from '../../node/jobs/types';
import { warn } from '../output/print';
import type { Path } from '../output/printers';

export type Result = FileResult<Path, Record<string, string>>;
/** Results come in runs, which are ready together. */
export type Results = AsyncIterable<Iterable<Result>>;

export interface Hashing {
  algorithms: string[];
  options: FilesOptions<string[], 'hex' | 'base64'>;
  partSize: number | undefined;
}

/** `file` is 0 for standard input. */
async function hashInParts(
  { algorithms, options }: Hashing,
  partSize: number,
  file: Path | FoundFile | 0,
): Promise<Result> {
  const path = file === 0 ? '-' : plainPath(file);
  const reading = { ...options, partSize, start: file === 0 ? 'current' : 0 } as const;
  try {
    const { parts, combined, size } = await hashParts(algorithms, file as FileSource, reading);
    const counted = Object.entries(combined).map(
      ([name, digest]) => [name, `${digest}-${parts.length}`] as const,
    );
    return { path, size, digest: Object.fromEntries(counted) };
  } catch (error) {
    return { path, error: error as NodeJS.ErrnoException };
  }
}

export async function* hashInput(hashing: Hashing): Results {
  const { algorithms, options, partSize } = hashing;
  yield [
    await (partSize === undefined
      ? hashStandardInput(algorithms, options)
      : hashInParts(hashing, partSize, 0)),
  ];
}

/** Hashes one path after another, with the progress of all of them together. */
async function* hashInTurn<File>(
  hashing: Hashing,
  paths: Iterable<File> | AsyncIterable<File>,
  hashPath: (hashing: Hashing, path: File) => Promise<Result>,
): Results {
  let before = 0;
  const onProgress = ({ bytes }: Progress): void =>
    hashing.options.onProgress?.({ bytes: before + bytes, total: undefined });
  for await (const path of paths) {
    const result = await hashPath(
      { ...hashing, options: { ...hashing.options, onProgress } },
      path,
    );
    before += result.size ?? 0;
    yield [result];
  }
}

export function hashPaths(hashing: Hashing, paths: Iterable<Path> | Walked): Results {
  const { algorithms, options, partSize } = hashing;
  return partSize === undefined
    ? hashFoundFiles(algorithms, paths, options)
    : hashInTurn(hashing, paths, (tracked, file) => hashInParts(tracked, partSize, file));
}

/** One result for each folder. A failure has the path of the file that could not be read. */
export function hashFolders(hashing: Hashing, folders: Iterable<Path>, rules: WalkRules): Results {
  return hashInTurn(hashing, folders, async ({ algorithms, options }, path) => {
    try {
      const { digest, files, size } = await digestFolder(algorithms, path, options, rules);
      if (files === 0) warn(path, 'no files were found, so this is the digest of an empty list');
      return { path, size, digest: digest as Record<string, string> };
    } catch (thrown) {
      const error = thrown as NodeJS.ErrnoException;
      return { path: error.path?.replace(/(?<=.)\/$/, '') ?? path, error };
    }
  });
}
