// meowsum -c
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { type ListOptions, parseChecksumList } from '../lists/parse';
import { STANDARD_INPUT, verifyChecksumList, type VerifyOptions } from '../lists/verify';
import { codeOf } from '../core/errors';
import type { FileSource } from '../node/jobs/types';
import { fromByteText, toByteText } from '../text/byte-text';
import { type Command, type Flags, UsageError } from './arguments';
import { Audit } from './audit';
import { ListOutcome } from './list-outcome';
import { besideList } from './missing-hints';
import { describeError, warn } from './output';
import { sameFileTest } from './own-files';
import { checkParameters, readParameters } from './parameters';
import { enterDirectory, noteKeyboard, readExcludes } from './places';
import { ProgressBar } from './progress';
import { isTerminal } from './terminal';
import { isCryptographic, WeakLines } from './weak-lines';

/** In byte text. `path` is undefined for standard input. */
interface List {
  operand: string;
  path: string | undefined;
}

interface Checking {
  flags: Flags;
  options: VerifyOptions;
  /** The cryptographic algorithm that -a asks for, if it does. */
  secure: string | undefined;
  bar: ProgressBar;
  audit: Audit | undefined;
}

async function checkList(
  { operand, path }: List,
  { flags, options, secure, bar, audit }: Checking,
): Promise<boolean> {
  const shown = path === undefined ? 'standard input' : fromByteText(operand);
  const places = path === undefined ? [] : [besideList(path, operand)];
  if (flags.audit !== undefined && flags.directory === undefined)
    places.push({
      folder: flags.audit,
      place: 'under the audited folder',
      shown: `${flags.audit} --audit .`,
    });
  const outcome = new ListOutcome(
    shown,
    flags,
    places,
    secure === undefined ? undefined : new WeakLines(secure),
  );
  const resolve = (name: string | Buffer): FileSource => {
    bar.fileAhead(name);
    if (name !== '-' || path === undefined) return name;
    if (isTerminal(0)) warn(shown, 'a line has "-" for its name, so reading the keyboard');
    return STANDARD_INPUT;
  };
  // With -C, the file that x.sha256 is named after is in that folder too.
  const name =
    flags.directory === undefined ? undefined : fromByteText(basename(operand)).toString();
  try {
    const source = path === undefined ? process.stdin : fromByteText(path);
    for await (const result of verifyChecksumList(source, {
      ...options,
      name,
      resolve,
      onProgress: bar.track(),
    })) {
      if ('path' in result) {
        bar.fileDone();
        audit?.addListed(toByteText(result.foundAs ?? result.path));
      }
      outcome.add(result);
    }
  } catch (thrown) {
    const hint =
      codeOf(thrown) === 'ERR_MEOWH_INVALID_LIST'
        ? '; -c takes a checksum list, with -z if its lines end in NUL'
        : '';
    warn(shown, describeError(thrown) + hint);
    return false;
  }
  return outcome.finish();
}

/** Only lists that are regular files can be read a second time. */
async function* listedFiles(lists: List[], options: ListOptions): AsyncGenerator<string | Buffer> {
  for (const { path } of lists) {
    if (path === undefined || !statSync(fromByteText(path)).isFile()) continue;
    for await (const item of parseChecksumList(fromByteText(path), options))
      if (item.kind === 'entry') yield item.path;
  }
}

export async function check({ flags, operands }: Command): Promise<boolean> {
  // As in cksum, a bare sha2 leaves the size to each digest.
  const isSha2 = flags.algorithm?.join() === 'sha2' && flags.length === undefined;
  const { algorithms, options } = readParameters(isSha2 ? { ...flags, length: '256' } : flags);
  if (algorithms.length > 1)
    throw new UsageError('-c takes one algorithm; tagged lines name their own');
  if (flags.audit === undefined && (flags.exclude ?? flags['exclude-from']))
    throw new UsageError('with -c, --exclude and --exclude-from go with --audit');
  checkParameters(algorithms, options);
  const [algorithm] = algorithms;
  const isCksumName = isSha2 || flags.algorithm?.join() === 'crc32b';
  const listOptions = {
    algorithm: isCksumName ? flags.algorithm?.join() : algorithm,
    zero: flags.zero,
  };
  const excludes = await readExcludes(flags);
  const fromStart = enterDirectory(flags);
  const lists = (operands.length === 0 ? ['-'] : operands).map((operand) => ({
    operand,
    path: operand === '-' ? undefined : fromStart(operand),
  }));
  const audit =
    flags.audit === undefined
      ? undefined
      : new Audit(
          flags.audit,
          { excludes, leavesOut: sameFileTest([1, ...lists.map(({ path }) => path ?? 0)]) },
          flags,
        );
  if (operands.length === 0) noteKeyboard();
  const bar = new ProgressBar(flags, () => listedFiles(lists, listOptions));
  const secure = algorithm !== undefined && isCryptographic(algorithm) ? algorithm : undefined;
  const checking = { flags, options: { ...options, ...listOptions }, secure, bar, audit };
  let allWell = true;
  for (const list of lists) if (!(await checkList(list, checking))) allWell = false;
  bar.close();
  return (audit?.finish() ?? true) && allWell;
}
