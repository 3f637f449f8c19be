// Which files of a folder a walk takes, from the options or from meowsum's flags.
import { checkBoolean, checkChoice, type RawOptions } from '../../core/checks';
import { invalidArgument } from '../../core/errors';
import { toByteText } from '../../text/byte-text';
import { folderTestOf, matcherOf, type PathTest } from './patterns';

export const LINK_RULES = ['files', 'skip', 'follow', 'text'] as const;
export const CHOICE_OPTIONS = ['exclude', 'include', 'gitignore', 'links'];

export interface Choice {
  excludes?: PathTest | undefined;
  gitignore?: boolean | undefined;
  links?: (typeof LINK_RULES)[number] | undefined;
}

/** Each text is the contents of a .gitignore, in byte text. */
export function excludesOf(
  exclude: readonly string[] = [],
  include?: readonly string[],
): PathTest | undefined {
  const excludes = exclude.length === 0 ? undefined : matcherOf(exclude);
  if (!include) return excludes;
  const [includes, mayHold] = [matcherOf(include), folderTestOf(include)];
  return (relative) =>
    !(relative.endsWith('/') ? mayHold : includes)(relative) || excludes?.(relative) === true;
}

function readPatterns(name: string, value: unknown): string[] | undefined {
  if (value === undefined) return undefined;
  const patterns = Array.isArray(value) ? Array.from(value as unknown[]) : [value];
  if (!patterns.every((pattern) => typeof pattern === 'string'))
    throw invalidArgument(name, value, 'a pattern as in .gitignore, or a list of them');
  return patterns.map(toByteText);
}

export function readChoice({ exclude, include, gitignore, links = 'files' }: RawOptions): Choice {
  return {
    excludes: excludesOf(readPatterns('exclude', exclude), readPatterns('include', include)),
    gitignore: checkBoolean('gitignore', gitignore),
    links: checkChoice('links', links, LINK_RULES),
  };
}
