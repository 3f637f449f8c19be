// meowsum --update: the old list's bytes stay as they are, and new lines follow them.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { nameOf, resolveName } from '../../../core/algorithms/names';
import type { ChecksumEntry } from '../../../lists/items';
import type { ListOptions } from '../../../lists/parse';
import { fromByteText, toByteText } from '../../../text/byte-text';
import type { Command } from '../../flags/validate';
import { describeError, failureAt } from '../../output/failures';
import { print, warn } from '../../output/print';
import type { Path, Printer } from '../../output/printers';
import { entriesOf, type OldList, readOldList } from './old-list';

const SIGNATURES = ['.asc', '.sig', '.gpg', '.minisig'];

/** A list that does not exist yet is an empty one. */
function bytesOf(path: string | Buffer): Buffer {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) throw new Error('it is not a regular file');
  return stats ? readFileSync(path) : Buffer.alloc(0);
}

async function refusing<Value>(shown: string, work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (cause) {
    throw failureAt(shown, new Error(`not updated: ${describeError(cause)}`, { cause }));
  }
}

type Line = Pick<ChecksumEntry, 'path' | 'algorithm' | 'digest'>;

function isReadAs(line: Line, entry: ChecksumEntry | undefined): boolean {
  return (
    entry?.digest === line.digest &&
    toByteText(entry.path) === toByteText(line.path) &&
    (entry.candidates ?? [entry.algorithm]).includes(line.algorithm)
  );
}

export class ListUpdate implements Printer {
  readonly algorithms: string[];
  readonly #added: Line[] = [];
  #text = '';

  private constructor(
    private readonly shown: string,
    private readonly path: string | Buffer,
    private readonly bytes: Buffer,
    private readonly options: ListOptions,
    private readonly old: OldList,
  ) {
    this.algorithms = [...old.styles.keys()];
  }

  /** Gives nothing without --update. */
  static async open(
    command: Command<'sum'>,
    fromStart: (path: string) => string,
  ): Promise<ListUpdate | undefined> {
    const { update: shown, algorithm, zero } = command.flags;
    if (shown === undefined) return undefined;
    const [first = '', second] = command.algorithms;
    const options = {
      algorithm: algorithm && !second ? nameOf(resolveName(first)) : undefined,
      name: fromByteText(shown).toString(),
      zero,
    };
    const path = fromByteText(fromStart(shown));
    return refusing(shown, async () => {
      const bytes = bytesOf(path);
      return new ListUpdate(
        shown,
        path,
        bytes,
        options,
        await readOldList(bytes, options, command),
      );
    });
  }

  /** `path` is byte text. */
  has(path: string): boolean {
    return this.old.files.has(path);
  }

  digests(path: Path, size: number, digests: Record<string, string>): void {
    const { files, styles, ending } = this.old;
    const name = toByteText(path);
    // It may have been named twice.
    if (files.has(name)) return;
    files.add(name);
    for (const [algorithm, style] of styles) {
      const digest = digests[algorithm] ?? '';
      this.#text += style(name, size, digest).slice(0, -1) + ending;
      this.#added.push({ path, algorithm, digest });
    }
  }

  /** Prints the new list, and returns true, unless there is nothing to add. */
  async printWhole(): Promise<boolean> {
    if (this.#added.length === 0) return false;
    const { bytes, old } = this;
    const isEnded =
      bytes.length === 0 || bytes.at(-1) === old.ending.charCodeAt(old.ending.length - 1);
    const whole = bytes.toString('latin1') + (isEnded ? '' : old.ending) + this.#text;
    await refusing(this.shown, async () => {
      const read = await entriesOf(Buffer.from(whole, 'latin1'), this.options);
      const meant = [...old.entries, ...this.#added];
      if (read.length !== meant.length || !meant.every((line, i) => isReadAs(line, read[i])))
        throw new Error('a new line would not be read as it is meant');
      if (!bytesOf(this.path).equals(bytes)) throw new Error('it has changed meanwhile');
    });
    const signature = SIGNATURES.map((ending) =>
      Buffer.concat([Buffer.from(this.path), Buffer.from(ending)]),
    ).find(existsSync);
    if (signature) warn(signature, 'this signature is of the old list, and must be made again');
    print(whole);
    return true;
  }
}
