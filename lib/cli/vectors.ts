// meowsum --vectors and --self-test
import { writeFileSync } from 'node:fs';
import { fromByteText, toByteText } from '../text/byte-text';
import { toJUnit } from '../vectors/junit';
import type { FileReport, VectorReport } from '../vectors/report';
import { runVectors, selfTest } from '../vectors/run';
import { type Command, UsageError } from './arguments';
import { print, printJson, warn } from './output';
import { readParameters } from './parameters';
import { printable } from './terminal';
import { walk } from './walk';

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
    scoreOf(report),
  ];
}

async function runFiles({ flags, operands }: Command): Promise<VectorReport> {
  const { algorithms } = readParameters(flags);
  if (algorithms.length > 1) throw new UsageError('--vectors takes one algorithm');
  if (operands.length === 0) throw new UsageError('--vectors needs at least one file or folder');
  const refuse = (_path: unknown, thrown: unknown): never => {
    throw thrown;
  };
  return runVectors([...walk(operands, { unreadable: refuse, brokenLink: refuse })], {
    algorithm: algorithms[0],
  });
}

export async function checkVectors(command: Command): Promise<boolean> {
  const { json, junit } = command.flags;
  const report = command.mode === 'self-test' ? selfTest() : await runFiles(command);
  if (json) printJson(report);
  else for (const line of describeReport(report)) print(toByteText(`${printable(line)}\n`));
  if (junit !== undefined) writeFileSync(fromByteText(junit), toJUnit(report));
  if (report.passed + report.failed === 0) warn('nothing was checked');
  return report.ok;
}
