// Finds the algorithm of a file that does not state it in each case.
import { basename, dirname, resolve } from 'node:path';
import { findName, type Named } from '../../core/algorithms/names';
import type { VectorFile } from './format';
import { findAlgorithm } from './values';

const KIND_BEFORE = /^(Short|Long|ExtremelyLong)MsgKAT[-_]/i;
const KIND_AFTER = /[-_ ]?((Short|Long|ExtremelyLong)Msg|Monte|VariableOut|KAT|salt|param).*/i;
/** The headings of NIST's files, of the SHA-3 competition's and of XKCP's. */
const HEADINGS = [
  /^#\s*"([\w/-]{1,40}) /,
  /^#\s*Algorithm Name: ([\w/-]{1,40})/,
  /^#\s*(HMAC) information/,
  /^#\s*Keccak\(.{0,120} or (\S{1,40}) as in /,
];

/** A name of only these words says nothing, where md2.rsp names an algorithm that meowh lacks. */
const PLAIN_WORDS =
  /lwc|hash(es)?|c?xof|mac|auth|kats?|tests?|vectors?|cases?|data|digests?|short|long|msg|[\d\W_]/gi;

/** The caller's name comes first, then that of the file, of a heading, and last of the folder. */
export class FileAlgorithm {
  name: string;
  #isSettled: boolean;

  constructor({ algorithm, name, path }: VectorFile) {
    this.name =
      algorithm ??
      name
        .replace(/\.\w+$/, '')
        .replace(KIND_BEFORE, '')
        .replace(KIND_AFTER, '');
    this.#isSettled = findName(this.name) !== undefined;
    if (this.#isSettled || path === undefined || this.name.replace(PLAIN_WORDS, '') !== '') return;
    const folder = basename(dirname(resolve(path.toString())));
    if (findName(folder)) this.name = folder;
  }

  readHeading(text: string): void {
    const name = HEADINGS.map((heading) => heading.exec(text)?.[1]).find(Boolean);
    if (name === undefined || this.#isSettled) return;
    this.name = name;
    this.#isSettled = findName(name) !== undefined;
  }

  find(): Named {
    return findAlgorithm(this.name, this.name, '; name it with -a');
  }
}
