// Why a listed file may not have been found.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { readListName } from '../../../lists/list-name';
import { fromByteText, toByteText } from '../../../text/byte-text';

/** shasum puts its mode where sha256sum has a space or a star. */
const SHASUM_MODES: Partial<Record<string, string>> = {
  U: 'shasum -U, which changes line ends before hashing',
  '?': 'shasum -p, which changes line ends before hashing',
  '^': 'shasum -0, which reads a file as bits',
};

export interface Elsewhere {
  /** Byte text. */
  folder: string;
  /** How to describe the folder, and how to name it in a flag. */
  place: string;
  shown: string;
}

export function besideList(list: string, operand: string): Elsewhere {
  return { folder: dirname(list), place: 'beside the list', shown: dirname(operand) };
}

export function hintAbout(path: string | Buffer, places: Elsewhere[]): string | undefined {
  const name = toByteText(path);
  const exists = (one: string): boolean => existsSync(fromByteText(one));
  const found = places.find(({ folder }) => !isAbsolute(name) && exists(join(folder, name)));
  if (found) return `it is ${found.place}; add --directory ${fromByteText(found.shown).toString()}`;
  if (typeof path !== 'string')
    return "the name's encoding is not UTF-8, and a list does not tell its code page; convert the list with iconv";
  const mode = SHASUM_MODES[path.charAt(0)];
  if (mode && exists(name.slice(1))) return `the line is from ${mode}; that mode is not supported`;
  if (/^[ \t]|[ \t]$/.test(path)) return 'the name starts or ends with white space';
  if (/^[#;]/.test(path)) return 'if the line is meant as a comment, put a space after its mark';
  if (/^[a-z]:\\/i.test(path) && process.platform !== 'win32')
    return 'the path is from Windows, and no ending that suits the whole list was found under the working folder';
  return undefined;
}

/** Publishers pipe a file into sha256sum, and so lose its name. `list` is byte text. */
export function hintAboutStandardInput(
  line: { algorithm: string; digest: string },
  list: string,
): string {
  const file = fromByteText(readListName(list).subject ?? 'FILE').toString();
  const command = `meowsum -a ${line.algorithm} --expect ${line.digest} ${file}`;
  return `the line names no file, so standard input was read; to check a file, run ${command}`;
}
