// Patterns in the syntax of .gitignore. They and the paths are byte text, since git matches bytes.
import ignore, { type Ignore } from 'ignore';

/** Gets a relative path. That of a folder ends in a slash. */
export type PathTest = (relative: string) => boolean;

/** The library remembers every path that it has judged, so it is replaced now and then. */
const PATHS_PER_MATCHER = 10_000;
const SETTINGS = { ignorecase: false, allowRelativePaths: true };
const BYTE_ORDER_MARK = /^\xef\xbb\xbf/;

/** The library misreads an escaped slash beside `**`, so this says the same without one. */
function withPlainSlashes(line: string): string {
  return (
    line
      // Before an escaped slash, `**` stands for at least one folder.
      .replace(/(?<=^!?|\/)\*{2,}\\\/(?! *\r?$)/g, '**/*/')
      .replace(/(?<!^!?)\\(\/)(?=\*\*)|(\\.)/gs, '$1$2')
  );
}

function linesOf(text: string): string[] {
  return text.replace(BYTE_ORDER_MARK, '').split('\n').map(withPlainSlashes);
}

function rulesOf(texts: readonly string[]): Ignore {
  const rules = ignore(SETTINGS);
  // Given a text, and not a list, the library cuts one carriage return from a line, as git does.
  for (const text of texts) rules.add(linesOf(text).join('\n'));
  return rules;
}

function judgeOf(rules: Ignore): Ignore['test'] {
  let matcher = rules;
  let count = 0;
  return (relative) => {
    if (count++ % PATHS_PER_MATCHER === 0) matcher = ignore(SETTINGS).add(rules);
    return matcher.test(relative);
  };
}

/** Each of `texts` is read as a whole .gitignore. What lies under a folder that matches does too. */
export function matcherOf(texts: readonly string[]): PathTest {
  const judge = judgeOf(rulesOf(texts));
  return (relative) => judge(relative).ignored;
}

/**
 * Returns what one .gitignore says of a path: true to ignore it, false to keep it, or nothing. The
 * folders above the path play no part, since a deeper .gitignore may have brought them back.
 */
export function verdictsOf(text: string): (relative: string) => boolean | undefined {
  const rules = rulesOf([text]);
  const judge = judgeOf(rules);
  const judgesByDepth: Ignore['test'][] = [];
  return (relative) => {
    const above = relative.slice(0, relative.lastIndexOf('/', relative.length - 2) + 1);
    let verdict = judge(relative);
    if (verdict.ignored && above !== '' && judge(above).ignored) {
      const depth = above.split('/').length - 1;
      const keeping = Array.from({ length: depth }, (_, i) => `!/${'*/'.repeat(i + 1)}`);
      judgesByDepth[depth] ??= judgeOf(ignore(SETTINGS).add(rules).add(keeping));
      verdict = judgesByDepth[depth](relative);
    }
    return verdict.ignored || (verdict.unignored ? false : undefined);
  };
}

/** Returns a test for whether anything under a folder might match, so that the rest are not entered. */
export function folderTestOf(texts: readonly string[]): PathTest {
  const starts = texts
    .flatMap(linesOf)
    .filter((line) => !/^([#!]| *\r?$)/.test(line))
    .map((line) => line.replace(/[ \r]+$/, ''))
    // Only a slash before its end ties a pattern to the top.
    .map((line) => (/\/[^]/.test(line) ? line.replace(/^\/|[*?[\\][^]*/g, '') : ''));
  return (folder) => starts.some((start) => start.startsWith(folder) || folder.startsWith(start));
}
