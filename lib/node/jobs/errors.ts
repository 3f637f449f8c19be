// The addon's failures, as node:fs would report them.
import { constants } from 'node:os';
import { getSystemErrorMap } from 'node:util';
import { codeOf, localError } from '../../core/errors';
import { spoolRefusal } from './spool';

/** The errno, code and description for an error's name, or for a POSIX error's number in decimal. */
function lookUp(nameOrNumber: string): [errno: number, code: string, description: string] {
  const wanted = -Number(nameOrNumber);
  for (const [errno, [code, description]] of getSystemErrorMap()) {
    if (errno === wanted || code === nameOrNumber) return [errno, code, description];
  }
  // Some errors, such as ESTALE, are in this table only.
  const [code = 'UNKNOWN'] =
    Object.entries(constants.errno).find(([, number]) => number === -wanted) ?? [];
  if (Number.isNaN(wanted)) return [lookUp('UNKNOWN')[0], nameOrNumber, 'unknown error'];
  return [wanted, code, `system error ${nameOrNumber}`];
}

export function systemError(
  nameOrNumber: string,
  syscall: string,
  path?: string | Buffer,
): NodeJS.ErrnoException {
  const [errno, code, description] = lookUp(nameOrNumber);
  const where = path === undefined ? {} : { path: path.toString() };
  const message = `${code}: ${description}, ${syscall}${where.path === undefined ? '' : ` '${where.path.slice(0, 4096)}'`}`;
  return Object.assign(new Error(message), { errno, code, syscall }, where);
}

/** Completes an error of the addon, whose message for a system error is only the call's name. */
export function jobError(
  thrown: unknown,
  path: string | Buffer | undefined,
  spoolDirectory: string,
): unknown {
  const code = codeOf(thrown);
  if (code === undefined) return thrown;
  if (!code.startsWith('ERR_')) {
    const syscall = (thrown as Error).message;
    if (!['mkstemp', 'unlink', 'write'].includes(syscall)) return systemError(code, syscall, path);
    return spoolRefusal(spoolDirectory) ?? systemError(code, syscall, spoolDirectory);
  }
  const local = localError(thrown) as NodeJS.ErrnoException;
  if (code !== 'ERR_MEOWH_FILE_CHANGED' || path === undefined) return local;
  return Object.assign(local, {
    message: `${local.message}: '${path.toString()}'`,
    path: path.toString(),
  });
}
