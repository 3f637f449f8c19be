import { hashFiles } from '../files/hash-files';
import type { FoundFile } from '../files/paths';
import type { FileResult, FilesOptions } from '../jobs/types';

type Path = string | Buffer;

/** `hashFiles` takes found files too, and gives back their paths. Its public type does not say so. */
export const hashFoundFiles = hashFiles as (
  algorithms: string[],
  files: Iterable<Path | FoundFile> | AsyncIterable<Path | FoundFile>,
  options: FilesOptions<string[], 'hex' | 'base64'>,
) => AsyncIterable<FileResult<Path, Record<string, string>>>;
