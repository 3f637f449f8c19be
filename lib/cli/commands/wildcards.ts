// On Windows, no shell expands * and ?, so each command does that itself.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { parse, resolve } from 'node:path';
import { codeOf } from '../../core/errors';
import { fromByteText, toByteText } from '../../text/byte-text';
import type { CommandLine } from '../flags/parse';
import { failureAt } from '../output/failures';

const WILDCARD = /[*?]/;

/** As in Windows' own commands, case does not matter, and a final `.*` needs no extension. */
function expressionOf(pattern: string): RegExp {
  const source = pattern
    .replace(/[$()+.[\]^{|}]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*')
    .replace(/\\\.\.\*$/, '($&)?');
  return new RegExp(`^${source}$`, 'isu');
}

/** Undefined if nothing is there. Passing over any other failure might leave out a match. */
function unlessAbsent<Value>(path: string, look: () => Value): Value | undefined {
  try {
    return look();
  } catch (thrown) {
    if (codeOf(thrown) === 'ENOENT' || codeOf(thrown) === 'ENOTDIR') return undefined;
    throw failureAt(toByteText(path || '.'), thrown);
  }
}

function matchesOf(base: string, pattern: string): string[] {
  // The ? of a root such as \\?\C:\ is no wildcard.
  const { root } = parse(pattern);
  let paths = [root];
  const parts = pattern.slice(root.length).split(/([/\\])/);
  for (const part of parts) {
    if (!WILDCARD.test(part)) {
      paths = paths.map((path) => path + part);
      continue;
    }
    const expression = expressionOf(part);
    paths = paths.flatMap((folder) => {
      const names = unlessAbsent(folder, () => readdirSync(resolve(base, folder))) ?? [];
      return names.filter((name) => expression.test(name)).map((name) => folder + name);
    });
  }
  // What follows the last wildcard has not been looked up yet.
  const last = parts.at(-1) ?? '';
  if (WILDCARD.test(last)) return paths;
  return paths.filter((path) => {
    const stats = unlessAbsent(path, () => statSync(resolve(base, path)));
    return last === '' ? stats?.isDirectory() : stats;
  });
}

/** Replaces each operand that has wildcards by its matches. One with none stays, to be reported. */
export function expandWildcards(command: CommandLine): CommandLine {
  // Lists are found from the working folder, even with -C.
  const directory = command.mode === 'check' ? undefined : command.flags.directory;
  const base = fromByteText(directory ?? '.').toString();
  const operands = command.operands.flatMap((operand) => {
    const pattern = fromByteText(operand).toString();
    if (!WILDCARD.test(pattern) || existsSync(resolve(base, pattern))) return operand;
    // A file that is named "-" must not be taken for standard input.
    const matches = matchesOf(base, pattern).map((path) => toByteText(path === '-' ? './-' : path));
    return matches.length === 0 ? operand : matches.sort();
  });
  return { ...command, operands };
}
