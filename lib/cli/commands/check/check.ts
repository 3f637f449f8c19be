// meowsum -c
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { isatty } from 'node:tty';
import { codeOf } from '../../../core/errors';
import { type ListOptions, parseChecksumList } from '../../../lists/parse';
import { STANDARD_INPUT } from '../../../lists/standard-input';
import { verifyList } from '../../../lists/verify';
import type { FileSource } from '../../../node/jobs/types';
import { fromByteText } from '../../../text/byte-text';
import type { Command } from '../../flags/validate';
import { describeError } from '../../output/failures';
import { warn } from '../../output/print';
import { ProgressBar } from '../../output/progress';
import { endVerdicts, isCryptographic } from '../../output/verdicts';
import { sameFileTest } from '../own-files';
import { enterDirectory, noteKeyboard, readChoice } from '../places';
import { Audit } from './audit';
import { ListOutcome } from './list-outcome';
import { besideList } from './missing-hints';
import { WeakLines } from './weak-lines';

/** In byte text. `path` is undefined for standard input. */
interface List {
  operand: string;
  path: string | undefined;
}

async function checkList(
  { operand, path }: List,
  { flags, parameters, algorithm, ofLines }: Command<'check'>,
  bar: ProgressBar,
  audit: Audit | undefined,
): Promise<boolean> {
  const shown = path === undefined ? 'standard input' : fromByteText(operand);
  const places = path === undefined ? [] : [besideList(path, operand)];
  if (flags.audit !== undefined && flags.directory === undefined)
    places.push({
      folder: flags.audit,
      place: 'under the audited folder',
      shown: `${flags.audit} --audit .`,
    });
  const isSecure = algorithm !== undefined && isCryptographic(algorithm);
  const weakLines = isSecure ? new WeakLines(algorithm) : undefined;
  const outcome = new ListOutcome(shown, flags, places, weakLines);
  const resolve = (name: string | Buffer): FileSource => {
    bar.fileAhead(name);
    if (name !== '-' || path === undefined) return name;
    if (isatty(0)) warn(shown, 'a line has "-" for its name, so reading the keyboard');
    return STANDARD_INPUT;
  };
  // With -C, the file that x.sha256 is named after is in that folder too.
  const name =
    flags.directory === undefined ? undefined : fromByteText(basename(operand)).toString();
  try {
    const source = path === undefined ? process.stdin : fromByteText(path);
    const options = {
      ...parameters,
      algorithm: ofLines,
      zero: flags.zero,
      concurrency: flags.jobs,
      name,
      resolve,
      onProgress: bar.track(),
    };
    for await (const result of verifyList(source, options, flags['part-size'])) {
      if ('path' in result) {
        bar.fileDone();
        audit?.addListed(result);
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

export async function check(command: Command<'check'>): Promise<boolean> {
  const { flags, operands, ofLines } = command;
  const choice = await readChoice(flags);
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
          { ...choice, leavesOut: sameFileTest([1, ...lists.map(({ path }) => path ?? 0)]) },
          command,
        );
  if (operands.length === 0) noteKeyboard();
  const bar = new ProgressBar(flags, () =>
    listedFiles(lists, { algorithm: ofLines, zero: flags.zero }),
  );
  let allWell = true;
  for (const list of lists) if (!(await checkList(list, command, bar, audit))) allWell = false;
  bar.close();
  if (audit && !(await audit.finish())) allWell = false;
  endVerdicts(flags);
  return allWell;
}
