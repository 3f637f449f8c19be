// Node's permission model does not reach native code, so it is applied here, on the addon's behalf.
import { accessSync } from 'node:fs';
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
