// meowsum --expect DIGEST FILE
import { matchesAny } from '../../core/expected';
import { hashFile } from '../../node/files/hash-file';
import { fromByteText } from '../../text/byte-text';
import type { Command } from '../flags/validate';
import { describeError } from '../output/failures';
import { warn } from '../output/print';
import { ProgressBar } from '../output/progress';
import { describeMatch, describeTried, printVerdict } from '../output/verdicts';
import { enterDirectory, noteKeyboard } from './places';

export async function checkExpected(command: Command<'expect'>): Promise<boolean> {
  const { flags, parameters, operands, isNamed, allowed } = command;
  const tried = [...allowed.keys()];
  enterDirectory(flags);
  if (operands.length === 0) noteKeyboard();
  const path = fromByteText(operands[0] ?? '-');
  const bar = new ProgressBar(flags, () => []);
  const reading = {
    ...parameters,
    concurrency: flags.jobs,
    encoding: 'buffer',
    onProgress: bar.track(),
    start: path === '-' ? 'current' : 0,
  } as const;
  bar.fileAhead(path);
  let digests: Record<string, Buffer>;
  try {
    digests = await hashFile(tried, path === '-' ? 0 : path, reading).finally(() => bar.close());
  } catch (thrown) {
    warn(path, describeError(thrown));
    printVerdict(flags, path, 'FAILED open or read');
    return false;
  }
  const match = tried.find((algorithm) =>
    matchesAny(allowed.get(algorithm) ?? [], digests[algorithm] as Buffer),
  );
  printVerdict(flags, path, match ? 'OK' : 'FAILED');
  if (flags.status || (match && flags.quiet)) return match !== undefined;
  if (!isNamed)
    warn(`nothing names the algorithm; ${match ? describeMatch(match) : describeTried(tried)}`);
  else if (!match) warn('WARNING', `the ${tried.join()} digest did NOT match`);
  return match !== undefined;
}
