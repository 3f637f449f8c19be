import '../node/host';
import { version } from '../../package.json';
import { algorithms, capabilities } from '../core/capabilities';
import { codeOf } from '../core/errors';
import { check } from './commands/check/check';
import { checkExpected } from './commands/expect';
import { sum } from './commands/sum';
import { checkVectors, printVectors } from './commands/vectors';
import { expandWildcards } from './commands/wildcards';
import { completionsFor } from './flags/completions';
import { algorithmTable, helpText } from './flags/help';
import { parseCommandLine } from './flags/parse';
import { UsageError } from './flags/usage-error';
import { type Command, validate } from './flags/validate';
import { describeError } from './output/failures';
import { endOutput, onOutputFailure, print, printJson, showStatus, warn } from './output/print';

/** What a shell reports for a tool that a closed pipe has ended. */
const BROKEN_PIPE_STATUS = 141;

/** Returns whether all is well. */
async function run(command: Command): Promise<boolean> {
  switch (command.mode) {
    case 'sum':
      return sum(command);
    case 'check':
      return check(command);
    case 'expect':
      return checkExpected(command);
    case 'vectors':
    case 'self-test':
      return checkVectors(command);
    case 'emit':
      printVectors(command);
      break;
    case 'completions':
      print(completionsFor(command.flags));
      break;
    case 'capabilities':
      printJson(capabilities());
      break;
    case 'list':
      if (command.flags.json) printJson(algorithms());
      else print(algorithmTable());
      break;
    case 'version':
      print(`meowsum ${version}\n`);
      break;
    case 'help':
      print(helpText());
  }
  return true;
}

/** Work whose results can go nowhere ends at once, even in the middle of a file. */
function exitWithoutOutput(thrown: unknown): never {
  showStatus('');
  if (codeOf(thrown) === 'EPIPE' || codeOf(thrown) === 'EOF') process.exit(BROKEN_PIPE_STATUS);
  warn(`write error: ${describeError(thrown)}`);
  process.exit(1);
}

export async function main(): Promise<void> {
  onOutputFailure(exitWithoutOutput);
  try {
    const typed = parseCommandLine();
    const command = validate(process.platform === 'win32' ? expandWildcards(typed) : typed);
    process.exitCode = (await run(command)) ? 0 : 1;
  } catch (thrown) {
    const isUsage = thrown instanceof UsageError || codeOf(thrown) === 'ERR_MEOWH_INVALID_BACKEND';
    warn((thrown as Error).message);
    if (thrown instanceof UsageError) warn("try 'meowsum --help'");
    process.exitCode = isUsage ? 2 : 1;
  }
  endOutput();
}
