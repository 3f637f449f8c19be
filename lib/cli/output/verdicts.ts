// What -c, --audit and --expect say about a file.
import { resolveName } from '../../core/algorithms/names';
import { listOf } from '../../core/checks';
import { escapeName } from '../../text/checksum-line';
import { toByteText } from '../../text/byte-text';
import type { Flags } from '../flags/table';
import { printNamed } from './print';

export function plural(count: number, one: string, many: string): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** Only an audit shows `change`. Otherwise the line is that of coreutils. */
export function printVerdict(
  flags: Flags,
  path: string | Buffer,
  verdict: 'OK' | 'FAILED' | 'FAILED open or read',
  change?: 'added' | 'missing' | 'changed',
): void {
  if (flags.status || (flags.quiet && verdict === 'OK')) return;
  const name = toByteText(path);
  const detail = change && flags.audit !== undefined ? ` (${change})` : '';
  printNamed(`${name.includes('\n') ? `\\${escapeName(name)}` : name}: ${verdict}${detail}\n`);
}

export function isCryptographic(algorithm: string): boolean {
  return resolveName(algorithm).algorithm.security === 'cryptographic';
}

export function describeMatch(algorithm: string): string {
  return `${algorithm} matched${isCryptographic(algorithm) ? '' : ', which finds accidents but not tampering'}`;
}

export function describeTried(algorithms: readonly string[]): string {
  return `tried ${listOf(algorithms, 'and')}, and nothing matched; -a names another algorithm`;
}
