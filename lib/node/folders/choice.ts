import { invalidArgument } from '../../core/errors';
import { toByteText } from '../../text/byte-text';
import { matcherOf } from './patterns';
import type { WalkRules } from './walk';

/** Takes the contents of .gitignore files, in byte text. */
export function excludesOf(texts: readonly string[]): WalkRules['excludes'] {
  return texts.length === 0 ? undefined : matcherOf(texts);
}

/** Turns the option `exclude` into a test for paths. */
export function readExclude(exclude: unknown): WalkRules['excludes'] {
  if (exclude === undefined) return undefined;
  const patterns = Array.isArray(exclude) ? Array.from(exclude as unknown[]) : [exclude];
  if (!patterns.every((pattern) => typeof pattern === 'string'))
    throw invalidArgument('exclude', exclude, 'a pattern as in .gitignore, or a list of them');
  return excludesOf(patterns.map(toByteText));
}
