// File arguments as the addon takes them.
import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import { checkInteger } from '../../core/checks';
import { invalidArgument } from '../../core/errors';
import { viewOf } from '../../core/input';
import { systemError } from '../jobs/errors';
import { checkReadPermission } from './permissions';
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

/** A folder or a link that a walk could not look into. Hashing it gives that failure. */
export class Unreadable extends FoundFile {
  constructor(
    path: string | Buffer,
    readonly failure: unknown,
  ) {
    super(path);
  }
}

/** The path of a found file. Any other name for a file stays as it is. */
export function plainPath<File>(file: File | FoundFile): File | string | Buffer {
  return file instanceof FoundFile ? file.path : file;
}

const EXPECTED = 'a path, a file: URL, a descriptor or a FileHandle';
/** Longer than any system allows. */
const MAX_PATH_LENGTH = 32768;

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
    if (file instanceof Unreadable) throw file.failure;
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
