import type { FoundFile } from '../node/files/paths';
import { findFiles, type WalkRules, withSlash } from '../node/folders/walk';
import { fromByteText } from '../text/byte-text';
import { isFolder } from './places';

/** Replaces each folder among `operands`, which are byte text, by its files in byte order. */
export function* walk(
  operands: string[],
  rules: WalkRules = {},
): Generator<string | Buffer | FoundFile> {
  for (const operand of operands) {
    if (!isFolder(operand)) {
      yield fromByteText(operand);
      continue;
    }
    for (const file of findFiles(withSlash(operand), rules)) if (file !== undefined) yield file;
  }
}
