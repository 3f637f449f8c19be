// What --vectors and --self-test print.
import { toByteText } from '../../text/byte-text';
import type { FileReport, VectorReport } from '../../vectors/report';
import { annotationsOf, withoutCommands } from './annotations';
import { print, printToStderr } from './print';
import { printable, printableJson } from './terminal';

export function scoreOf({ passed, failed, skipped }: FileReport | VectorReport): string {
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

export function printReport(report: VectorReport, json: boolean | undefined): void {
  const lines = json ? [printableJson(report, 2)] : describeReport(report).map(printable);
  const annotate = process.env['GITHUB_ACTIONS'] === 'true';
  for (const line of lines) print(toByteText(`${annotate ? withoutCommands(line) : line}\n`));
  if (!annotate) return;
  // The runner reads both streams, and JSON must stay alone on standard output.
  for (const line of annotationsOf(report)) (json ? printToStderr : print)(toByteText(`${line}\n`));
}
