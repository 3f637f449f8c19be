// meowsum FILE...
import { codeOf } from '../../core/errors';
import { ignore } from '../../core/promises';
import { readListName } from '../../lists/list-name';
import { readCache } from '../../node/cache/digest-cache';
import { TEMPORARY_NAME } from '../../node/files/replacing';
import { withoutCache } from '../../node/folders/found-files';
import type { WalkRules } from '../../node/folders/walk';
import { isFolder } from '../../text/byte-paths';
import { fromByteText } from '../../text/byte-text';
import type { Flags } from '../flags/table';
import type { Command } from '../flags/validate';
import { describeError } from '../output/failures';
import { OutputFile } from '../output/output-file';
import { warn } from '../output/print';
import { jsonPrinter, linePrinter, type Path, type Printer } from '../output/printers';
import { ProgressBar } from '../output/progress';
import { openCache, saveCache } from './cache';
import {
  hashFolders,
  type Hashing,
  hashInput,
  hashPaths,
  type Result,
  type Results,
} from './hashing';
import { sameFileTest } from './own-files';
import { enterDirectory, noteKeyboard, readChoice, readNames, walk, WALK_NOTES } from './places';
import { ListUpdate } from './update/list-update';

/** Names that are hashed together, in byte text. */
type Stretch = string[] | 'standard input';

async function* stretchesOf(
  operands: string[],
  names: string | undefined,
  zero?: boolean,
): AsyncGenerator<Stretch> {
  let start = 0;
  for (let dash; (dash = operands.indexOf('-', start)) >= 0; start = dash + 1) {
    if (dash > start) yield operands.slice(start, dash);
    yield 'standard input';
  }
  if (start < operands.length) yield operands.slice(start);
  if (names !== undefined) yield* readNames(names, zero);
}

function openOutput(flags: Flags, fromStart: (path: string) => string): OutputFile | undefined {
  const { output, update, algorithm, sfv } = flags;
  if (update !== undefined) return new OutputFile(fromStart(update), update);
  if (output === undefined || output === '-') return undefined;
  const implied = readListName(output).algorithm;
  if (implied !== undefined && implied !== 'meow' && !algorithm && !sfv)
    warn(
      fromByteText(output),
      `the name says ${implied}, but without -a ${implied} the digests are meow's`,
    );
  return new OutputFile(fromStart(output), output);
}

/** Whether a file that was named, and not found in a folder, is to be hashed. */
function isWanted(name: string, { excludes, leavesOut }: WalkRules): boolean {
  const relative = name.replace(/^(\.{0,2}\/)+/, '');
  if (relative !== '' && excludes?.(relative) && !isFolder(name)) return false;
  if (!leavesOut?.(name, false)) return true;
  warn(fromByteText(name), 'left out, as it is the list that is being written');
  return false;
}

export async function sum(command: Command<'sum'>): Promise<boolean> {
  const { flags, parameters, operands } = command;
  const choice = await readChoice(flags);
  const fromStart = enterDirectory(flags);
  const update = await ListUpdate.open(command, fromStart);
  const { algorithms } = update ?? command;
  const cache = await openCache(flags, fromStart);
  const output = openOutput(flags, fromStart);
  const names = flags['files-from'];
  const walks = flags.recursive ?? flags.tree;
  const unnamed = operands.length === 0 && names === undefined;
  const given = unnamed ? [walks ? '.' : '-'] : operands;
  if (unnamed && !walks) noteKeyboard();

  const printer: Printer =
    update ??
    (flags.json ? jsonPrinter(algorithms) : linePrinter(algorithms, flags, unnamed && !walks));
  const counts = { listed: 0, failed: 0 };
  const fail = (path: Path, thrown: unknown): void => {
    counts.failed++;
    const hint =
      codeOf(thrown) === 'EISDIR' ? '; -r hashes the files in it, and --tree gives one digest' : '';
    warn(path, describeError(thrown) + hint);
    printer.failure?.(path, thrown);
  };
  const isOutput = sameFileTest(output ? [output.path, 1] : [1]);
  const isOwn = (path: string, isLink: boolean): boolean =>
    isOutput(path, isLink) || (output !== undefined && TEMPORARY_NAME.test(path));
  const leavesOut = (path: string, isLink: boolean): boolean =>
    isOwn(path, isLink) || update?.has(path) === true;
  const silent = withoutCache({ ...choice, leavesOut }, readCache({ cache }));
  const rules = { ...silent, ...WALK_NOTES };
  const bar = new ProgressBar(flags, () =>
    names === undefined
      ? walk(
          given.filter((operand) => operand !== '-'),
          { ...silent, unreadable: ignore },
        )
      : [],
  );
  const resultsOf = (stretch: Stretch): Results => {
    const hashing: Hashing = {
      algorithms,
      options: {
        ...parameters,
        concurrency: flags.jobs,
        cache,
        encoding: flags.base64 && !update ? 'base64' : 'hex',
        onProgress: bar.track(),
      },
      partSize: flags['part-size'],
    };
    if (stretch === 'standard input') return hashInput(hashing);
    const wanted = stretch.filter(
      (name) => !update?.has(name) && isWanted(name, { ...choice, leavesOut: isOwn }),
    );
    if (flags.recursive) return hashPaths(hashing, bar.namingWalked(walk(wanted, rules)));
    const paths = bar.naming(wanted.map(fromByteText));
    return flags.tree ? hashFolders(hashing, paths, rules) : hashPaths(hashing, paths);
  };

  const report = (result: Result): void => {
    bar.fileDone();
    try {
      if (result.error) throw result.error;
      printer.digests(result.path, result.size, result.digest);
      counts.listed++;
    } catch (thrown) {
      fail(result.path, thrown);
    }
  };

  const nameFile = names === undefined || names === '-' ? names : fromStart(names);
  for await (const stretch of stretchesOf(given, nameFile, flags.zero)) {
    for await (const run of resultsOf(stretch)) for (const result of run) report(result);
  }
  bar.close();
  printer.end?.();
  const isSaved = await saveCache(flags, cache);
  if ((walks ?? flags.include) && !update && counts.listed + counts.failed === 0)
    warn('no files were found');
  // `meowsum -o FILE FILE` must not replace the file by an empty list.
  const namedOnlyItself =
    !update && counts.listed === 0 && operands.some((name) => isOutput(name, true));
  const allWell = counts.failed === 0 && !namedOnlyItself;
  if (!allWell && output)
    warn(fromByteText(output.shown), 'not written, as the list would be incomplete');
  if (allWell && (!update || (await update.printWhole()))) output?.commit();
  return allWell && isSaved;
}
