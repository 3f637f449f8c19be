// meowsum --expect DIGEST FILE
import { matchesAny } from '../../core/expected';
import { hash } from '../../core/hash';
import { describeMisfit, isOneEmptyPart } from '../../core/parts/counts';
import { ignore } from '../../core/promises';
import type { WalkRules } from '../../node/folders/walk';
import { fromByteText } from '../../text/byte-text';
import type { Command } from '../flags/validate';
import { describeError } from '../output/failures';
import { warn } from '../output/print';
import { ProgressBar } from '../output/progress';
import { describeMatch, describeTried, printVerdict } from '../output/verdicts';
import { hashFolders, type Hashing, hashInput, hashPaths, type Result } from './hashing';
import { sameFileTest } from './own-files';
import { enterDirectory, noteKeyboard, readChoice, walk, WALK_NOTES } from './places';

async function hashOperand(command: Command<'expect'>, operand: string): Promise<Result> {
  const { flags, parameters, allowed } = command;
  const rules: WalkRules = { ...(await readChoice(flags)), leavesOut: sameFileTest([1]) };
  enterDirectory(flags);
  const bar = new ProgressBar(flags, () =>
    operand === '-' ? [] : walk([operand], { ...rules, unreadable: ignore }),
  );
  const hashing: Hashing = {
    algorithms: [...allowed.keys()],
    options: { ...parameters, concurrency: flags.jobs, onProgress: bar.track() },
    partSize: flags['part-size'],
  };
  const paths = [fromByteText(operand)];
  bar.fileAhead(fromByteText(operand));
  let results = operand === '-' ? hashInput(hashing) : hashPaths(hashing, paths);
  if (flags.tree)
    results = hashFolders(hashing, paths, { ...rules, ...(!flags.status && WALK_NOTES) });
  const all = [];
  for await (const run of results) all.push(...run);
  bar.close();
  return all[0] as Result;
}

export async function checkExpected(command: Command<'expect'>): Promise<boolean> {
  const { flags, operands, isNamed, allowed, partCount } = command;
  const [operand = flags.tree ? '.' : '-'] = operands;
  if (operands.length === 0 && !flags.tree) noteKeyboard();
  const path = fromByteText(operand);
  const result = await hashOperand(command, operand);
  if (result.error) {
    warn(result.path, describeError(result.error));
    printVerdict(flags, { path, status: 'error' });
    return false;
  }
  const cut = { size: result.size, partSize: flags['part-size'] ?? 1 };
  const misfit = partCount !== undefined && describeMisfit(cut, partCount);
  const tried = [...allowed.keys()];
  const match = tried.find((algorithm) => {
    let digest: Buffer = Buffer.from(result.digest[algorithm] ?? '', 'hex');
    if (isOneEmptyPart(cut, partCount))
      digest = hash(algorithm, digest, { ...command.parameters, encoding: 'buffer' });
    return !misfit && matchesAny(allowed.get(algorithm) ?? [], digest);
  });
  printVerdict(flags, { path, status: match ? 'ok' : 'changed' });
  if (flags.status || (match && flags.quiet)) return match !== undefined;
  if (misfit) warn(path, misfit);
  else if (!isNamed)
    warn(`nothing names the algorithm; ${match ? describeMatch(match) : describeTried(tried)}`);
  else if (!match) warn('WARNING', `the ${tried.join()} digest did NOT match`);
  return match !== undefined;
}
