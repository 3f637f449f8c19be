// meowsum --vectors, with --emit, and --self-test
import { writeFileSync } from 'node:fs';
import { fromByteText, toByteText } from '../text/byte-text';
import { emitVectors } from '../vectors/emit';
import { toJUnit } from '../vectors/junit';
import type { FileReport, VectorReport } from '../vectors/report';
import { selfTest } from '../vectors/run';
import { runFiles, type RunSettings } from '../vectors/run-files';
import { annotationsOf, isGitHubActions, withoutCommands } from './annotations';
import { type Command, type Flags, UsageError } from './arguments';
import { print, printToStderr, showStatus, stderrIsTerminal, warn } from './output';
import { asUsage, readParameters } from './parameters';
import { printable, printableJson } from './terminal';

/** Shorter runs show no progress. */
const PROGRESS_DELAY_MS = 400;
const PROGRESS_INTERVAL_MS = 100;

function scoreOf({ passed, failed, skipped }: FileReport | VectorReport): string {
  return `${passed} passed, ${failed} failed, ${skipped} skipped`;
}

function describeFile(report: FileReport): string[] {
  const failures = report.failures.flatMap(
    ({ line, algorithm, kernel, message, expected, actual }) => [
      `${report.file}${line === undefined ? '' : `:${line}`}: FAILED${algorithm ? ` ${algorithm}` : ''}${kernel ? ` on kernel ${kernel}` : ''}: ${message}`,
      ...(expected === undefined ? [] : [`  expected ${expected}`, `  actual   ${actual ?? ''}`]),
    ],
  );
  const skips = Object.entries(report.skipReasons).map(
    ([reason, count]) => `  ${count} skipped: ${reason}`,
  );
  return [...failures, `${report.file}: ${scoreOf(report)}`, ...skips];
}

function describeReport(report: VectorReport): string[] {
  const kernels = (which: 'ran' | 'skipped'): string =>
    [...new Set(Object.values(report.kernels).flatMap((row) => row[which]))].sort().join(' ') ||
    'none';
  return [
    ...report.files.flatMap(describeFile),
    `kernels run: ${kernels('ran')}`,
    `kernels skipped on this CPU: ${kernels('skipped')}`,
    `files unchecked: ${report.uncheckedFiles} of ${report.files.length}`,
    scoreOf(report),
  ];
}

function trackProgress(flags: Flags): RunSettings['onProgress'] {
  if (!stderrIsTerminal || flags['no-progress']) return undefined;
  let due = Date.now() + PROGRESS_DELAY_MS;
  return (file, fraction) => {
    if (Date.now() < due) return;
    due = Date.now() + PROGRESS_INTERVAL_MS;
    const long = fraction === undefined ? '' : `; ${Math.floor(100 * fraction)}% of a long message`;
    // The end says the most, so a narrow terminal loses the start of the path.
    const width = (process.stderr.columns || 80) - 1;
    showStatus(`${printable(file.file)}: ${scoreOf(file)}${long}`.slice(-width));
  };
}

async function runOperands({ flags, operands }: Command): Promise<VectorReport> {
  const { algorithms } = readParameters(flags);
  if (algorithms.length > 1) throw new UsageError('--vectors takes one algorithm');
  if (operands.length === 0) throw new UsageError('--vectors needs at least one file or folder');
  const paths = operands.map((operand) => (operand === '-' ? undefined : fromByteText(operand)));
  try {
    return await runFiles(paths, {
      algorithm: algorithms[0],
      strict: flags.strict === true,
      onProgress: trackProgress(flags),
    });
  } finally {
    showStatus('');
  }
}

function printReport(report: VectorReport, json: boolean | undefined): void {
  const lines = json ? [printableJson(report, 2)] : describeReport(report).map(printable);
  const annotate = isGitHubActions();
  for (const line of lines) print(toByteText(`${annotate ? withoutCommands(line) : line}\n`));
  if (!annotate) return;
  // The runner reads both streams, and JSON must stay alone on standard output.
  for (const line of annotationsOf(report)) (json ? printToStderr : print)(toByteText(`${line}\n`));
}

export async function checkVectors(command: Command): Promise<boolean> {
  const { json, junit } = command.flags;
  const report = command.mode === 'self-test' ? selfTest() : await runOperands(command);
  printReport(report, json);
  if (junit !== undefined) writeFileSync(fromByteText(junit), toJUnit(report));
  if (report.passed + report.failed === 0) warn('nothing was checked');
  return report.ok;
}

export function printVectors({ flags, operands }: Command): void {
  const { algorithms, options } = readParameters(flags);
  if (algorithms.length === 0) throw new UsageError('--emit needs an algorithm, as in -a sha256');
  if (operands.length !== 0)
    throw new UsageError('--emit takes no files; it writes to standard output');
  const lines = asUsage(() =>
    algorithms.flatMap((name) => [...emitVectors(name, { ...options, concurrency: undefined })]),
  );
  for (const line of lines) print(`${line}\n`);
}
