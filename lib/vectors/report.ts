import type { KernelInfo } from '../core/backend';
import { codeOf } from '../core/errors';
import type { VectorCase, VectorItem } from './case';
import { findMismatches, kernelsFor, kernelsOf } from './check';

/** A case that gave a wrong digest, a file that could not be checked, or a skip under `strict`. */
export interface VectorFailure {
  /** Absent when the file as a whole failed. */
  line?: number;
  algorithm?: string;
  kernel?: string;
  /** In hex. */
  expected?: string;
  actual?: string;
  message: string;
}

/** The outcome of one vector file. */
export interface FileReport {
  file: string;
  /** These three count cases. A case passes when it does so on every kernel. */
  passed: number;
  failed: number;
  skipped: number;
  /** The first thousand, or fewer once a run has listed megabytes of them. */
  failures: VectorFailure[];
  /** The number of skipped cases for each reason. */
  skipReasons: Record<string, number>;
}

/** The result of `runVectors` and `selfTest`. */
export interface VectorReport {
  /** Something was checked, and no file has a failure. */
  ok: boolean;
  passed: number;
  failed: number;
  skipped: number;
  /** The number of files in which no case was checked. */
  uncheckedFiles: number;
  /** For each algorithm, the kernels that ran, and those that this CPU lacks. */
  kernels: Record<string, { ran: string[]; skipped: string[] }>;
  files: FileReport[];
}

const MAX_FAILURES = 1000;
/** Once the failures of a run have this many characters, each file lists only its first. */
const MAX_LISTED_SIZE = 8 * 2 ** 20;
const MAX_SKIP_REASONS = 100;
const MAX_SHOWN_SIZE = 1024;

function showDigest(digest: Buffer): string {
  return digest.toString('hex', 0, MAX_SHOWN_SIZE) + (digest.length > MAX_SHOWN_SIZE ? '...' : '');
}

/** Checks cases and keeps the score, in bounded memory. */
export class Reporter {
  readonly #kernels: VectorReport['kernels'] = {};
  readonly #files: FileReport[] = [];
  readonly #checkedFiles = new Set<FileReport>();
  #listedSize = 0;

  /** Under `strict`, the first skip for each reason in a file is listed as a failure too. */
  constructor(private readonly strict = false) {}

  startFile(file: string): FileReport {
    const report = { file, passed: 0, failed: 0, skipped: 0, failures: [], skipReasons: {} };
    this.#files.push(report);
    return report;
  }

  add(file: FileReport, item: VectorItem): void {
    if (item.kind === 'skipped') return this.skip(file, item.reason, item.line);
    if (item.kind === 'case') this.#checkedFiles.add(file);
    const failures =
      item.kind === 'case' ? this.#check(item) : [{ line: item.line, message: item.reason }];
    if (failures.length === 0) file.passed++;
    else this.fail(file, ...failures);
  }

  skip(file: FileReport, reason: string, line?: number): void {
    const { skipReasons } = file;
    const key =
      reason in skipReasons || Object.keys(skipReasons).length < MAX_SKIP_REASONS
        ? reason
        : 'other reasons';
    if (this.strict && !(key in skipReasons))
      this.list(file, {
        ...(line !== undefined && { line }),
        message: `a strict run skips nothing: ${reason}`,
      });
    skipReasons[key] = (skipReasons[key] ?? 0) + 1;
    file.skipped++;
  }

  fail(file: FileReport, ...failures: VectorFailure[]): void {
    this.list(file, ...failures);
    file.failed++;
  }

  /** Fails the run without counting a failed case. */
  list(file: FileReport, ...failures: VectorFailure[]): void {
    for (const failure of failures) {
      if (file.failures.length >= (this.#listedSize < MAX_LISTED_SIZE ? MAX_FAILURES : 1)) return;
      // The copy keeps none of the file's long lines in memory.
      const text = JSON.stringify(failure);
      this.#listedSize += text.length;
      file.failures.push(JSON.parse(text) as VectorFailure);
    }
  }

  finish(): VectorReport {
    const total = (count: 'passed' | 'failed' | 'skipped'): number =>
      this.#files.reduce((sum, file) => sum + file[count], 0);
    const [passed, failed, skipped] = [total('passed'), total('failed'), total('skipped')];
    return {
      ok: passed !== 0 && this.#files.every(({ failures }) => failures.length === 0),
      passed,
      failed,
      skipped,
      uncheckedFiles: this.#files.length - this.#checkedFiles.size,
      kernels: this.#kernels,
      files: this.#files,
    };
  }

  #check(vector: VectorCase): VectorFailure[] {
    const { line, algorithm } = vector;
    try {
      const { base, kernels } = kernelsOf(vector);
      const chosen = kernelsFor(vector, kernels);
      const failures = findMismatches(vector, chosen).map((mismatch) => ({
        line,
        algorithm,
        ...mismatch,
        expected: showDigest(mismatch.expected),
        actual: showDigest(mismatch.actual),
      }));
      this.#noteKernels(base, kernels, chosen);
      return failures;
    } catch (thrown) {
      if (codeOf(thrown) === undefined) throw thrown;
      return [{ line, algorithm, message: (thrown as Error).message }];
    }
  }

  #noteKernels(base: string, all: KernelInfo[], chosen: KernelInfo[]): void {
    const before = this.#kernels[base]?.ran ?? [];
    const ran = all.filter((kernel) => chosen.includes(kernel) || before.includes(kernel.name));
    this.#kernels[base] = {
      ran: ran.map(({ name }) => name),
      skipped: all.filter(({ usable }) => !usable).map(({ name }) => name),
    };
  }
}
