// What each mode asks of its flags and operands together. No work starts until all of it holds.
import { resolve } from 'node:path';
import { resolveName } from '../../core/algorithms/names';
import { checkMessageCount } from '../../core/algorithms/registry';
import { hash } from '../../core/hash';
import { suitedTo } from '../../lists/candidates';
import { CKSUM_NAMES } from '../../lists/cksum-names';
import { tagOf } from '../../lists/format';
import { emitVectors } from '../../vectors/emit';
import { readAlgorithms } from './algorithms';
import { allowedDigests, candidatesFor, labelOf, splitExpected } from './expected';
import type { CommandLine } from './parse';
import type { Flag, Flags, Mode, Parameters } from './table';
import { asUsage, UsageError } from './usage-error';

/** The library throws for parameters that do not suit an algorithm. */
function tryParameters(algorithms: string[], parameters: Parameters): void {
  for (const algorithm of algorithms) hash(algorithm, '', parameters);
}

const WALK_FLAGS = ['gitignore', 'links'] as const;
const CHOICE_FLAGS = ['exclude', 'exclude-from', 'include', ...WALK_FLAGS] as const;

/** Refuses each of `names`, unless the run `walks` a folder. `needed` names the flags that make it. */
function checkChoice(flags: Flags, walks: boolean, names: readonly Flag[], needed: string): void {
  const idle = walks ? undefined : names.find((name) => flags[name]);
  if (idle) throw new UsageError(`--${idle} goes with ${needed}`);
  if (flags.links === 'text' && !flags.tree)
    throw new UsageError(
      '--links text goes with --tree, as a checksum list has no line for a link',
    );
}

function checkUpdate({ flags, operands }: CommandLine): void {
  if (flags.update === '-' || operands.includes('-'))
    throw new UsageError('--update takes files, not standard input');
  if (operands.length === 0 && !flags.recursive && flags['files-from'] === undefined)
    throw new UsageError('--update needs the files to add, or -r for all under this folder');
}

function sum(line: CommandLine): { algorithms: string[] } {
  const { flags, parameters, operands } = line;
  if (flags.json && flags.zero) throw new UsageError('--json does not go with --zero');
  if (flags.update !== undefined) checkUpdate(line);
  const list = flags.update ?? flags.output;
  if (flags.cache === '' || (flags.cache && list && resolve(flags.cache) === resolve(list)))
    throw new UsageError('--cache needs a file of its own');
  checkChoice(flags, flags.recursive ?? flags.tree ?? false, WALK_FLAGS, '-r or --tree');
  const named = readAlgorithms(flags);
  const algorithms = named.length === 0 ? [flags.sfv ? 'crc32' : 'meow'] : named;
  if (flags.sfv && algorithms.map(tagOf).join() !== 'CRC32')
    throw new UsageError('an SFV list holds only crc32');
  if (flags.raw && (operands.length > 1 || algorithms.length > 1))
    throw new UsageError('--raw takes one file and one algorithm');
  // Without -a, a list that is to be updated has the algorithm.
  tryParameters(flags.update === undefined ? algorithms : named, parameters);
  if (flags.recursive || flags.tree || flags['files-from'] || operands.length > 1)
    for (const name of algorithms) checkMessageCount(resolveName(name).algorithm, 2);
  if (flags.tree && operands.includes('-'))
    throw new UsageError('--tree takes folders, not standard input');
  return { algorithms };
}

/** `ofLines` keeps a name of cksum's, unless -l has settled what that leaves open. */
function check({
  flags,
  parameters,
}: CommandLine): Record<'algorithm' | 'ofLines', string | undefined> {
  const typed = flags.algorithm?.join();
  const cksumName = CKSUM_NAMES.get(typed);
  const isOpen = cksumName?.byBits && flags.length === undefined;
  const algorithms = readAlgorithms(isOpen ? { ...flags, length: '256' } : flags);
  if (algorithms.length > 1)
    throw new UsageError('-c takes one algorithm; tagged lines name their own');
  checkChoice(flags, flags.audit !== undefined, CHOICE_FLAGS, '--audit when you check a list');
  tryParameters(algorithms, parameters);
  const [algorithm] = algorithms;
  return { algorithm, ofLines: isOpen || cksumName?.isDecimal ? typed : algorithm };
}

/** `allowed` has the algorithms to try, each with the digests that pass. */
function expect({ flags, parameters, operands }: CommandLine): {
  isNamed: boolean;
  allowed: Map<string, Uint8Array[]>;
  partCount: number | undefined;
} {
  const algorithms = readAlgorithms(flags);
  if (operands.length > 1 || algorithms.length > 1)
    throw new UsageError('--expect takes one file and one algorithm');
  checkChoice(flags, flags.tree === true, CHOICE_FLAGS, '--tree when you expect a digest');
  if (flags.tree && operands.includes('-'))
    throw new UsageError('--tree takes folders, not standard input');
  const { digest, partCount } = splitExpected(flags);
  const named = algorithms[0] ?? labelOf(digest);
  const tried = named === undefined ? suitedTo(candidatesFor(digest), parameters) : [named];
  tryParameters(tried, parameters);
  const allowed = new Map(tried.map((name) => [name, allowedDigests(digest, name)]));
  return { isNamed: named !== undefined, allowed, partCount };
}

function emit({ flags, parameters, operands }: CommandLine): { algorithms: string[] } {
  const algorithms = readAlgorithms(flags);
  if (algorithms.length === 0) throw new UsageError('--emit needs an algorithm, as in -a sha256');
  if (operands.length !== 0)
    throw new UsageError('--emit takes no files; it writes to standard output');
  // Vectors bring their own key where none is given, so the first of them tries the parameters.
  for (const name of algorithms) emitVectors(name, parameters).next();
  return { algorithms };
}

function vectors({ flags, operands }: CommandLine): { algorithm: string | undefined } {
  const [algorithm, another] = readAlgorithms(flags);
  if (another !== undefined) throw new UsageError('--vectors takes one algorithm');
  if (operands.length === 0) throw new UsageError('--vectors needs at least one file or folder');
  return { algorithm };
}

function withoutFiles({ mode, operands }: CommandLine): object {
  if (operands.length !== 0) throw new UsageError(`--${mode} takes no files`);
  return {};
}

const VALIDATORS = {
  sum,
  check,
  expect,
  emit,
  vectors,
  'self-test': withoutFiles,
  capabilities: withoutFiles,
  list: withoutFiles,
  completions: withoutFiles,
  help: () => ({}),
  version: () => ({}),
};

/** A valid command line, with what its mode has made of it. */
export type Command<Of extends Mode = Mode> = {
  [One in Of]: CommandLine & { mode: One } & ReturnType<(typeof VALIDATORS)[One]>;
}[Of];

export function validate(line: CommandLine): Command {
  return { ...line, ...asUsage(() => VALIDATORS[line.mode](line)) } as Command;
}
