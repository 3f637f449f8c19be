import '../node/host';
import { version } from '../../package.json';
import { capabilities } from '../core/capabilities';
import { codeOf } from '../core/errors';
import { parseCommandLine, UsageError } from './arguments';
import { completionsFor } from './completions';
import { helpText, listAlgorithms } from './help';
import { endOutput, print, printJson, warn } from './output';
import { sum } from './sum';
import { expandWildcards } from './wildcards';

/* eslint-disable @typescript-eslint/no-require-imports -- each mode loads only its own bundles */

/** Returns whether all is well. */
async function run(): Promise<boolean> {
  const typed = parseCommandLine();
  const command = process.platform === 'win32' ? expandWildcards(typed) : typed;
  switch (command.mode) {
    case 'sum':
      return sum(command);
    case 'check':
      return (require('./check') as typeof import('./check')).check(command);
    case 'expect':
      return (require('./expect') as typeof import('./expect')).checkExpected(command);
    case 'completions':
      print(completionsFor(command.flags.completions ?? ''));
      break;
    case 'emit':
      (require('./vectors') as typeof import('./vectors')).printVectors(command);
      break;
    case 'vectors':
    case 'self-test':
      return (require('./vectors') as typeof import('./vectors')).checkVectors(command);
    case 'capabilities':
      printJson(capabilities());
      break;
    case 'list':
      listAlgorithms(command);
      break;
    case 'version':
      print(`meowsum ${version}\n`);
      break;
    case 'help':
      print(helpText());
  }
  return true;
}

export async function main(): Promise<void> {
  try {
    process.exitCode = (await run()) ? 0 : 1;
  } catch (thrown) {
    const isUsage = thrown instanceof UsageError || codeOf(thrown) === 'ERR_MEOWH_INVALID_BACKEND';
    warn((thrown as Error).message);
    if (thrown instanceof UsageError) warn("try 'meowsum --help'");
    process.exitCode = isUsage ? 2 : 1;
  }
  endOutput();
}
