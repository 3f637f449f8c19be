import type { CacheParts } from '../cache/digest-cache';
import { hashFilesInRuns } from '../files/hash-files';
import type { FoundFile } from '../files/paths';
import type { FileResult, FilesOptions } from '../jobs/types';
import type { WalkRules } from './walk';

type Path = string | Buffer;

/** Found files may stand for paths, and the results then have their paths. */
export const hashFoundFiles = hashFilesInRuns as (
  algorithms: string[],
  files: Iterable<Path | FoundFile> | AsyncIterable<Path | FoundFile>,
  options: FilesOptions<string[], 'hex' | 'base64'>,
) => AsyncIterable<Iterable<FileResult<Path, Record<string, string>>>>;

/** Adds the rule that a walk leaves out the cache's own file. */
export function withoutCache(rules: WalkRules, cache: CacheParts | undefined): WalkRules {
  const isCache = cache?.file?.ownFileTest();
  if (!isCache) return rules;
  const leavesOut = (path: string, isLink: boolean): boolean =>
    isCache(path, isLink) || rules.leavesOut?.(path, isLink) === true;
  return { ...rules, leavesOut };
}
