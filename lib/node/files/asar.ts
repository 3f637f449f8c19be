// A file inside an Electron archive exists only for Electron's own fs, which can open it for us.
import { openSync } from 'node:fs';
import { codeOf } from '../../core/errors';
import type { Located } from './paths';

/** Whether Electron's fs may take a part of this path for an archive. */
export function mayBeInArchive(path: string): boolean {
  return 'electron' in process.versions && /\.asar[/\\]/i.test(path);
}

/** Runs synchronous calls of node:fs such that an archive is the plain file that the system sees. */
export function withoutArchives<Value>(calls: () => Value): Value {
  if (!('electron' in process.versions)) return calls();
  const electron = process as { noAsar?: boolean | undefined };
  const { noAsar } = electron;
  electron.noAsar = true;
  try {
    return calls();
  } finally {
    electron.noAsar = noAsar;
  }
}

/** A descriptor for the file, if `failure` came of its being inside an archive. Close it after use. */
export function openInArchive(
  { target, path, wasRegular }: Located,
  failure: unknown,
): number | undefined {
  // A walk has looked into any archive already.
  if (path === undefined || typeof target === 'number' || wasRegular) return undefined;
  const code = codeOf(failure);
  if (!mayBeInArchive(path.toString()) || (code !== 'ENOTDIR' && code !== 'ENOENT'))
    return undefined;
  return openSync(path.toString(), 'r');
}
