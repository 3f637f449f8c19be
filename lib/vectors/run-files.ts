// Runs vector files, and decides what it means when a file has nothing to check.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { codeOf } from '../core/errors';
import { withSlash } from '../node/folders/storage';
import { findFiles } from '../node/folders/walk';
import { isFolder } from '../text/byte-paths';
import { toByteText } from '../text/byte-text';
import { otherHalfOf } from './formats/acvp/pair';
import { refuseDamagedGzip } from './gzip';
import { BINARY_FILE } from './lines';
import { KNOWN_FORMATS, readVectors } from './read';
import { type FileReport, Reporter, type VectorReport } from './report';

interface FileToRun {
  /** Undefined for standard input. */
  path: string | Buffer | undefined;
  /** The caller named the file itself, and not just a folder that holds it. */
  isNamed: boolean;
}

export interface RunSettings {
  algorithm: string | undefined;
  strict: boolean;
  /** Is called after each case, and during a long message with the fraction that is done. */
  onProgress?: ((file: FileReport, fraction?: number) => void) | undefined;
}

/** A folder may hold an index or a README, but a file with one of these names is meant to be run. */
const VECTOR_NAME = /\.(rsp|jsonl|ndjson|vec)(\.gz)?$/i;

async function filesAt(path: FileToRun['path']): Promise<FileToRun[]> {
  if (path === undefined || !isFolder(toByteText(path))) return [{ path, isNamed: true }];
  const refuse = (_path: unknown, thrown: unknown): never => {
    throw thrown;
  };
  const rules = { unreadable: refuse, brokenLink: refuse };
  const files: FileToRun[] = [];
  for await (const group of findFiles(withSlash(toByteText(path)), rules))
    for (const file of group) files.push({ path: file.path, isNamed: false });
  return files;
}

/** The two files of an ACVP pair hold the same cases, so the first of them stands for both. */
function withPairsJoined(files: FileToRun[]): FileToRun[] {
  const keyOf = (path: string | Buffer): string => resolve(toByteText(path));
  const firstHalves = new Map<string, FileToRun>();
  return files.flatMap((given) => {
    if (given.path === undefined) return given;
    const first = firstHalves.get(keyOf(given.path));
    if (first) first.isNamed ||= given.isNamed;
    if (first) return [];
    const [file, other] = [{ ...given }, otherHalfOf(given.path)];
    if (other !== undefined) firstHalves.set(keyOf(other), file);
    return [file];
  });
}

async function runFile(
  reporter: Reporter,
  file: FileReport,
  { path, isNamed }: FileToRun,
  { algorithm, onProgress }: RunSettings,
): Promise<void> {
  const isEmpty = (): boolean => file.passed + file.failed + file.skipped === 0;
  let finding = 'it has no cases in a known format';
  try {
    for await (const item of readVectors(path, algorithm)) {
      if (item.kind === 'case') item.onProgress = (fraction) => onProgress?.(file, fraction);
      reporter.add(file, item);
      onProgress?.(file);
    }
  } catch (thrown) {
    if (!isEmpty() || codeOf(thrown) !== BINARY_FILE) throw thrown;
    finding = 'it is binary';
  }
  if (isEmpty()) {
    // A pipe cannot be read again.
    if (path !== undefined && statSync(path).isFile()) await refuseDamagedGzip(path);
    const message = `not a vector file: ${finding}. The known formats are ${KNOWN_FORMATS}`;
    if (isNamed || VECTOR_NAME.test(file.file)) reporter.fail(file, { message });
    else reporter.skip(file, message);
  } else if (isNamed && file.passed === 0 && file.failures.length === 0) {
    reporter.list(file, { message: 'no case of this file was checked' });
  }
}

export async function runFiles(
  paths: FileToRun['path'][],
  settings: RunSettings,
): Promise<VectorReport> {
  const reporter = new Reporter(settings.strict);
  const files = [];
  for (const path of paths) files.push(await filesAt(path));
  for (const given of withPairsJoined(files.flat())) {
    const file = reporter.startFile(given.path?.toString() ?? '-');
    try {
      await runFile(reporter, file, given, settings);
    } catch (thrown) {
      if (codeOf(thrown) === undefined) throw thrown;
      reporter.fail(file, { message: (thrown as Error).message });
    }
  }
  return reporter.finish();
}
