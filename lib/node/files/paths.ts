// File arguments as the addon takes them, and its failures as node:fs would report them.
import { fileURLToPath } from 'node:url';
import { getSystemErrorMap, types } from 'node:util';
import { checkInteger } from '../../core/checks';
import { codeOf, invalidArgument, localError } from '../../core/errors';
import { viewOf } from '../../core/input';
import { checkReadPermission, spoolRefusal } from './permissions';
import { toWindowsPath } from './windows-path';

export interface Located {
  /** A path for the operating system, or a descriptor. */
  target: string | Uint8Array | number;
  /** The path as the caller knows it. */
  path?: string | Buffer;
  wasRegular?: boolean;
  /** The first and last byte of the target, if the file is only that part of it. */
  range?: { start: number; end: number } | undefined;
}

/**
 * A regular file that a walk has found. It goes wherever a path does, but fails if it has since
 * become a FIFO or a device, whose reading might never end.
 */
export class FoundFile {
  /** `stored` tells where the bytes of a file in an archive lie. */
  constructor(
    readonly path: string | Buffer,
    readonly stored?: { file: string; range?: Located['range'] },
  ) {}
}

/** The path of a found file. Any other name for a file stays as it is. */
export function plainPath<File>(file: File | FoundFile): File | string | Buffer {
  return file instanceof FoundFile ? file.path : file;
}

const EXPECTED = 'a path, a file: URL, a descriptor or a FileHandle';
/** Longer than any system allows. */
const MAX_PATH_LENGTH = 32768;

/** The errno, code and description for an error's name, or for a POSIX error's number in decimal. */
function lookUp(nameOrNumber: string): [errno: number, code: string, description: string] {
  const wanted = -Number(nameOrNumber);
  for (const [errno, [code, description]] of getSystemErrorMap()) {
    if (errno === wanted || code === nameOrNumber) return [errno, code, description];
  }
  // Some errors, such as ESTALE, are in this table only.
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded late, to start faster
  const { errno: numbers } = (require('node:os') as typeof import('node:os')).constants;
  const [code = 'UNKNOWN'] = Object.entries(numbers).find(([, number]) => number === -wanted) ?? [];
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
export function fileError(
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

function locatePath(path: string | Buffer): Located {
  if (typeof path === 'string' ? path.includes('\0') : path.includes(0)) {
    throw invalidArgument('The path', path.toString(), 'free of NUL characters');
  }
  if (path.length > MAX_PATH_LENGTH) throw systemError('ENAMETOOLONG', 'open', path);
  return { target: process.platform === 'win32' ? toWindowsPath(path) : path, path };
}

function pathOfUrl(href: string): string {
  try {
    return fileURLToPath(href);
  } catch {
    throw invalidArgument('The URL', href, 'a valid file: URL');
  }
}

/** Checks only the argument's form, which is enough for a file that node:fs will open. */
export function identify(file: unknown): Located {
  if (typeof file === 'string') return locatePath(file);
  if (file instanceof FoundFile) {
    const { path, stored } = file;
    const { target } = locatePath(stored?.file ?? path);
    return { target, path, wasRegular: true, range: stored?.range };
  }
  if (types.isUint8Array(file)) return locatePath(Buffer.from(viewOf(file, 'The path')));
  const { href, fd } = (typeof file === 'number' ? { fd: file } : (file ?? {})) as Record<
    string,
    unknown
  >;
  if (typeof href === 'string') return locatePath(pathOfUrl(href));
  if (typeof fd !== 'number') throw invalidArgument('The file', file, EXPECTED);
  // This is how a closed FileHandle looks.
  if (fd === -1 && typeof file === 'object') throw systemError('EBADF', 'read');
  return { target: checkInteger('The descriptor', fd, 0, 2 ** 31 - 1) };
}

/** Every file that the addon opens must come through here. */
export function locate(file: unknown): Located {
  const located = identify(file);
  if (located.path !== undefined) checkReadPermission(located.path);
  return located;
}
