// What -c, --audit and --expect say about a file.
import { resolveName } from '../../core/algorithms/names';
import { listOf } from '../../core/checks';
import { escapeName } from '../../text/checksum-line';
import { toByteText } from '../../text/byte-text';
import type { Flags } from '../flags/table';
import { errorFields, JsonArray, nameFields } from './json-array';
import { printNamed } from './print';

export function plural(count: number, one: string, many: string): string {
  return `${count} ${count === 1 ? one : many}`;
}

export interface Verdict {
  path: string | Buffer;
  /** 'weak' is for a file that matched, but not under an algorithm as strong as -a asks for. */
  status: keyof typeof WORDS;
  algorithm?: string | undefined;
  error?: unknown;
  movedFrom?: string | Buffer | undefined;
}

/** The words of coreutils. Only an audit also shows the status of a change. */
const WORDS = {
  ok: 'OK',
  changed: 'FAILED',
  added: 'FAILED',
  missing: 'FAILED open or read',
  error: 'FAILED open or read',
  weak: 'FAILED',
};
const CHANGES = ['changed', 'added', 'missing'];

const verdicts = new JsonArray();

function toJson({ path, status, algorithm, error, movedFrom }: Verdict): object {
  return {
    ...nameFields('path', path),
    algorithm: algorithm ?? null,
    status: status === 'weak' ? 'error' : status,
    ...(error !== undefined && errorFields(error)),
    ...(movedFrom !== undefined && nameFields('movedFrom', movedFrom)),
  };
}

export function printVerdict(flags: Flags, verdict: Verdict): void {
  const { path, status } = verdict;
  if (flags.status || (flags.quiet && status === 'ok')) return;
  if (flags.json) return verdicts.add(toJson(verdict));
  const name = toByteText(path);
  const detail = flags.audit !== undefined && CHANGES.includes(status) ? ` (${status})` : '';
  printNamed(
    `${name.includes('\n') ? `\\${escapeName(name)}` : name}: ${WORDS[status]}${detail}\n`,
  );
}

export function endVerdicts(flags: Flags): void {
  if (flags.json && !flags.status) verdicts.end();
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
