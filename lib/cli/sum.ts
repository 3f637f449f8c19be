// meowsum FILE...
import { tagOf } from '../lists/format';
import { readListName } from '../lists/list-name';
import { resolveName } from '../core/algorithms/names';
import { checkMessageCount } from '../core/algorithms/registry';
import { codeOf } from '../core/errors';
import type { WalkRules } from '../node/folders/walk';
import { fromByteText } from '../text/byte-text';
import { type Command, type Flags, readSize, UsageError } from './arguments';
import type { Flag } from './flags';
import { hashFolders, type Hashing, hashPaths, hashStandardInput, type Result } from './hashing';
import { describeError, warn } from './output';
import { OutputFile, TEMPORARY_NAME } from './output-file';
import { sameFileTest } from './own-files';
import { asUsage, checkParameters, readParameters } from './parameters';
import {
  enterDirectory,
  isFolder,
  noteKeyboard,
  readExcludes,
  readNames,
  WALK_NOTES,
} from './places';
import { jsonPrinter, linePrinter, type Path } from './printers';
import { ProgressBar } from './progress';
import { walk } from './walk';

/** For each flag, those that it does not go with. */
const CONFLICTS: [Flag, Flag[]][] = [
  ['json', ['tag', 'zero', 'binary']],
  ['sfv', ['json', 'tag', 'zero', 'binary', 'base64', 'part-size', 'tree']],
  ['no-names', ['json', 'tag', 'sfv']],
  ['raw', ['json', 'sfv', 'base64', 'part-size', 'recursive', 'files-from']],
  ['tree', ['recursive', 'part-size']],
];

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

function readHashing({ flags, operands }: Command): Hashing {
  for (const [flag, others] of CONFLICTS) {
    const other = flags[flag] && others.find((one) => flags[one] !== undefined);
    if (other) throw new UsageError(`--${flag} does not go with --${other}`);
  }
  const partSize = readSize('part-size', flags['part-size']);
  const parameters = readParameters(flags);
  const algorithms =
    parameters.algorithms.length === 0 ? [flags.sfv ? 'crc32' : 'meow'] : parameters.algorithms;
  if (flags.sfv && algorithms.map(tagOf).join() !== 'CRC32')
    throw new UsageError('an SFV list holds only crc32');
  if (flags.raw && (operands.length > 1 || algorithms.length > 1))
    throw new UsageError('--raw takes one file and one algorithm');
  checkParameters(algorithms, parameters.options);
  if (flags.recursive || flags.tree || flags['files-from'] || operands.length > 1)
    for (const name of algorithms) asUsage(() => checkMessageCount(resolveName(name).algorithm, 2));
  const encoding = flags.base64 ? 'base64' : 'hex';
  return { algorithms, options: { ...parameters.options, encoding }, partSize };
}

function openOutput(flags: Flags, fromStart: (path: string) => string): OutputFile | undefined {
  const { output, algorithm, sfv } = flags;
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

export async function sum(command: Command): Promise<boolean> {
  const { flags, operands } = command;
  const hashing = readHashing(command);
  const excludes = await readExcludes(flags);
  const fromStart = enterDirectory(flags);
  const output = openOutput(flags, fromStart);
  const names = flags['files-from'];
  const walks = flags.recursive ?? flags.tree;
  const unnamed = operands.length === 0 && names === undefined;
  const given = unnamed ? [walks ? '.' : '-'] : operands;
  if (unnamed && !walks) noteKeyboard();

  const printer = flags.json
    ? jsonPrinter(hashing.algorithms)
    : linePrinter(hashing.algorithms, flags, unnamed && !walks);
  const counts = { listed: 0, failed: 0 };
  const fail = (path: Path, thrown: unknown): void => {
    counts.failed++;
    const hint =
      codeOf(thrown) === 'EISDIR' ? '; -r hashes the files in it, and --tree gives one digest' : '';
    warn(path, describeError(thrown) + hint);
    printer.failure?.(path, thrown);
  };
  const isOutput = sameFileTest(output ? [output.path, 1] : [1]);
  const silent: WalkRules = {
    excludes,
    leavesOut: (path, isLink) =>
      isOutput(path, isLink) || (output !== undefined && TEMPORARY_NAME.test(path)),
  };
  const rules = { ...silent, ...WALK_NOTES, unreadable: fail };
  const bar = new ProgressBar(flags, () =>
    names === undefined
      ? walk(
          given.filter((operand) => operand !== '-'),
          silent,
        )
      : [],
  );
  const resultsOf = (stretch: Stretch): AsyncIterable<Result> => {
    const tracked = { ...hashing, options: { ...hashing.options, onProgress: bar.track() } };
    if (stretch === 'standard input') return hashStandardInput(tracked);
    const wanted = stretch.filter((name) => isWanted(name, rules));
    if (flags.recursive) return hashPaths(tracked, bar.naming(walk(wanted, rules)));
    const paths = bar.naming(wanted.map(fromByteText));
    return flags.tree ? hashFolders(tracked, paths, rules) : hashPaths(tracked, paths);
  };

  for await (const stretch of stretchesOf(
    given,
    names === undefined || names === '-' ? names : fromStart(names),
    flags.zero,
  )) {
    if (flags.tree && stretch === 'standard input')
      throw new UsageError('--tree takes folders, not standard input');
    for await (const result of resultsOf(stretch)) {
      bar.fileDone();
      try {
        if (result.error) throw result.error;
        printer.digests(result.path, result.size, result.digest);
        counts.listed++;
      } catch (thrown) {
        fail(result.path, thrown);
      }
    }
  }
  bar.close();
  printer.end?.();
  if (walks && counts.listed + counts.failed === 0) warn('no files were found');
  // `meowsum -o FILE FILE` must not replace the file by an empty list.
  const namedOnlyItself = counts.listed === 0 && operands.some((name) => isOutput(name, true));
  const allWell = counts.failed === 0 && !namedOnlyItself;
  if (allWell) output?.commit();
  else if (output)
    warn(fromByteText(flags.output ?? ''), 'not written, as the list would be incomplete');
  return allWell;
}
