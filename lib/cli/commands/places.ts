// Finds meowsum's files, under -C, -r, --files-from and the flags that choose. All paths are byte text.
import { createReadStream } from 'node:fs';
import { isatty } from 'node:tty';
import { Walked } from '../../node/files/path-batches';
import { type Choice, excludesOf } from '../../node/folders/choice';
import { withSlash } from '../../node/folders/storage';
import { findFiles, type WalkRules } from '../../node/folders/walk';
import { isFolder, pathFrom, realPath } from '../../text/byte-paths';
import { fromByteText } from '../../text/byte-text';
import { type LineRules, readLines } from '../../text/lines';
import type { Flags } from '../flags/table';
import { describeError, failureAt } from '../output/failures';
import { warn } from '../output/print';

const MAX_NAME_LINE_LENGTH = 1024 * 1024;

/** Goes to the folder of -C. The result finds a path from the folder where the command started. */
export function enterDirectory({ directory }: Flags): (path: string) => string {
  if (directory === undefined) return (path) => path;
  const start = realPath('.');
  try {
    process.chdir(fromByteText(directory).toString());
  } catch (thrown) {
    throw failureAt(directory, thrown);
  }
  return (path) => pathFrom(start, path);
}

export function noteKeyboard(): void {
  if (!isatty(0)) return;
  const keys = process.platform === 'win32' ? 'Ctrl-Z and Enter' : 'Ctrl-D';
  warn(`no file was named, so reading the keyboard; end with ${keys}, or see --help`);
}

async function* linesOf(file: string, layout: Partial<LineRules>): AsyncGenerator<string[]> {
  const rules: LineRules = {
    maxLength: MAX_NAME_LINE_LENGTH,
    invalidCode: 'ERR_MEOWH_INVALID_LIST',
    ...layout,
  };
  try {
    const source = file === '-' ? process.stdin : createReadStream(fromByteText(file));
    for await (const lines of readLines(source, rules)) yield lines.map(({ text }) => text);
  } catch (thrown) {
    throw failureAt(file, thrown);
  }
}

/** The lines of a file of names, a batch at a time. Empty ones are left out. */
export async function* readNames(file: string, zero?: boolean): AsyncGenerator<string[]> {
  for await (const lines of linesOf(file, { zero, bare: zero }))
    yield lines.filter((text) => text !== '');
}

/** Patterns on the command line come last, so that they can overrule those of a file. */
export async function readChoice(flags: Flags): Promise<Choice> {
  const texts = [];
  for (const file of flags['exclude-from'] ?? []) {
    let text = '';
    for await (const lines of linesOf(file, { verbatim: true })) text += `${lines.join('\n')}\n`;
    texts.push(text);
  }
  const { exclude = [], include, gitignore, links } = flags;
  return { excludes: excludesOf([...texts, ...exclude], include), gitignore, links };
}

/** What a walk passes over without failing. */
export const WALK_NOTES: WalkRules = {
  brokenLink: (path, thrown) => warn(path, 'skipped a broken link', describeError(thrown)),
  linkedFolder: (path) => warn(path, 'skipped a link to a folder; name it, or give --links follow'),
};

/** Replaces each folder among `operands` by its files in byte order. */
export function walk(operands: string[], rules: WalkRules): Walked {
  return new Walked(async function* (walker) {
    const named: (string | Buffer)[] = [];
    for (const operand of operands) {
      if (!isFolder(operand)) named.push(fromByteText(operand));
      else {
        yield named.splice(0);
        yield* findFiles(withSlash(operand), rules, walker);
      }
    }
    yield named;
  });
}
