// A list, like the command, names standard input with "-".
import type { Digests, Progress } from '../core/jobs/types';
import type { Encoding } from '../core/output';
import { hashFile } from '../node/files/hash-file';
import type { FileResult, FilesOptions } from '../node/jobs/types';

/** For `resolve`. It is read from its position, where any other descriptor is read whole. */
export const STANDARD_INPUT = { fd: 0 };

/** Reads on from the position, and gives the outcome as `hashFiles` would. */
export async function hashStandardInput<E extends Encoding>(
  algorithms: string[],
  options: FilesOptions<string[], E>,
): Promise<FileResult<string, Digests<string[], E>>> {
  let size = 0;
  const onProgress = (progress: Progress): void => {
    size = progress.bytes;
    options.onProgress?.(progress);
  };
  try {
    const digest = await hashFile(algorithms, 0, { ...options, start: 'current', onProgress });
    return { path: '-', size, digest };
  } catch (error) {
    return { path: '-', error: error as NodeJS.ErrnoException };
  }
}
