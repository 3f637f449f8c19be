// meowsum --vectors, with --emit, and --self-test
import { writeFileSync } from 'node:fs';
import { fromByteText } from '../../text/byte-text';
import { emitVectors } from '../../vectors/emit';
import { toJUnit } from '../../vectors/junit';
import type { VectorReport } from '../../vectors/report';
import { selfTest } from '../../vectors/run';
import { runFiles } from '../../vectors/run-files';
import type { Command } from '../flags/validate';
import { print, showStatus, warn } from '../output/print';
import { trackVectors } from '../output/progress';
import { printReport } from '../output/vector-report';

function runOperands({ flags, operands, algorithm }: Command<'vectors'>): Promise<VectorReport> {
  const paths = operands.map((operand) => (operand === '-' ? undefined : fromByteText(operand)));
  const settings = { algorithm, strict: flags.strict === true, onProgress: trackVectors(flags) };
  return runFiles(paths, settings).finally(() => showStatus(''));
}

export async function checkVectors(command: Command<'vectors' | 'self-test'>): Promise<boolean> {
  const { json, junit } = command.flags;
  const report = command.mode === 'self-test' ? selfTest() : await runOperands(command);
  printReport(report, json);
  if (junit !== undefined) writeFileSync(fromByteText(junit), toJUnit(report));
  if (report.passed + report.failed === 0) warn('nothing was checked');
  return report.ok;
}

export function printVectors({ algorithms, parameters }: Command<'emit'>): void {
  for (const name of algorithms)
    for (const line of emitVectors(name, parameters)) print(`${line}\n`);
}
