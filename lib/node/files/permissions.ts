// Node's permission model does not reach native code, so it is applied here, on the addon's behalf.
import { accessSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf } from '../../core/errors';

/** Undefined unless Node was started with its permission model on. */
const permission = process.permission as typeof process.permission | undefined;

/** Throws what node:fs would throw, if it would refuse to read `path`. */
export function checkReadPermission(path: string | Buffer): void {
  if (permission === undefined) return;
  if (typeof path === 'string' && permission.has('fs.read', path)) return;
  try {
    accessSync(path);
  } catch (thrown) {
    // The addon meets any other failure itself, and names the right system call.
    if (codeOf(thrown) === 'ERR_ACCESS_DENIED') throw thrown;
  }
}

function temporaryDirectory(): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded late, to start faster
  return (require('node:os') as typeof import('node:os')).tmpdir();
}

/**
 * Where the addon may keep a message. Few messages need that, so a lack of permission must not fail
 * at once. The addon is then given a file in place of a folder, in which it can create nothing.
 */
export function spoolDirectory(): string {
  const directory = temporaryDirectory();
  const denied = permission?.has('fs.write', join(directory, 'meowh-spool')) === false;
  return denied ? process.execPath : directory;
}

/** The error for a failure in `directory`, if `spoolDirectory` chose it for lack of permission. */
export function spoolRefusal(directory: string): Error | undefined {
  if (directory !== process.execPath) return undefined;
  const resource = temporaryDirectory();
  const message = `Access to '${resource}' has been restricted. Meow and TupleHash need a temporary file there for a long message of unknown length: allow that with --allow-fs-write.`;
  return Object.assign(new Error(message), {
    code: 'ERR_ACCESS_DENIED',
    permission: 'FileSystemWrite',
    resource,
  });
}
