// Patterns in the syntax of .gitignore.
import ignore from 'ignore';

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

/**
 * Returns a test for relative paths. Each of `texts` is read as a whole .gitignore. Patterns and
 * paths are byte text, since git matches bytes, and not characters.
 */
export function matcherOf(texts: readonly string[]): (relative: string) => boolean {
  const rules = ignore(SETTINGS);
  for (const text of texts) {
    const lines = text.replace(BYTE_ORDER_MARK, '').split('\n').map(withPlainSlashes);
    // Given a text, and not a list, the library cuts one carriage return from a line, as git does.
    rules.add(lines.join('\n'));
  }
  let matcher = rules;
  let count = 0;
  return (relative) => {
    if (count++ % PATHS_PER_MATCHER === 0) matcher = ignore(SETTINGS).add(rules);
    return matcher.ignores(relative);
  };
}
