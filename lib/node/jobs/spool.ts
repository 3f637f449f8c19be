// A message waits in a temporary file if an algorithm needs its length first, and that is unknown.
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Engines } from '../../core/jobs/engines';

/**
 * Where the addon may keep a message. Few messages need that, so a lack of permission must not fail
 * at once. The addon is then given a file in place of a folder, in which it can create nothing.
 */
export function spoolDirectory({ lacksLength }: Engines): string {
  if (!lacksLength) return '';
  const directory = tmpdir();
  const permission = process.permission as typeof process.permission | undefined;
  const denied = permission?.has('fs.write', join(directory, 'meowh-spool')) === false;
  return denied ? process.execPath : directory;
}

/** The error for a failure in `directory`, if `spoolDirectory` chose it for lack of permission. */
export function spoolRefusal(directory: string): Error | undefined {
  if (directory !== process.execPath) return undefined;
  const resource = tmpdir();
  const message = `Access to '${resource}' has been restricted. Meow and TupleHash need a temporary file there for a long message of unknown length: allow that with --allow-fs-write.`;
  return Object.assign(new Error(message), {
    code: 'ERR_ACCESS_DENIED',
    permission: 'FileSystemWrite',
    resource,
  });
}
